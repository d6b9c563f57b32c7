package org.cncphase.solver;

/**
 * Proven bounds on the optimum of a program.
 *
 * @param lower the value of a feasible dual
 * @param upper the cost of a feasible solution
 */
public record Bracket(double lower, double upper) {
  /** Returns whether the bounds agree to a tolerance, which is relative for numbers above 1. */
  public boolean agreeTo(double tolerance) {
    return upper - lower <= tolerance * Math.max(1, lower);
  }

  /** Returns the better of each bound. */
  public Bracket within(Bracket other) {
    return new Bracket(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }
}
