package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Bracket;
import org.cncphase.base.Internal;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;

/**
 * The one rule that turns bounds into a verdict, with all its tolerances.
 *
 * <p>Two allowances are kept apart. The margin is on the robustness. The rounding of a state is a
 * radius about it: outside needs a lower bound that holds on the whole ball, and inside needs a
 * mixture that agrees with each of its numbers.
 *
 * @param margin how far from 1 a bound must be to count
 */
@Internal
public record Rule(double margin) {
  /** The rule unless a tolerance is set. */
  public static final Rule USUAL = new Rule(Analyser.DEFAULT_TOLERANCE);

  private static final double MAX_TOLERANCE = 0.1;

  /**
   * An expansion of 1-norm 1 + 2 m has negative weights that sum to m, and dropping them moves no
   * probability by more. Verdicts are drawn a little inside that, so that their check cannot fail.
   */
  private static final double DRAWN = 1.9;

  /** What double precision loses in a sum over a certificate. */
  static final double ROUNDING = 1e-9;

  /** How far a proven figure may fall short of a stated one, relatively. */
  static final double FIGURES = 1e-6;

  /** Checks the margin. */
  public Rule {
    checkTolerance(margin);
  }

  static void checkTolerance(double tolerance) {
    if (!(tolerance >= Settings.MIN_GAP && tolerance <= MAX_TOLERANCE)) {
      throw BadInputException.of("the tolerance must be from 1e-10 to 0.1, not %s", tolerance);
    }
  }

  /** Returns the rule of a tolerance, which may only have been widened to a state's radius. */
  static Rule of(double tolerance, double radius) {
    return new Rule(tolerance == widened(radius) ? Analyser.DEFAULT_TOLERANCE : tolerance);
  }

  /** A mixture that agrees with rounded numbers rebuilds their probabilities only to the radius. */
  static double widened(double radius) {
    return Doubles.constrainToRange(radius, Analyser.DEFAULT_TOLERANCE, MAX_TOLERANCE);
  }

  /** Returns the tolerance that is stated with a matrix of this radius. */
  double tolerance(double radius) {
    return margin == Analyser.DEFAULT_TOLERANCE ? widened(radius) : margin;
  }

  /** Returns how far a distribution's probabilities may be from those of such a matrix. */
  double allowedError(double radius) {
    return Math.max(margin, radius == 0 ? 0 : radius + Analyser.DEFAULT_TOLERANCE);
  }

  /** Returns the largest robustness that a check accepts as inside. */
  double mostInside() {
    return 1 + 2 * margin + ROUNDING;
  }

  /** Returns what a certificate shows. Every finding of the product is made here. */
  Finding finding(WholeState state, Certificate certificate) {
    return new Finding(verdict(state, certificate), certificate, state);
  }

  /** Returns the verdict that a certificate gives. */
  Verdict.Kind verdict(WholeState state, Certificate certificate) {
    boolean inside =
        isInside(certificate.logUpper())
            && state.factors().stream().allMatch(Rule::speaksForItsNumbers);
    return verdict(certificate.floor().logOnBall(), inside || certificate.agrees());
  }

  /**
   * Returns the verdict of bounds that hold for every state in question, as in a survey or for
   * data.
   */
  public Verdict.Kind verdict(Bracket robustness) {
    return verdict(
        Math.log(Math.max(1, robustness.lower())), isInside(Math.log(robustness.upper())));
  }

  private boolean isInside(double logUpper) {
    return logUpper <= Math.log1p(DRAWN * margin);
  }

  /** Returns the verdict of bounds that a check has proven. */
  Verdict.Kind proven(double logLowerOnBall, double logUpper, boolean agrees) {
    return verdict(logLowerOnBall, agrees || logUpper <= Math.log(mostInside()));
  }

  private Verdict.Kind verdict(double logLowerOnBall, boolean inside) {
    return logLowerOnBall > Math.log1p(margin)
        ? Verdict.Kind.OUTSIDE
        : inside ? Verdict.Kind.INSIDE : Verdict.Kind.UNDECIDED;
  }

  /** Returns whether bounds end the search. No witness has a slope above its rows plus 1. */
  boolean isSettledBy(Bracket bounds, ProductState state, boolean decideOnly) {
    double slope = Math.min(state.rows(), DensityMatrix.MAX_DIMENSION) + 1;
    return bounds.upper() <= 1 + margin
        || (decideOnly && bounds.lower() - radius(state) * slope > 1 + margin + ROUNDING);
  }

  /** Returns the radius of a product's matrix. */
  static double radius(ProductState state) {
    return (1 - state.noise())
        * state.factors().stream().mapToDouble(DensityMatrix::uncertainty).sum();
  }

  /** Returns whether an operator agrees with a state's rounded numbers; false if it has none. */
  static boolean agrees(DensityMatrix state, ComplexMatrix mixture) {
    return state
        .origin()
        .source()
        .filter(numbers -> numbers.agreesWith(mixture, Analyser.DEFAULT_TOLERANCE))
        .isPresent();
  }

  /** The repair that made a state of rounded numbers may have left their intervals. */
  private static boolean speaksForItsNumbers(Factor factor) {
    return !(factor instanceof Factor.Matrix)
        || factor.origin().source().isEmpty()
        || agrees(factor.matrix(), factor.matrix().matrix());
  }
}
