package org.cncphase.io.array;

/**
 * Infers from a file's decimal numbers how far rounding can have moved them. Programs print either
 * a fixed number of decimals or a fixed number of significant digits, often without trailing zeros,
 * so the longest number tells. Whether they were rounded at all is for the reader to judge.
 */
final class Digits {
  private static final int NUMPY_DECIMALS = 8;

  private int mostDecimals;
  private int mostDigits;
  private int mostFixedDecimals;
  private int magnitude = Integer.MIN_VALUE / 2;

  /** Records a number by its significant digits and the decimal place of the last of them. */
  void record(double value, int digits, int decimals, boolean fixed) {
    mostFixedDecimals = Math.max(mostFixedDecimals, fixed ? decimals : 0);
    if (decimals > 0 && digits > 0) {
      mostDecimals = Math.max(mostDecimals, decimals);
      mostDigits = Math.max(mostDigits, digits);
      magnitude = value == Math.rint(value) ? magnitude : Math.max(magnitude, digits - decimals);
    }
  }

  /** Returns the largest error of a number; 0 if all are whole. */
  double precision() {
    if (mostDigits == 0) {
      return 0;
    }
    // NumPy may print real parts with an exponent and imaginary parts to eight decimals.
    int decimals = mostFixedDecimals == NUMPY_DECIMALS ? NUMPY_DECIMALS : mostDecimals;
    return 0.5
        * Math.pow(10, mostDigits < 2 ? -decimals : Math.max(-decimals, magnitude - mostDigits));
  }
}
