package org.cncphase.base;

/** Proven bounds on a number, as the solvers pass them. Users get them as {@code Bounds}. */
@Internal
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
