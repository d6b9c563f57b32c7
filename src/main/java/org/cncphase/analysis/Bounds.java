package org.cncphase.analysis;

import org.cncphase.base.Internal;

/**
 * Proven bounds on a number.
 *
 * @param lower the number is at least this
 * @param upper the number is at most this
 */
public record Bounds(double lower, double upper) {
  /** Returns whether the bounds agree to a tolerance, which is relative for numbers above 1. */
  public boolean agreeTo(double tolerance) {
    return upper - lower <= tolerance * Math.max(1, lower);
  }

  /** Returns the better of each bound. */
  @Internal
  public Bounds within(Bounds other) {
    return new Bounds(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }
}
