package org.cncphase.cli;

import com.google.common.primitives.ImmutableDoubleArray;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.io.source.Limits;
import org.cncphase.report.Text;

/**
 * The value of {@code --param}: NAME=FROM:TO:POINTS.
 *
 * @param values the grid, with both ends
 */
record Parameter(String name, ImmutableDoubleArray values) {
  private static final Pattern FORM =
      Pattern.compile("\\s*([\\p{L}_][\\p{L}\\d_]{0,30})\\s*=([^:]+):([^:]+):\\s*(\\d{1,9})\\s*");
  private static final int MAX_POINTS = 10_000;

  /** Six decimals would leave a value below this fewer than three digits. */
  private static final double SMALL = 1e-3;

  static Parameter parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw BadInputException.of(
          "--param takes NAME=FROM:TO:POINTS, such as g=0:1:51, not '%s'", text);
    }
    String name = parts.group(1);
    if (NumberGrammar.knows(name)) {
      throw BadInputException.of(
          "--param: '%s' already means something in a formula; choose another name", name);
    }
    double from = end(parts.group(2));
    double to = end(parts.group(3));
    int points = Integer.parseInt(parts.group(4));
    if (points < 2 || points > MAX_POINTS || from == to) {
      throw BadInputException.of(
          "--param needs two different ends and from 2 to %,d points, not '%s'", MAX_POINTS, text);
    }
    BigDecimal low = BigDecimal.valueOf(Math.min(from, to));
    BigDecimal length = BigDecimal.valueOf(Math.max(from, to)).subtract(low);
    // Decimal arithmetic makes the grid of 0:1:11 hold 0.3, and not 0.30000000000000004.
    BigDecimal steps = BigDecimal.valueOf(points - 1);
    double[] grid = new double[points];
    Arrays.setAll(
        grid,
        i ->
            length
                .multiply(BigDecimal.valueOf(i))
                .divide(steps, MathContext.DECIMAL128)
                .add(low)
                .doubleValue());
    return new Parameter(name, ImmutableDoubleArray.copyOf(grid));
  }

  private static double end(String text) {
    double value = Limits.inFile("--param", () -> NumberGrammar.evaluate(text.strip()));
    if (!(Math.abs(value) <= 1e6)) {
      throw BadInputException.of("--param: '%s' is not a real number of at most 1e6", text);
    }
    return value;
  }

  /** Puts a value in place of the name, as a formula, so that it is exact and is no error bar. */
  String substitute(String formula, double value) {
    return formula.replaceAll(
        "(?<![\\p{L}_])" + name + "(?![\\p{L}\\d_])", Text.format("(cos(0)*%.18e)", value));
  }

  /** Returns a value with as many digits as the grid calls for. */
  String shown(double value) {
    double span = values.get(values.length() - 1) - values.get(0);
    String fixed = "%." + Math.max(6, 3 - (int) Math.floor(Math.log10(span))) + "f";
    boolean small = Math.abs(value) < SMALL && Math.abs(value) <= span * 10;
    return value == 0 ? "0" : String.format(Locale.ROOT, small ? "%.2e" : fixed, value);
  }
}
