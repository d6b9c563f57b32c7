package org.cncphase.measured;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Makes a witness's numbers short enough to print, so that what is printed is what was proven. */
final class Rounded {
  private static final int MAX_DENOMINATOR = 360;

  /** Coefficients this close to fractions are taken for them, if the witness is wanted closely. */
  private static final double FRACTION_ERROR = 1e-5;

  /** A bound is raised to so many decimals, unless it is a rounding error above fewer. */
  private static final int BOUND_DECIMALS = 9;

  private static final double SUM_ERROR = 1e-12;

  private Rounded() {}

  /**
   * Returns a witness of bound about 1 in integers, or else in decimals, shrunk by about what they
   * may add. Either moves it by less than an error.
   */
  static MeasuredInequality witness(
      Quantities quantities, double constant, double[] y, double error) {
    double[] all = Doubles.concat(y, new double[] {constant});
    double[] sizes = Doubles.concat(quantities.lengths, new double[] {1});
    IntPredicate fits =
        q ->
            IntStream.range(0, all.length)
                .allMatch(
                    k ->
                        Math.abs(all[k] - Math.rint(q * all[k]) / q) * sizes[k]
                            < Math.min(FRACTION_ERROR, 100 * error));
    int denominator =
        error < FRACTION_ERROR
            ? IntStream.rangeClosed(1, MAX_DENOMINATOR).filter(fits).findFirst().orElse(0)
            : 0;
    IntToDoubleFunction rounded =
        k ->
            denominator > 0
                ? Math.rint(denominator * all[k])
                : decimal(
                    (1 - error / 4) * all[k],
                    (int) Math.ceil(Math.log10(4 * Math.sqrt(all.length) * sizes[k] / error)),
                    RoundingMode.HALF_EVEN);
    Map<Quantity, Double> terms = new LinkedHashMap<>();
    IntStream.range(0, y.length)
        .forEach(k -> terms.put(quantities.list.get(k), rounded.applyAsDouble(k)));
    return new MeasuredInequality(
        rounded.applyAsDouble(y.length) + 0.0,
        Maps.filterValues(terms, c -> c != 0),
        Math.max(1, denominator));
  }

  static double up(double bound) {
    return decimal(bound * (1 - SUM_ERROR), BOUND_DECIMALS, RoundingMode.CEILING);
  }

  private static double decimal(double value, int decimals, RoundingMode mode) {
    return BigDecimal.valueOf(value).setScale(decimals, mode).doubleValue();
  }
}
