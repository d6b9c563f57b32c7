package org.cncphase.io.array;

/**
 * Infers from a file's decimal numbers how they were rounded. Numbers with four or more decimals
 * count as rounded, shorter ones as exact. Programs print either a fixed number of decimals or a
 * fixed number of significant digits, often without trailing zeros, so the longest number tells.
 */
final class Rounding {
  static final int LEAST_DECIMALS = 4;
  private static final int NUMPY_DECIMALS = 8;

  private int mostDecimals = Integer.MIN_VALUE;
  private int mostDigits;
  private int mostFixedDecimals;
  private int magnitude = Integer.MIN_VALUE;

  /** Records a number by its significant digits and the decimal place of the last of them. */
  void record(int digits, int decimals, boolean fixed) {
    mostFixedDecimals = Math.max(mostFixedDecimals, fixed ? decimals : 0);
    if (decimals >= LEAST_DECIMALS && digits > 0) {
      mostDecimals = Math.max(mostDecimals, decimals);
      mostDigits = Math.max(mostDigits, digits);
      magnitude = Math.max(magnitude, digits - decimals);
    }
  }

  /** Returns the largest error of a number. */
  double precision() {
    if (mostDigits == 0) {
      return 0;
    }
    // NumPy may print real parts with an exponent and imaginary parts to eight decimals.
    int decimals = mostFixedDecimals == NUMPY_DECIMALS ? NUMPY_DECIMALS : mostDecimals;
    return 0.5 * Math.pow(10, Math.max(-decimals, magnitude - mostDigits));
  }
}
