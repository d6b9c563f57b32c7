package org.cncphase.io.array;

import org.apache.commons.math3.complex.Complex;

/**
 * Settles how far rounding can have moved each decimal of a file. It is half a unit in the number's
 * own last place, except that programs drop trailing zeros: a single decimal, or any short number
 * beside one of four decimals, is as good as the file's longest. Beside no longer number a single
 * decimal is exact.
 */
final class Digits {
  // Just under half a unit in the first, the third and the sixth decimal place.
  private static final double ONE_DECIMAL = 0.049;
  private static final double THREE_DECIMALS = 4.9e-4;
  private static final double SIX_DECIMALS = 4.9e-7;

  // Programs print a fixed number of decimals or of significant digits, so both are followed.
  private double finest = Double.POSITIVE_INFINITY;
  private double finestRelative = Double.POSITIVE_INFINITY;

  /** Takes a real number with half a unit in its last place, or 0 if it is exact. */
  void record(double value, double slack) {
    if (slack > 0 && slack < ONE_DECIMAL) {
      finest = Math.min(finest, slack);
      finestRelative =
          value == 0 ? finestRelative : Math.min(finestRelative, slack / decade(value));
    }
  }

  /** Returns the slack of one of the numbers that were recorded. */
  double settle(double value, double slack) {
    if (slack < SIX_DECIMALS || (slack < ONE_DECIMAL && finest > THREE_DECIMALS)) {
      return slack;
    }
    if (Double.isInfinite(finest)) {
      return 0;
    }
    boolean relative = value != Math.rint(value) && Double.isFinite(finestRelative);
    return Math.min(slack, Math.max(finest, relative ? finestRelative * decade(value) : 0));
  }

  void record(Entry entry) {
    record(entry.value().getReal(), entry.slack().getReal());
    record(entry.value().getImaginary(), entry.slack().getImaginary());
  }

  Entry settle(Entry entry) {
    return new Entry(
        entry.value(),
        new Complex(
            settle(entry.value().getReal(), entry.slack().getReal()),
            settle(entry.value().getImaginary(), entry.slack().getImaginary())),
        entry.error());
  }

  /** Settles a number that stands by itself. */
  static Entry alone(Entry entry) {
    Digits digits = new Digits();
    digits.record(entry);
    return digits.settle(entry);
  }

  /** Returns the place value of the leading digit. */
  private static double decade(double value) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(value))));
  }
}
