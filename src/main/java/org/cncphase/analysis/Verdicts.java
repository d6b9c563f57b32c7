package org.cncphase.analysis;

import java.util.List;
import org.cncphase.base.BadInputException;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/** The rule that turns a decomposition and a witness into a verdict. */
final class Verdicts {
  static final double MAX_TOLERANCE = 0.1;

  private Verdicts() {}

  static void checkTolerance(double tolerance) {
    if (!(tolerance >= Settings.MIN_GAP && tolerance <= MAX_TOLERANCE)) {
      throw BadInputException.of("the tolerance must be from 1e-10 to 0.1, not %s", tolerance);
    }
  }

  /**
   * Returns whether an expansion of this 1-norm shows a state to be inside. Its negative weights
   * sum to (norm - 1) / 2, and dropping them moves no probability by more than that.
   */
  static boolean showsInside(double norm, double tolerance) {
    return norm <= 1 + 1.9 * tolerance;
  }

  static boolean showsOutside(double lower, double tolerance) {
    return lower > 1 + tolerance;
  }

  static Verdict of(
      DensityMatrix state, Decomposition decomposition, Witness witness, double tolerance) {
    double upper = decomposition.oneNorm();
    double lower = Math.min(upper, witness.operator().traceOfProduct(state.matrix()));
    if (showsOutside(lower, tolerance)) {
      return new Verdict.Outside(new Bounds(lower, upper), decomposition, witness);
    }
    if (showsInside(upper, tolerance)) {
      return inside(decomposition);
    }
    return new Verdict.Undecided(new Bounds(lower, upper), decomposition, witness);
  }

  /** Drops the negative weights and normalises the rest. */
  static Verdict inside(Decomposition decomposition) {
    List<Term> positive = decomposition.terms().stream().filter(t -> t.weight() > 0).toList();
    double total = positive.stream().mapToDouble(Term::weight).sum();
    return new Verdict.Inside(
        Decomposition.ofOrbits(
                positive.stream().map(t -> new Term(t.weight() / total, t.point())).toList(),
                decomposition.symmetry())
            .withSolver(decomposition.solver()));
  }
}
