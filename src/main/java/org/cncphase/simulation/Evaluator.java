package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.random.RandomGenerator;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.Credited;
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
  private Consumer<Credited> credits = credited -> {};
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

  /** Returns an evaluator that tells a listener what the circuit's noise has paid for. */
  @Internal
  public Evaluator withCredits(Consumer<Credited> listener) {
    return with(copy -> copy.credits = listener);
  }

  private Evaluator with(Consumer<Evaluator> change) {
    Evaluator copy = new Evaluator(circuit, inputs);
    copy.noiseless = noiseless;
    copy.method = method;
    copy.credits = credits;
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
    Bounds range = new Bounds(question.observable == null ? 0 : -1, 1);
    try {
      SamplingRoute sampling = route(question, epsilon, confidence, progress);
      Inquiry inquiry = sampling.inquiry();
      range = inquiry.value(range);
      long seed = random.nextLong();
      return choose(
          sampling,
          false,
          mean -> computed(mean, inquiry),
          plan -> {
            credits.accept(plan.credited());
            return sampling.answer(plan, seed, control);
          });
    } catch (CancellationException stopped) {
      return new Answer(Double.NaN, range, method, 0, 1, false);
    }
  }

  /** Returns what {@link #answer} would cost, without sampling. */
  public Cost cost(Question question, double epsilon, double confidence) {
    SamplingRoute sampling = route(question, epsilon, confidence, (interval, samples) -> {});
    Map<Model, Double> norms = new EnumMap<>(Model.class);
    for (Model model : Model.applicableTo(new Qudits(circuit.d(), 1))) {
      if (signed(sampling, Set.of(model)) instanceof Attempt.Found<ShotPlan> found) {
        norms.put(model, found.value().norm());
      }
    }
    return choose(
        sampling,
        true,
        mean -> new Cost(Method.EXACT, 1, 0, norms),
        plan -> {
          plan.credited().tell(control.notes());
          credits.accept(plan.credited());
          return new Cost(
              plan instanceof VectorPlan ? Method.EXACT : Method.SIGNED,
              plan.norm(),
              sampling.samples(plan),
              norms);
        });
  }

  private SamplingRoute route(
      Question question, double epsilon, double confidence, ObjLongConsumer<Bounds> progress) {
    Inquiry inquiry = Inquiry.of(circuit, noiseless, question, control);
    Estimator.checkPrecision(epsilon / Math.max(1, inquiry.scale), confidence);
    return new SamplingRoute(
        inquiry, Math.min(1, epsilon / inquiry.scale), confidence, maxSamples, progress);
  }

  /** Hands over the computed mean score, or else the plan to sample. */
  private <T> T choose(
      SamplingRoute sampling,
      boolean dry,
      Function<Double, T> computed,
      Function<ShotPlan, T> sampled) {
    Inquiry inquiry = sampling.inquiry();
    if (method != Method.SIGNED) {
      Attempt<T> exact =
          VectorPlan.unlessOutgrown(
              () ->
                  byTerms(inquiry)
                      .map(computed)
                      .map(Attempt::of)
                      .orElseGet(
                          () ->
                              ExactRoute.of(inquiry, inputs, control)
                                  .map(route -> choose(route, sampling, dry, computed, sampled))));
      if (method == Method.AUTO && exact instanceof Attempt.Refused<T> tooLarge) {
        Message.of("using signed sampling, as %s", tooLarge.reason()).tell(control.notes());
      } else {
        return exact.orElseThrow();
      }
    }
    return sampled.apply(signed(sampling, Set.of(Model.values())).orElseThrow());
  }

  /** Computes a sum term by term, since each has a smaller light cone than all together. */
  private Optional<Double> byTerms(Inquiry inquiry) {
    double[] sum = {0};
    boolean all =
        inquiry.isSum()
            && inquiry
                .parts()
                .allMatch(
                    part -> {
                      Optional<Double> mean =
                          ExactRoute.of(part, inputs, control)
                              .map(
                                  route ->
                                      route.compute(
                                          Math.max(
                                              method == Method.EXACT ? PATIENT : QUICK,
                                              FEW_PATHS * route.pathCost())))
                              .orElse(tooLarge -> Optional.empty());
                      sum[0] += part.value(mean.orElse(0.0));
                      return mean.isPresent();
                    });
    return all ? Optional.of(sum[0] / inquiry.scale) : Optional.empty();
  }

  private <T> T choose(
      ExactRoute exact,
      SamplingRoute sampling,
      boolean dry,
      Function<Double, T> computed,
      Function<ShotPlan, T> sampled) {
    Optional<Double> value = exact.compute(QUICK);
    if (value.isPresent()) {
      return computed.apply(value.get());
    }
    ShotPlan plan = cheaper(exact.sampling(), sampling);
    double budget =
        Math.max(
            Math.min(sampling.samples(plan), maxSamples) * plan.cost(),
            method == Method.EXACT ? PATIENT : 0);
    // A dry run gives a long sum up, and tells the most that sampling would take.
    budget = dry ? Math.min(budget, PATIENT) : budget;
    if (plan instanceof VectorPlan) {
      budget = Math.max(budget, FEW_PATHS * exact.pathCost());
    }
    value = budget > QUICK ? exact.compute(budget) : value;
    return value.map(computed).orElseGet(() -> sampled.apply(plan));
  }

  /** Decompositions take a while to find, so they are not looked for if sampling is quick. */
  private ShotPlan cheaper(ShotPlan exact, SamplingRoute sampling) {
    if (method == Method.EXACT || sampling.cost(exact) <= PATIENT) {
      return exact;
    }
    ShotPlan signed = signed(sampling, Set.of(Model.values())).orElse(beyondReach -> exact);
    return sampling.cost(signed) < sampling.cost(exact) ? signed : exact;
  }

  private Attempt<ShotPlan> signed(SamplingRoute sampling, Set<Model> models) {
    return PointPlan.signed(
        sampling.inquiry().pruned(), inputs, models, blockSize, sampling.maxNorm(), control);
  }

  private static Answer computed(double found, Inquiry inquiry) {
    double mean = Doubles.constrainToRange(found, inquiry.least(), 1);
    Bounds interval =
        new Bounds(Math.max(inquiry.least(), mean - ROUNDING), Math.min(1, mean + ROUNDING));
    return new Answer(inquiry.value(mean), inquiry.value(interval), Method.EXACT, 0, 1, true);
  }
}
