package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/**
 * The rule that turns a decomposition and a witness into a verdict on a state.
 *
 * <p>Two allowances are kept apart. The solver's {@link #margin} is on the robustness. The state's
 * uncertainty is a radius about it: outside needs a witness that excludes the whole ball, and
 * inside needs a mixture that agrees with each of the state's numbers.
 *
 * @param state the state
 * @param tolerance how closely a distribution must rebuild each outcome probability
 */
record Rule(DensityMatrix state, double tolerance) {
  static final double MAX_TOLERANCE = 0.1;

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

  /**
   * Returns whether an expansion of this 1-norm shows the state to be inside. Its negative weights
   * sum to (norm - 1) / 2, and dropping them moves no probability by more than that.
   */
  boolean showsInside(double norm) {
    return norm <= 1 + 1.9 * margin();
  }

  /** Returns whether an operator agrees with the state's rounded numbers; false if it has none. */
  boolean agreesWith(ComplexMatrix mixture) {
    return state
        .origin()
        .source()
        .filter(numbers -> numbers.agreesWith(mixture, Analyser.DEFAULT_TOLERANCE))
        .isPresent();
  }

  /**
   * Returns whether the matrix can speak for its numbers. A repair may have left their intervals.
   */
  boolean trustsMatrix() {
    return state.origin().source().isEmpty() || agreesWith(state.matrix());
  }

  /** Takes the value of a witness on the state, and the Frobenius norm of its traceless part. */
  boolean showsOutside(double lower, double slope) {
    return lower > 1 + tolerance && lower - state.uncertainty() * slope > 1 + margin();
  }

  /** Returns whether bounds end the search. No witness has a slope above d^n + 1. */
  boolean isSettledBy(Bounds bounds, boolean decideOnly) {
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

  /** Returns how far a distribution's probabilities may be from those of the matrix. */
  double allowedError() {
    return Math.max(
        tolerance,
        state.uncertainty() + (state.uncertainty() > 0 ? Analyser.DEFAULT_TOLERANCE : 0));
  }
}
