package org.cncphase.simulation;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.analysis.Decomposition;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.Credit;
import org.cncphase.simulation.engine.Credited;
import org.cncphase.simulation.engine.PointPlan;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.CliffordMixture;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputState;
import org.cncphase.simulation.input.PositiveProduct;
import org.jspecify.annotations.Nullable;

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
  private final Set<Option> options;
  private final @Nullable List<InputState> noiseless;

  private enum Option {
    DETECTORS,
    POSTSELECTION,
    NO_SHARING
  }

  private Simulator(
      Circuit circuit,
      Algorithm algorithm,
      Control control,
      Set<Option> options,
      @Nullable List<InputState> noiseless) {
    this.circuit = circuit;
    this.algorithm = algorithm;
    this.control = control;
    this.options = options;
    this.noiseless = noiseless;
  }

  /** Returns a simulator that picks its algorithm and uses all cores. */
  public static Simulator of(Circuit circuit) {
    return new Simulator(circuit, Algorithm.AUTO, Control.of(Parallel.cores()), Set.of(), null);
  }

  /** Returns a simulator that uses the given algorithm. */
  public Simulator withAlgorithm(Algorithm choice) {
    return new Simulator(circuit, choice, control, options, noiseless);
  }

  /**
   * Returns a simulator of qubits whose shots are the detection events and then the observable
   * flips.
   */
  public Simulator withDetectors() {
    return with(Option.DETECTORS);
  }

  /**
   * Returns a simulator of qubits that drops each shot in which a detector fires. Dropped shots
   * count towards the number asked for, and in {@link Counts#shots}.
   */
  public Simulator withPostselection() {
    return with(Option.POSTSELECTION);
  }

  /**
   * Returns a simulator whose detectors fire if they differ from their values on these inputs: the
   * sampled ones before their noise. By default they are the sampled ones.
   */
  public Simulator withNoiselessInputs(List<Input> before) {
    Factors.checkInputs(circuit, Input.states(before));
    return new Simulator(circuit, algorithm, control, options, Input.states(before));
  }

  /** Returns a simulator that uses at most this many threads. */
  public Simulator withThreads(int count) {
    return with(control.withThreads(count));
  }

  /** Returns a simulator that tells a listener of each choice that the user should know of. */
  public Simulator withNotes(Consumer<String> listener) {
    return with(control.withNotes(listener));
  }

  /** Returns a simulator whose {@link #prepare} is cancelled, or whose run ends, on a condition. */
  @Internal
  public Simulator withStop(BooleanSupplier condition) {
    return with(control.withStop(condition));
  }

  /** Returns a simulator that runs each shot by itself, for tests and benchmarks. */
  @Internal
  public Simulator withoutSharing() {
    return with(Option.NO_SHARING);
  }

  private Simulator with(Control other) {
    return new Simulator(circuit, algorithm, other, options, noiseless);
  }

  private Simulator with(Option option) {
    return new Simulator(
        circuit, algorithm, control, Sets.union(options, Set.of(option)), noiseless);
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
  public Sampler prepare(List<Input> given) {
    List<InputState> inputs = Input.states(given);
    Factors.checkInputs(circuit, inputs);
    if (options.contains(Option.DETECTORS) && circuit.probedObservables() > 0) {
      checkProbes(inputs);
    }
    Selection selection =
        Selection.byDetectors(
            circuit,
            noiseless == null ? inputs : noiseless,
            options.contains(Option.DETECTORS),
            options.contains(Option.POSTSELECTION),
            control);
    return new Sampler(plan(inputs), selection, control);
  }

  /** A probe reads the Pauli operator by which a shot differs from one stabilizer run. */
  private void checkProbes(List<InputState> inputs) {
    if (circuit.tGateCount() + circuit.rotationCount() > 0
        || circuit.branches()
        || !inputs.isEmpty()
        || algorithm == Algorithm.EXACT
        || circuit.parities().raw()) {
      throw BadInputException.of(
          "Pauli targets of OBSERVABLE_INCLUDE need a Clifford circuit with no inputs, whose IFs hold only Pauli gates, and neither %s nor %s; measure the operator with MPP instead",
          Remedy.ALGORITHM.with(Algorithm.EXACT), Remedy.TSIM);
    }
  }

  private ShotPlan plan(List<InputState> inputs) {
    boolean share = !options.contains(Option.NO_SHARING);
    if (algorithm == Algorithm.EXACT) {
      return VectorPlan.of(circuit, inputs, share, control).orElseThrow();
    }
    if (algorithm == Algorithm.WIGNER && circuit.d() == 2) {
      throw new BadInputException(
          "the Wigner method needs an odd d, and this circuit is on qubits");
    }
    // Wigner points make a gate free with less noise than the others do.
    Attempt<ShotPlan> found = Attempt.refused("");
    if (circuit.d() > 2 && algorithm != Algorithm.CNC) {
      Credited credited = new Credit(circuit, true, control).injected(false);
      found =
          !credited.equals(Credited.none(circuit)) || algorithm == Algorithm.WIGNER
              ? plan(credited, inputs, true, share)
              : found;
    }
    if (found instanceof Attempt.Refused && algorithm != Algorithm.WIGNER) {
      found = plan(new Credit(circuit, false, control).injected(false), inputs, false, share);
    }
    return found.orElse(
        reason ->
            fallBack(
                inputs, share, Message.of("no nonnegative distribution to sample: %s", reason)));
  }

  private Attempt<ShotPlan> plan(
      Credited credited, List<InputState> inputs, boolean wignerOnly, boolean share) {
    int injected = CliffordMixture.injectable(credited.circuit());
    Factors factors = new Factors(credited.circuit(), inputs, injected, control, true);
    return PositiveProduct.of(credited.circuit(), factors, wignerOnly)
        .map(
            product -> {
              credited.tell(control.notes());
              return PointPlan.of(
                      credited,
                      product,
                      injected,
                      product.wigner() && algorithm != Algorithm.CNC,
                      share,
                      control)
                  .orElseThrow();
            });
  }

  private ShotPlan fallBack(List<InputState> inputs, boolean share, Message reason) {
    Message advice = Message.of("%s gives probabilities for any input", Remedy.ESTIMATE);
    if (algorithm != Algorithm.AUTO) {
      throw BadInputException.of(
          "%s; %s needs none, and %s", reason, Remedy.ALGORITHM.with(Algorithm.EXACT), advice);
    }
    ShotPlan plan =
        VectorPlan.of(circuit, inputs, share, control)
            .orElse(
                tooLarge -> {
                  throw BadInputException.of("%s; %s; %s", reason, tooLarge, advice);
                });
    Message.of("using the exact method, as there is %s", reason).tell(control.notes());
    return plan;
  }
}
