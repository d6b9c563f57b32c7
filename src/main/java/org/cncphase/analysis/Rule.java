package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import org.cncphase.base.BadInputException;
import org.cncphase.solver.Bracket;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/**
 * The rule that turns a decomposition and a witness into a verdict on a state.
 *
 * <p>Two allowances are kept apart. The solver's {@link #margin} is on the robustness. The state's
 * uncertainty is a radius about it: outside needs a witness that excludes the whole ball, and
 * inside needs a mixture in it.
 *
 * @param state the state
 * @param tolerance how closely a distribution must rebuild each outcome probability
 */
record Rule(DensityMatrix state, double tolerance) {
  static final double MAX_TOLERANCE = 0.1;

  /** In a larger ball, finding some mixture says too little about the state that was meant. */
  static final double MAX_RADIUS = 0.1;

  private static final double MAX_RADIUS_IF_EXACT = 0.07;
  private static final double MAX_RADIUS_IF_PURE = 0.5;

  Rule {
    checkTolerance(tolerance);
  }

  static void checkTolerance(double tolerance) {
    if (!(tolerance >= Settings.MIN_GAP && tolerance <= MAX_TOLERANCE)) {
      throw BadInputException.of("the tolerance must be from 1e-10 to 0.1, not %s", tolerance);
    }
  }

  /** A mixture in the ball rebuilds the probabilities only as closely as the radius. */
  static double defaultTolerance(DensityMatrix state) {
    return Doubles.constrainToRange(state.uncertainty(), Analyser.DEFAULT_TOLERANCE, MAX_TOLERANCE);
  }

  /** Returns the margin on the robustness, which the radius does not widen. */
  double margin() {
    return tolerance == defaultTolerance(state) ? Analyser.DEFAULT_TOLERANCE : tolerance;
  }

  /** Returns how far a mixture may be from the state; 0 if the numbers may be exact. */
  double mixtureRadius() {
    return state.mayBeExact() || state.uncertainty() > MAX_RADIUS ? 0 : state.uncertainty();
  }

  /**
   * Returns how far a pure stabilizer state may be from the state, for the state to be taken for
   * it.
   */
  double stabilizerRadius() {
    return Doubles.constrainToRange(
        0.999 * state.uncertainty(),
        1e-12,
        state.mayBeExact() ? MAX_RADIUS_IF_EXACT : MAX_RADIUS_IF_PURE);
  }

  /**
   * Returns whether an expansion of this 1-norm shows the state to be inside. Its negative weights
   * sum to (norm - 1) / 2, and dropping them moves no probability by more than that.
   */
  boolean showsInside(double norm) {
    return norm <= 1 + 1.9 * margin();
  }

  /** Returns whether a mixture is near enough to stand for the state. */
  boolean isInBall(Decomposition mixture) {
    return mixture.coefficients().distance(state.coefficients()) < 0.9999 * mixtureRadius()
        && mixture.worstProbability(state) <= Math.max(tolerance, state.uncertainty());
  }

  /** Takes the value of a witness on the state, and the Frobenius norm of its traceless part. */
  boolean showsOutside(double lower, double slope) {
    return lower > 1 + tolerance && lower - state.uncertainty() * slope > 1 + margin();
  }

  /** Returns whether bounds end the search. No witness has a slope above d^n + 1. */
  boolean isSettledBy(Bracket bounds, boolean decideOnly) {
    return bounds.upper() <= 1 + margin()
        || (decideOnly
            && showsOutside(bounds.lower() * (1 - 1e-12), state.qudits().dimension() + 1));
  }

  Verdict verdict(Decomposition decomposition, Witness witness) {
    double upper = decomposition.oneNorm();
    Bounds bounds =
        new Bounds(
            Math.max(1, Math.min(upper, witness.operator().traceOfProduct(state.matrix()))),
            Math.max(1, upper));
    if (showsOutside(bounds.lower(), witness.slope())) {
      return new Verdict.Outside(bounds, decomposition, witness);
    }
    return showsInside(upper)
        ? new Verdict.Inside(decomposition.positivePart())
        : new Verdict.Undecided(bounds, decomposition, witness);
  }
}
