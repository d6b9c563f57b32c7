package org.cncphase.analysis;

import org.cncphase.base.Bracket;

/**
 * Proven bounds on a number.
 *
 * @param lower the number is at least this
 * @param upper the number is at most this
 */
public record Bounds(double lower, double upper) {
  /** Returns whether the bounds agree to a tolerance, which is relative for numbers above 1. */
  public boolean agreeTo(double tolerance) {
    return new Bracket(lower, upper).agreeTo(tolerance);
  }

  static Bounds of(Bracket found) {
    return new Bounds(found.lower(), found.upper());
  }
}
