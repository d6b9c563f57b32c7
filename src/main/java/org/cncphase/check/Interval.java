package org.cncphase.check;

/**
 * A closed interval that holds a real number. Each operation rounds outwards.
 *
 * @param low the number is at least this
 * @param high the number is at most this
 */
record Interval(double low, double high) {
  static final Interval ZERO = of(0);

  // The angle is off by under 2.2e-15, and the cosine by one more ulp.
  private static final double COSINE_ERROR = 3e-15;

  static Interval of(double exact) {
    return new Interval(exact, exact);
  }

  /** Encloses cos(2 pi k / m). */
  static Interval cosine(int k, int m) {
    double value = StrictMath.cos(2 * Math.PI * Math.floorMod(k, m) / m);
    return outwards(value - COSINE_ERROR, value + COSINE_ERROR);
  }

  private static Interval outwards(double low, double high) {
    return new Interval(Math.nextDown(low), Math.nextUp(high));
  }

  Interval plus(Interval other) {
    return outwards(low + other.low, high + other.high);
  }

  Interval minus(Interval other) {
    return outwards(low - other.high, high - other.low);
  }

  Interval times(double exact) {
    return outwards(Math.min(exact * low, exact * high), Math.max(exact * low, exact * high));
  }

  /** Divides by an interval of positive numbers. */
  Interval over(Interval positive) {
    return outwards(
        Math.min(low / positive.low, low / positive.high),
        Math.max(high / positive.low, high / positive.high));
  }

  /** Returns an upper bound on the modulus. */
  double modulus() {
    return Math.max(-low, high);
  }

  /** Returns an upper bound on the square root. */
  double root() {
    return Math.nextUp(Math.sqrt(high));
  }
}
