package org.cncphase.structure;

import static com.google.common.base.Preconditions.checkState;

import org.cncphase.base.Bracket;
import org.cncphase.search.Scores;
import org.cncphase.solver.Solution;
import org.cncphase.state.PauliCoefficients;

/**
 * Both bounds on the robustness of a matrix.
 *
 * @param lower the lower bound
 * @param upper the upper bound
 */
public record Bounded(Lower lower, Upper upper) {
  /** How far a change of basis may move a witness. */
  private static final double ROUNDING = 1e-9;

  /** Returns the bounds of a solution of the program. */
  public static Bounded of(Solution solution, PauliCoefficients state) {
    PointSum sum = PointSum.of(solution.expansion(), state.qudits());
    PauliCoefficients witness = solution.witness().toCoefficients();
    checkState(
        Scores.of(witness).distance(solution.witness()) < ROUNDING,
        "the witness is not the function that was searched");
    return new Bounded(
        new Lower(
            Operators.overlap(witness, state),
            solution.complete() ? Lower.Kind.SEARCH : Lower.Kind.RELAXED,
            () -> witness),
        Upper.of(sum, solution.expansion().solver()));
  }

  /** Returns the two numbers. */
  public Bracket bounds() {
    return new Bracket(lower.value(), upper.norm());
  }

  /** Returns the better of each bound; these if they agree. */
  public Bounded orBetter(Bounded other) {
    return new Bounded(lower.orBetter(other.lower), upper.orBetter(other.upper));
  }
}
