package org.cncphase.region;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.base.Seeds;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;

/**
 * The share of random states in each region. Sample i depends only on the seed and i, and so do its
 * verdicts.
 *
 * @param qudits the system
 * @param ensemble the distribution of the states
 * @param noise global depolarising noise, applied last
 * @param localNoise depolarising noise on each qudit
 * @param seed the seed
 * @param samples the number of samples, in all shards together
 * @param models the regions
 */
public record Survey(
    Qudits qudits,
    Ensemble ensemble,
    double noise,
    double localNoise,
    long seed,
    long samples,
    List<Model> models) {
  private static final long MAX_SAMPLES = Integer.MAX_VALUE - 1;

  /** Checks the parameters, and sorts the models. */
  public Survey {
    ensemble.check(qudits);
    DensityMatrix.checkNoise(noise);
    DensityMatrix.checkNoise(localNoise);
    if (samples < 1 || samples > MAX_SAMPLES) {
      throw BadInputException.of(
          "the number of samples must be from 1 to %,d, not %d", MAX_SAMPLES, samples);
    }
    models = ImmutableList.copyOf(new TreeSet<>(models));
    models.forEach(model -> Reach.check(model, qudits));
  }

  /**
   * One state's results.
   *
   * @param index its index
   * @param purity Tr(rho^2)
   * @param wignerNorm the norm of its Wigner function, for odd d
   * @param verdicts its verdict in each model
   */
  public record Sample(
      long index, double purity, OptionalDouble wignerNorm, Map<Model, Membership> verdicts) {}

  /** Returns the state with an index. */
  public DensityMatrix state(long index) {
    DensityMatrix state = ensemble.sample(qudits, Seeds.stream(seed, index));
    return (localNoise == 0 ? state : state.depolarizeLocally(localNoise)).depolarize(noise);
  }

  /** Decides all samples on all cores. */
  public Tally run() {
    Tally tally = new Tally();
    run(Shard.WHOLE, 0, Parallel.cores(), () -> false, samples -> samples.forEach(tally::add));
    return tally;
  }

  /**
   * Decides a shard's samples, after the first {@code done}, until they end or the stop holds. They
   * go to the consumer in order, a few at a time, so memory does not grow with their number.
   */
  public void run(
      Shard shard, long done, int threads, BooleanSupplier stop, Consumer<List<Sample>> consumer) {
    Queue<Decider> idle = new ConcurrentLinkedQueue<>();
    int wave = threads * Math.max(1, 400_000 / IntMath.saturatedPow(qudits.labelCount() + 20, 2));
    shard.inWaves(
        samples,
        done,
        wave,
        threads,
        stop,
        index -> {
          Decider decider =
              Objects.requireNonNullElseGet(idle.poll(), () -> new Decider(qudits, models));
          Sample sample = decider.decide(index, state(index));
          idle.add(decider);
          return sample;
        },
        consumer);
  }
}
