package org.cncphase.measured;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Rule;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Bracket;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Spectrum;

/**
 * The data with the rules by which they are judged.
 *
 * @param target the state for which the witnesses were fixed, if the data did not choose them
 */
@Internal
public record Protocol(
    MeasuredData data, double confidence, double systematic, Optional<DensityMatrix> target) {
  private static final double MOST_CONFIDENCE = 1 - 1e-9;

  /** The largest multiple of the shots that is advised. */
  private static final double MOST_SHOTS = 1e6;

  /** What double precision can lose of a sum, as a share of its terms. */
  static final double SUM_ERROR = 1e-14;

  /** Checks the ranges. Exact data need no target, so theirs is dropped. */
  public Protocol {
    checkConfidence(confidence);
    if (!(systematic >= 0 && systematic <= Mean.LARGEST)) {
      throw BadInputException.of(
          "the systematic error must be a finite number of at least 0, not %s", systematic);
    }
    if (target.isPresent() && !target.get().qudits().equals(data.qudits())) {
      throw BadInputException.of(
          "the target is a state of %s, but the data are on %s",
          target.get().qudits(), data.qudits());
    }
    target = target.filter(any -> !data.isExact());
  }

  static void checkConfidence(double confidence) {
    refuseIf(
        !(confidence >= 0.5 && confidence <= MOST_CONFIDENCE),
        "the confidence must be from 0.5 to 0.999999999, not %s",
        confidence);
  }

  double risk() {
    return 1 - confidence;
  }

  /** Returns the means that the data allow. */
  MeanRegion allowed() {
    return data.statistics.allowed(risk(), systematic);
  }

  /**
   * Returns the region for which the witnesses are chosen. Its wider box keeps them off
   * combinations that are constant but for rounding.
   */
  MeanRegion aim() {
    return target
        .map(state -> state.coefficients().probabilities())
        .map(p -> data.statistics.expected(data.quantities.means(p), p, risk(), systematic))
        .orElseGet(this::allowed)
        .widened(StateFit.ROUNDING, data.quantities.lengths);
  }

  /** Returns what a witness shows. */
  Evidence judge(MeasuredInequality witness, StateFit fit, boolean finished, Settings settings) {
    double[] y = witness.coefficients(data.quantities);
    MeanRegion estimates = data.statistics.estimates(systematic);
    double offset = witness.offset() - fit.shortfall(y) - SUM_ERROR * data.quantities.size(y);
    double lower = offset + lowest(data.statistics, y);
    double value = witness.offset() + estimates.value(y);
    boolean outside = fit.misfit().isEmpty() && excludes(lower);
    if (fit.misfit().isEmpty()
        && (holdsEveryState(settings)
            || (!outside
                && data.isExact()
                && Containment.holds(data.quantities, estimates, settings)))) {
      return new Evidence(
          Verdict.Kind.INSIDE,
          1,
          1,
          0,
          MeasuredInequality.TRIVIAL,
          OptionalDouble.empty(),
          finished);
    }
    ComplexMatrix operator = witness.scores(data.quantities).toMatrix().hermitianPart();
    boolean hopeful =
        !outside
            && fit.misfit().isEmpty()
            && !data.isExact()
            && excludes(value)
            && excludes(Doubles.max(Spectrum.eigenvalues(operator)));
    return new Evidence(
        outside ? Verdict.Kind.OUTSIDE : Verdict.Kind.UNDECIDED,
        outside ? lower : 1,
        value,
        data.statistics.standardError(y),
        witness,
        hopeful
            ? shotFactor(k -> excludes(offset + lowest(data.statistics.times(k), y)))
            : OptionalDouble.empty(),
        finished);
  }

  /** Every state of one qudit is a mixture of CNC points, whatever was measured. */
  boolean holdsEveryState(Settings settings) {
    return settings.model() == Points.CNC && data.qudits().n() == 1;
  }

  /**
   * Leaves out an estimate of the shots that chance alone may have given: the witness must exceed 1
   * by its own error, and one that the data chose must do so at even odds.
   */
  Evidence credible(Evidence found) {
    double[] y = found.inequality().coefficients(data.quantities);
    boolean credible =
        found.shotFactor().isEmpty()
            || (found.value() - 1 > found.standardError()
                && (target.isPresent()
                    || excludes(
                        found.inequality().offset()
                            + data.statistics.allowed(0.5, systematic).lowest(y))));
    return credible
        ? found
        : new Evidence(
            found.verdict(),
            found.lower(),
            found.value(),
            found.standardError(),
            found.inequality(),
            OptionalDouble.empty(),
            found.finished());
  }

  private static boolean excludes(double lower) {
    return Rule.USUAL.verdict(new Bracket(lower, Double.POSITIVE_INFINITY)) == Verdict.Kind.OUTSIDE;
  }

  private double lowest(Statistics statistics, double[] y) {
    return target
        .map(
            state ->
                statistics.lowestIfFixed(
                    y, state.coefficients().probabilities(), risk(), systematic))
        .orElseGet(() -> statistics.allowed(risk(), systematic).lowest(y));
  }

  /** Bisects, to a hundredth, for the multiple of the shots that decides. */
  private static OptionalDouble shotFactor(DoublePredicate decides) {
    double few = 1;
    double enough = MOST_SHOTS;
    while (enough > 1.01 * few) {
      double middle = Math.sqrt(few * enough);
      if (decides.test(middle)) {
        enough = middle;
      } else {
        few = middle;
      }
    }
    return enough < MOST_SHOTS ? OptionalDouble.of(enough) : OptionalDouble.empty();
  }

  /** Returns what every bound rests on, in words. */
  public List<String> assumptions() {
    List<String> all = new ArrayList<>(data.statistics.assumptions(target.isPresent()));
    all.add(
        "the measurements are the operators named"
            + (systematic == 0
                ? ""
                : ", but for an error of up to " + systematic + " in each mean"));
    target.ifPresent(state -> all.add("the target was chosen before the data were seen"));
    all.addAll(data.assumptions());
    return all;
  }
}
