package org.cncphase.measured;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Proven;
import org.cncphase.analysis.Prover;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.check.Ceiling;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.WitnessCeiling;

/** What measured data show in each model, with the witnesses that prove it. Immutable. */
public final class Certification {
  /** How far a stated figure may be from the one that is worked out again, relatively. */
  private static final double FIGURES = 1e-9;

  /** Scales a witness down to the size of a state, for which the search for symmetries is tuned. */
  private static final double AS_STATE = 1e-2;

  private static final double MAX_NORM = 1e6;

  /** The multiple of the shots is found to a hundredth. */
  private static final double SHOT_FACTOR = 0.02;

  private final Protocol protocol;
  private final Optional<String> misfit;
  private final Map<Model, Evidence> evidence;

  /** Takes what is stated, which is yet to be verified. */
  @Internal
  public Certification(Protocol protocol, Optional<String> misfit, Map<Model, Evidence> evidence) {
    this.protocol = protocol;
    this.misfit = misfit;
    this.evidence = Maps.immutableEnumMap(evidence);
  }

  /** Returns the data. */
  public MeasuredData data() {
    return protocol.data();
  }

  /** Returns the probability with which each bound holds. */
  public double confidence() {
    return protocol.confidence();
  }

  /** Returns the further error that each mean was allowed. */
  public double systematic() {
    return protocol.systematic();
  }

  /** Returns the state for which the witnesses were fixed, unless the data chose them. */
  public Optional<DensityMatrix> target() {
    return protocol.target();
  }

  /**
   * Returns the figure that shows that no state fits the data, if none does. Every verdict is then
   * undecided.
   */
  public Optional<String> misfit() {
    return misfit;
  }

  /** Returns what the bounds rest on, in words. */
  public List<String> assumptions() {
    return protocol.assumptions();
  }

  /** Returns what the user should check, where another reading or target fits far better. */
  @Internal
  public List<Message> hints() {
    return Hints.of(
        protocol,
        misfit.isPresent(),
        evidence.values().stream().anyMatch(found -> found.verdict() == Verdict.Kind.UNDECIDED));
  }

  /** Returns the evidence in each model that was asked for, in the order of {@link Model}. */
  public Map<Model, Evidence> evidence() {
    return evidence;
  }

  /** Returns the evidence in one of those models. */
  public Evidence evidence(Model model) {
    checkArgument(evidence.containsKey(model), "the %s model was not asked for", model.title());
    return requireNonNull(evidence.get(model));
  }

  /** Searches every point against each witness, and works the figures out again from the data. */
  public Audit audit(Verifier verifier) {
    Qudits qudits = data().qudits();
    StateFit fit = new StateFit(protocol, verifier.settings(Model.CNC).stop());
    List<String> problems = new ArrayList<>();
    Map<Model, Proven> proven = new EnumMap<>(Model.class);
    evidence
        .values()
        .forEach(found -> fit.refutes(found.inequality().coefficients(data().quantities)));
    boolean finished = true;
    for (Model model : evidence.keySet()) {
      Settings settings = verifier.settings(model);
      MeasuredInequality witness = evidence(model).inequality();
      ComplexMatrix y = witness.scores(data().quantities).toMatrix().hermitianPart();
      // A witness is small on the stabilizer states, which span all operators.
      Optional<Double> highest =
          y.distance(y.times(0)) < MAX_NORM
              ? new Prover(y.times(AS_STATE / y.size()), settings)
                  .ceiling(y, true)
                  .map(Ceiling::highest)
              : Optional.of(Double.POSITIVE_INFINITY);
      boolean holds = highest.filter(top -> top <= 1 + WitnessCeiling.ROUNDING).isPresent();
      Evidence found =
          protocol.judge(holds ? witness : MeasuredInequality.TRIVIAL, fit, true, settings);
      finished &= highest.isPresent() && !settings.stop().getAsBoolean();
      if (finished) {
        (holds
                ? problems(evidence(model), found)
                : List.of(
                    "the witness exceeds its bound: it reaches "
                        + highest.get()
                        + " times that on a point"))
            .forEach(problem -> problems.add(model.key() + ": " + problem));
      }
      double lower = Math.max(1, found.lower() / highest.orElse(1.0));
      proven.put(
          model,
          new Proven(
              found.verdict().key(),
              new Bounds(
                  lower, found.verdict() == Verdict.Kind.INSIDE ? 1 : Double.POSITIVE_INFINITY)));
    }
    if (finished && fit.misfit().isPresent() != misfit.isPresent()) {
      problems.add(
          fit.misfit()
              .map(figure -> "no state fits the data: " + figure)
              .orElse("it says that no state fits the data, which is not shown"));
    }
    List<String> assumed = new ArrayList<>(assumptions());
    assumed.add(
        "double precision suffices for the values and their errors, which no search checks");
    assumed.addAll(
        Verifier.assumptions(
            qudits, proven.get(Model.CNC), Prover.checks(qudits, verifier.settings(Model.CNC))));
    return new Audit(
        new Verification(problems, finished, Analyser.DEFAULT_TOLERANCE),
        0,
        evidence.keySet().stream()
            .allMatch(model -> Prover.checks(qudits, verifier.settings(model))),
        proven,
        assumed);
  }

  private static List<String> problems(Evidence stated, Evidence found) {
    BiPredicate<Double, Double> agree =
        (a, b) -> Math.abs(a - b) <= FIGURES * Math.max(1, Math.abs(b));
    List<String> problems = new ArrayList<>();
    if (stated.verdict() != found.verdict() && stated.verdict() != Verdict.Kind.UNDECIDED) {
      problems.add(
          "the verdict is "
              + stated.verdict().key()
              + ", but the data leave it "
              + found.verdict().key());
    }
    if (!agree.test(Math.max(stated.lower(), found.lower()), found.lower())) {
      problems.add(
          "the data prove the bound " + found.lower() + ", not the stated " + stated.lower());
    }
    boolean same =
        agree.test(stated.value(), found.value())
            && agree.test(stated.standardError(), found.standardError());
    if (!same
        && (found.verdict() != Verdict.Kind.INSIDE || stated.verdict() == Verdict.Kind.INSIDE)) {
      problems.add(
          "the witness has the value "
              + found.value()
              + " with standard error "
              + found.standardError()
              + ", not as stated");
    }
    double factor = stated.shotFactor().orElse(1) / found.shotFactor().orElse(Double.NaN);
    if (stated.shotFactor().isPresent() && !(Math.abs(factor - 1) < SHOT_FACTOR)) {
      problems.add("the stated multiple of the shots is not the one that would decide");
    }
    return problems;
  }
}
