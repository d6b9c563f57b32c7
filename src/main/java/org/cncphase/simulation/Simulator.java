package org.cncphase.simulation;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.cncphase.analysis.Decomposition;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.circuit.Circuit;

/**
 * Samples the outcomes of a circuit whose input is a nonnegative mixture of points. Immutable.
 *
 * <pre>{@code
 * Counts counts = Simulator.of(circuit).sample(inside.distribution(), 10_000, random);
 * }</pre>
 *
 * <p>A run takes one number from the generator. With this release, the same circuit, inputs, number
 * of shots and generator state give the same shots on any number of threads.
 */
public final class Simulator {
  private final Circuit circuit;
  private final Algorithm algorithm;
  private final int threads;
  private final boolean share;

  private Simulator(Circuit circuit, Algorithm algorithm, int threads, boolean share) {
    this.circuit = circuit;
    this.algorithm = algorithm;
    this.threads = threads;
    this.share = share;
  }

  /** Returns a simulator that picks its algorithm and uses all cores. */
  public static Simulator of(Circuit circuit) {
    return new Simulator(circuit, Algorithm.AUTO, Parallel.cores(), true);
  }

  /** Returns a simulator that uses the given algorithm. */
  public Simulator withAlgorithm(Algorithm choice) {
    return new Simulator(circuit, choice, threads, share);
  }

  /** Returns a simulator that uses at most this many threads. */
  public Simulator withThreads(int count) {
    Parallel.checkThreads(count);
    return new Simulator(circuit, algorithm, count, share);
  }

  /** Returns a simulator that runs each shot by itself, for tests and benchmarks. */
  @Internal
  public Simulator withoutSharing() {
    return new Simulator(circuit, algorithm, threads, false);
  }

  /** Counts the outcomes of shots whose first qudits start from a distribution. */
  public Counts sample(Decomposition distribution, long shots, RandomGenerator random) {
    if (!distribution.isNonnegative()) {
      throw new BadInputException(
          "a decomposition with negative weights cannot be sampled; use Estimator");
    }
    return sample(List.of(Input.of(distribution)), shots, random);
  }

  /**
   * Counts the outcomes of shots on a product of inputs.
   *
   * @throws BadInputException if no nonnegative distribution is found for the product
   */
  public Counts sample(List<Input> inputs, long shots, RandomGenerator random) {
    Map<String, Long> counts = new HashMap<>();
    stream(
        inputs,
        shots,
        random,
        outcomes -> {
          counts.merge(Ints.join(",", outcomes), 1L, Long::sum);
          return true;
        });
    return new Counts(shots, counts);
  }

  /**
   * Passes each shot's outcomes to a consumer, on the calling thread, for as long as it returns
   * true. Memory does not grow with the number of shots.
   */
  public void stream(
      List<Input> inputs, long shots, RandomGenerator random, Predicate<int[]> consumer) {
    if (shots < 0) {
      throw BadInputException.of("the number of shots cannot be %d", shots);
    }
    Product product = PositiveProduct.of(new Factors(circuit, inputs, threads, true), algorithm);
    new Job(circuit, product, product.wigner() && algorithm != Algorithm.CNC, share)
        .<List<int[]>>run(
            shots,
            random.nextLong(),
            threads,
            ArrayList::new,
            this::addShots,
            done -> done.stream().allMatch(consumer));
  }

  private void addShots(List<int[]> done, Batch batch, int shots) {
    for (int lane = 0; lane < shots; lane++) {
      int[] outcomes = new int[circuit.measurementCount()];
      for (int i = 0; i < outcomes.length; i++) {
        outcomes[i] = batch.outcome(i, lane);
      }
      done.add(outcomes);
    }
  }
}
