package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.random.RandomGenerator;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.PointPlan;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.CheapestProduct;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputState;

/**
 * Answers questions about a circuit on any input: exactly where that is cheap, and otherwise by
 * sampling until an interval is narrow enough. Immutable.
 *
 * <pre>{@code
 * Evaluator evaluator = Evaluator.of(circuit, List.of(Input.of(States.h())));
 * Answer answer = evaluator.answer(Question.expectation("X0").given(0), 0.01, 0.95, random);
 * }</pre>
 */
public final class Evaluator {
  // Hours of sampling for a circuit with T gates, which nobody should start by accident.
  private static final double DEFAULT_MAX_SAMPLES = 1e9;

  // Costs are in arithmetic steps, of which a second has about 1e9.
  private static final double QUICK = 5e8;
  private static final double PATIENT = 1e10;
  private static final int FEW_PATHS = 8;
  private static final double ROUNDING = 1e-9;

  /** The ways to answer. */
  public enum Method {
    /** The cheaper of the other two. */
    AUTO,
    /** Signed sampling from decompositions. */
    SIGNED,
    /** State vectors: a sum over all paths, or samples if there are too many. */
    EXACT
  }

  private final Circuit circuit;
  private final List<InputState> inputs;

  // The rest are set only on a fresh copy, before it is returned.
  private List<InputState> noiseless;
  private Method method = Method.AUTO;
  private int blockSize = CheapestProduct.AUTO;
  private double maxSamples = DEFAULT_MAX_SAMPLES;
  private Control control = Control.of(Parallel.cores());

  private Evaluator(Circuit circuit, List<InputState> inputs) {
    Factors.checkInputs(circuit, inputs);
    this.circuit = circuit;
    this.inputs = inputs;
    noiseless = inputs;
  }

  /** Returns an evaluator that picks its method, uses all cores and takes at most 1e9 samples. */
  public static Evaluator of(Circuit circuit, List<Input> inputs) {
    return new Evaluator(circuit, Input.states(inputs));
  }

  /**
   * Returns an evaluator whose detectors fire if they differ from their values on these inputs: its
   * own before their noise.
   */
  public Evaluator withNoiselessInputs(List<Input> before) {
    Factors.checkInputs(circuit, Input.states(before));
    return with(copy -> copy.noiseless = Input.states(before));
  }

  /** Returns an evaluator that uses the given method. */
  public Evaluator withMethod(Method choice) {
    return with(copy -> copy.method = choice);
  }

  /** Returns an evaluator whose signed sampling joins factors up to this many qudits. */
  public Evaluator withBlockSize(int qudits) {
    CheapestProduct.checkBlockSize(qudits);
    return with(copy -> copy.blockSize = qudits);
  }

  /** Returns an evaluator that refuses a question which would take more samples than this. */
  public Evaluator withMaxSamples(double count) {
    if (!(count >= 1)) {
      throw BadInputException.of("%s must be at least 1, not %s", Remedy.MAX_SAMPLES, count);
    }
    return with(copy -> copy.maxSamples = count);
  }

  /** Returns an evaluator that uses at most this many threads. The answers do not depend on it. */
  public Evaluator withThreads(int count) {
    return with(copy -> copy.control = control.withThreads(count));
  }

  /** Returns an evaluator that winds up with a wider interval once a condition holds. */
  public Evaluator withStop(BooleanSupplier condition) {
    return with(copy -> copy.control = control.withStop(condition));
  }

  /** Returns an evaluator that tells a listener of each choice that the user should know of. */
  public Evaluator withNotes(Consumer<String> listener) {
    return with(copy -> copy.control = control.withNotes(listener));
  }

  private Evaluator with(Consumer<Evaluator> change) {
    Evaluator copy = new Evaluator(circuit, inputs);
    copy.noiseless = noiseless;
    copy.method = method;
    copy.blockSize = blockSize;
    copy.maxSamples = maxSamples;
    copy.control = control;
    change.accept(copy);
    return copy;
  }

  /**
   * Answers to within {@code epsilon}, with at least the given confidence.
   *
   * @throws BadInputException if the question does not fit the circuit, if its condition is
   *     impossible, or if it is out of the method's reach
   */
  public Answer answer(
      Question question, double epsilon, double confidence, RandomGenerator random) {
    return answer(question, epsilon, confidence, random, (interval, samples) -> {});
  }

  /** Like the other {@code answer}, and reports the interval and the samples so far. */
  @Internal
  public Answer answer(
      Question question,
      double epsilon,
      double confidence,
      RandomGenerator random,
      ObjLongConsumer<Bounds> progress) {
    Estimator.checkPrecision(epsilon, confidence);
    try {
      Inquiry inquiry = new Inquiry(circuit, noiseless, question, control);
      return choose(
          new SamplingRoute(inquiry, epsilon, confidence, maxSamples, progress), random.nextLong());
    } catch (CancellationException stopped) {
      return new Answer(
          Double.NaN, new Bounds(question.observable == null ? 0 : -1, 1), method, 0, 1, false);
    }
  }

  private Answer choose(SamplingRoute sampling, long seed) {
    Inquiry inquiry = sampling.inquiry();
    if (method != Method.SIGNED) {
      Attempt<Answer> exact =
          VectorPlan.unlessOutgrown(
              () ->
                  ExactRoute.of(inquiry, inputs, control)
                      .map(route -> choose(route, sampling, seed)));
      if (method == Method.AUTO && exact instanceof Attempt.Refused<Answer> tooLarge) {
        Message.of("using signed sampling, as %s", tooLarge.reason()).tell(control.notes());
      } else {
        return exact.orElseThrow();
      }
    }
    return sampling.answer(signed(sampling).orElseThrow(), seed, control);
  }

  private Answer choose(ExactRoute exact, SamplingRoute sampling, long seed) {
    Inquiry inquiry = sampling.inquiry();
    Optional<Double> value = exact.compute(QUICK);
    if (value.isPresent()) {
      return computed(value.get(), inquiry);
    }
    ShotPlan plan = cheaper(exact.sampling(), sampling);
    double budget =
        Math.max(
            Math.min(sampling.samples(plan), maxSamples) * plan.cost(),
            method == Method.EXACT ? PATIENT : 0);
    if (plan instanceof VectorPlan) {
      budget = Math.max(budget, FEW_PATHS * exact.pathCost());
    }
    value = budget > QUICK ? exact.compute(budget) : value;
    return value.isPresent()
        ? computed(value.get(), inquiry)
        : sampling.answer(plan, seed, control);
  }

  /** Decompositions take a while to find, so they are not looked for if sampling is quick. */
  private ShotPlan cheaper(ShotPlan exact, SamplingRoute sampling) {
    if (method == Method.EXACT || sampling.cost(exact) <= PATIENT) {
      return exact;
    }
    ShotPlan signed = signed(sampling).orElse(beyondReach -> exact);
    return sampling.cost(signed) < sampling.cost(exact) ? signed : exact;
  }

  private Attempt<ShotPlan> signed(SamplingRoute sampling) {
    return PointPlan.signed(
        sampling.inquiry().circuit, inputs, blockSize, sampling.maxNorm(), control);
  }

  private static Answer computed(double found, Inquiry inquiry) {
    double value = Doubles.constrainToRange(found, inquiry.least(), 1);
    Bounds interval =
        new Bounds(Math.max(inquiry.least(), value - ROUNDING), Math.min(1, value + ROUNDING));
    return new Answer(value, interval, Method.EXACT, 0, 1, true);
  }
}
