package org.cncphase.measured;

import org.cncphase.base.BadInputException;

/**
 * A measured mean.
 *
 * @param value the estimate
 * @param error its standard error, which is taken to be normal; 0 if it has none
 * @param rounding the most by which its digits may be off, besides
 */
public record Mean(double value, double error, double rounding) {
  static final double LARGEST = 1e15;

  /** Refuses a negative error, and numbers that are not finite. */
  public Mean {
    if (!(Math.abs(value) + Math.abs(error) + Math.abs(rounding) < LARGEST)) {
      throw new BadInputException("a mean or its error is NaN, infinite or enormous");
    }
    if (error < 0 || rounding < 0) {
      throw BadInputException.of("the error %s is negative", Math.min(error, rounding));
    }
  }

  /** Returns a mean with a standard error, or with 0 an exact one. */
  public static Mean of(double value, double error) {
    return new Mean(value, error, 0);
  }
}
