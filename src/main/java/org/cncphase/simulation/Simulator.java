package org.cncphase.simulation;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.analysis.Decomposition;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.circuit.Circuit;

/**
 * Samples the outcomes of a circuit: in polynomial time if its input is a nonnegative mixture of
 * points, and otherwise by the exact method. Immutable.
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
  private final Control control;
  private final boolean share;

  private Simulator(Circuit circuit, Algorithm algorithm, Control control, boolean share) {
    this.circuit = circuit;
    this.algorithm = algorithm;
    this.control = control;
    this.share = share;
  }

  /** Returns a simulator that picks its algorithm and uses all cores. */
  public static Simulator of(Circuit circuit) {
    return new Simulator(circuit, Algorithm.AUTO, Control.of(Parallel.cores()), true);
  }

  /** Returns a simulator that uses the given algorithm. */
  public Simulator withAlgorithm(Algorithm choice) {
    return new Simulator(circuit, choice, control, share);
  }

  /** Returns a simulator that uses at most this many threads. */
  public Simulator withThreads(int count) {
    return new Simulator(circuit, algorithm, control.withThreads(count), share);
  }

  /** Returns a simulator that tells a listener of each choice that the user should know of. */
  public Simulator withNotes(Consumer<String> listener) {
    return new Simulator(circuit, algorithm, control.withNotes(listener), share);
  }

  /** Returns a simulator whose {@link #prepare} is cancelled, or whose run ends, on a condition. */
  @Internal
  public Simulator withStop(BooleanSupplier condition) {
    return new Simulator(circuit, algorithm, control.withStop(condition), share);
  }

  /** Returns a simulator that runs each shot by itself, for tests and benchmarks. */
  @Internal
  public Simulator withoutSharing() {
    return new Simulator(circuit, algorithm, control, false);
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
   * @throws BadInputException if the algorithm does not apply to the product, or it is too large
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
    prepare(inputs)
        .<List<int[]>>run(
            shots,
            random.nextLong(),
            ArrayList::new,
            (done, batch) ->
                IntStream.range(0, batch.count()).mapToObj(batch::outcomes).forEach(done::add),
            done -> done.stream().allMatch(consumer));
  }

  /** Chooses the method, and does the work that all shots share. */
  @Internal
  public Sampler prepare(List<Input> inputs) {
    return prepare(inputs, inputs, false, false);
  }

  /**
   * Like the other {@code prepare}, for a qubit circuit with detectors.
   *
   * @param noiseless the inputs before any noise, which fix when a detector fires
   * @param detectors whether a shot is its detection events and then its observable flips
   * @param postselect whether a shot in which a detector fires is dropped
   */
  @Internal
  public Sampler prepare(
      List<Input> inputs, List<Input> noiseless, boolean detectors, boolean postselect) {
    Factors.checkInputs(circuit, inputs);
    Selection selection = Selection.byDetectors(circuit, noiseless, detectors, postselect, control);
    return new Sampler(plan(inputs), selection, control);
  }

  private Plan plan(List<Input> inputs) {
    if (algorithm == Algorithm.EXACT) {
      return VectorPlan.of(circuit, inputs, share, control).orElseThrow();
    }
    if (algorithm == Algorithm.WIGNER && circuit.d() == 2) {
      throw new BadInputException(
          "the Wigner method needs an odd d, and this circuit is on qubits");
    }
    int injected = CliffordMixture.injectable(circuit);
    Factors factors = new Factors(circuit, inputs, injected, control, true);
    return PositiveProduct.of(circuit, factors, algorithm == Algorithm.WIGNER)
        .map(
            product ->
                PointPlan.of(
                        circuit,
                        product,
                        injected,
                        product.wigner() && algorithm != Algorithm.CNC,
                        share,
                        control)
                    .orElseThrow())
        .orElse(reason -> fallBack(inputs, "no nonnegative distribution to sample: " + reason));
  }

  private Plan fallBack(List<Input> inputs, String reason) {
    String advice = "an Evaluator gives probabilities for any input";
    if (algorithm != Algorithm.AUTO) {
      throw BadInputException.of("%s; withAlgorithm(EXACT) needs none, and %s", reason, advice);
    }
    Plan plan =
        VectorPlan.of(circuit, inputs, share, control)
            .orElse(
                tooLarge -> {
                  throw BadInputException.of("%s; %s; %s", reason, tooLarge, advice);
                });
    control.notes().accept("using the exact method, as there is " + reason);
    return plan;
  }
}
