package org.cncphase.circuit.qasm;

import java.math.BigDecimal;
import java.util.Locale;
import org.cncphase.circuit.steps.CircuitBuilder;

/** Recognises a multiple of pi/4 that a program has printed with few digits. */
final class RoundedAngles {
  // 1.5708 is pi/2 in C's default format, while 1.57 or 1.571 may well be meant as written.
  private static final int MIN_DECIMALS = 4;

  // In radians. A shift changes a probability by at most half of this, which 1e9 shots cannot show.
  private static final double MAX_SHIFT = 1e-5;

  // A smaller shift is the error of a double's arithmetic, which every rotation allows for.
  private static final double MIN_SHIFT = 1e-12;

  private RoundedAngles() {}

  /**
   * Returns an angle that is a multiple of these digits. They stand for a nonzero multiple of pi/4,
   * with a note, if rounding that or cutting it short gives them.
   */
  static double meant(String digits, double angle, int line, CircuitBuilder circuit) {
    double value = Double.parseDouble(digits);
    double quarters = Math.rint(4 * value / Math.PI);
    double shift = quarters * Math.PI / 4 - value;
    double scale = angle / value;
    if (quarters == 0 || !(Math.abs(shift) > MIN_SHIFT && Math.abs(scale * shift) <= MAX_SHIFT)) {
      return angle;
    }
    int decimals = new BigDecimal(digits).scale();
    double unit = Math.pow(10, -decimals);
    if (decimals < MIN_DECIMALS || shift < -unit / 2 || shift >= unit) {
      return angle;
    }
    circuit.line = line;
    circuit.noteOnce(
        "angle",
        String.format(
            Locale.ROOT,
            "the rounded angle %s is read as %s pi, and likewise any other that is a multiple of pi/4 to its last digit; add zeros to keep one as written",
            digits,
            quarters / 4));
    return scale * (value + shift);
  }
}
