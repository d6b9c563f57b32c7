package org.cncphase.report;

import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.state.Subject;
import org.cncphase.structure.PointSum;

/** Small pieces of reports. */
public final class Text {
  /** From here on a figure gets an exponent. */
  private static final double LARGE = 1e9;

  private Text() {}

  /** Formats independently of the locale. */
  @FormatMethod
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Returns a line for each thing that was taken for granted. */
  public static List<String> assumed(Collection<String> sentences) {
    return sentences.stream().map(sentence -> "Assumed: " + printable(sentence) + ".").toList();
  }

  /** Returns what must be said of the state of a gate, or of one that outcomes have left. */
  public static List<String> about(Subject subject) {
    List<String> lines = new ArrayList<>();
    subject
        .accepted()
        .ifPresent(p -> lines.add(format("the outcomes are accepted with probability %.6g", p)));
    if (subject.isGate()) {
      lines.add(
          "a gate whose Choi state is inside the stabilizer or the Wigner region is free there, however often it is used. Inside the CNC region it need not be, as a product of CNC points is not CNC. The robustness is a lower bound on the gate's cost");
    }
    return lines;
  }

  /** Returns lines, of which any may be a list of lines. */
  public static List<String> lines(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(String::valueOf)
        .toList();
  }

  /** Returns a name with its control characters replaced, so that it cannot disturb a terminal. */
  public static String printable(String name) {
    return CharMatcher.javaIsoControl().replaceFrom(name, '?');
  }

  /** Returns one figure if the bounds agree, and otherwise both, rounded outwards. */
  public static String bounds(Bounds bounds, double tolerance) {
    if (!Double.isFinite(bounds.upper())) {
      return "at least " + rounded(Math.min(bounds.lower(), Double.MAX_VALUE), RoundingMode.FLOOR);
    }
    if (bounds.upper() >= LARGE) {
      return large(bounds.lower(), bounds.upper());
    }
    if (bounds.agreeTo(Math.min(tolerance, Analyser.DEFAULT_TOLERANCE))) {
      return format("%.6f", (bounds.lower() + bounds.upper()) / 2);
    }
    return format(
        "%.6f to %.6f",
        Math.floor(bounds.lower() * 1e6) / 1e6, Math.ceil(bounds.upper() * 1e6) / 1e6);
  }

  /** Like the other {@code bounds}, but large figures get an exponent. */
  public static String bounds(Finding figures, double tolerance) {
    if (figures.robustness().upper() < LARGE) {
      return bounds(figures.robustness(), tolerance);
    }
    return figures.agreeTo(Analyser.DEFAULT_TOLERANCE)
        ? rounded(figures.bound(true), RoundingMode.HALF_EVEN)
        : large(figures.bound(false), figures.bound(true));
  }

  private static String large(Number lower, Number upper) {
    return rounded(lower, RoundingMode.FLOOR) + " to " + rounded(upper, RoundingMode.CEILING);
  }

  private static String rounded(Number number, RoundingMode mode) {
    return new BigDecimal(number.toString())
        .round(new MathContext(7, mode))
        .toString()
        .replace("E+", "e");
  }

  /** Returns the noise in words, to follow the name of a state. */
  public static String noise(double local, double global) {
    return (local == 0 ? "" : " with local noise " + local)
        + (global == 0 ? "" : (local == 0 ? " with" : " and") + " noise " + global);
  }

  public static String list(List<?> items) {
    return items.isEmpty()
        ? "(none)"
        : items.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  public static String count(long number, String noun) {
    return format("%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Returns whether a file's name ends in an extension, in any letter case. */
  public static boolean hasExtension(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  /** Returns a row of a table. */
  public static List<Object> row(Object first, Stream<?> rest) {
    return Stream.<Object>concat(Stream.of(first), rest).toList();
  }

  /** Returns the length of a sum in words. */
  public static String terms(PointSum sum) {
    return count(sum.points().size(), sum.symmetry().isEmpty() ? "point" : "orbit");
  }

  /** Returns a model's line of a report. */
  public static String finding(Model model, String verdict, String detail) {
    return format("%-11s %-9s %s", model.title(), verdict, detail);
  }
}
