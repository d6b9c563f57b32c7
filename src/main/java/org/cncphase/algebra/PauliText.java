package org.cncphase.algebra;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Remedy;

/**
 * A Pauli product as people write it: a letter for each qudit, as in {@code XIZ}, or numbered
 * factors, as in {@code X0*Z2^2}. This is the one reader of such labels.
 *
 * @param factors the factors in the order written; a string of letters keeps each I
 * @param numbered whether the factors name their qudits
 * @param negative whether it has a minus sign
 */
@Internal
public record PauliText(List<Power> factors, boolean numbered, boolean negative) {
  /** The letters, in the order in which lists of expectations have them. */
  public static final String LETTERS = "IXYZ";

  /** The pattern of any letter. */
  public static final String LETTER = "[IXYZ]";

  /** The pattern of a letter other than I. */
  public static final String AXIS = "[XYZ]";

  private static final Pattern STRING = Pattern.compile(LETTER + "++");
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?:I(?!\\d)|(!)?(" + LETTER + ")(\\d{1,9}+)(?:\\^(-?\\d{1,9}+))?) *+(?:\\* *+(?=.))?");

  /** A power of one letter on one qudit. */
  public record Power(char letter, int qudit, int exponent) {}

  /** Returns whether a text has a letter for each qudit, and nothing else. */
  public static boolean isString(String text) {
    return STRING.matcher(text).matches();
  }

  /** Reads a label in either case. As in Stim, a ! before a factor is a minus sign. */
  public static PauliText parse(String written) {
    String signed = written.strip().toUpperCase(Locale.ROOT);
    boolean negative = signed.startsWith("-");
    String text = negative || signed.startsWith("+") ? signed.substring(1) : signed;
    List<Power> factors = new ArrayList<>();
    if (isString(text)) {
      text.chars().forEach(letter -> factors.add(new Power((char) letter, factors.size(), 1)));
      return new PauliText(factors, false, negative);
    }
    Matcher factor = FACTOR.matcher(text);
    for (int at = 0; at == 0 || at < text.length(); at = factor.end()) {
      // Beside other factors a small i is the imaginary unit.
      if (!factor.region(at, text.length()).lookingAt() || written.contains("i")) {
        throw BadInputException.of(
            "expected a Pauli such as X0 or X0*Z1^2, not '%s'", Ascii.truncate(written, 40, "..."));
      }
      negative ^= factor.group(1) != null;
      if (factor.group(2) != null) {
        factors.add(
            new Power(
                factor.group(2).charAt(0),
                Integer.parseInt(factor.group(3)),
                factor.group(4) == null ? 1 : Integer.parseInt(factor.group(4))));
      }
    }
    return new PauliText(factors, true, negative);
  }

  /** Returns the number of qudits up to the last that is named. */
  public int width() {
    return factors.stream().mapToInt(Power::qudit).reduce(-1, Math::max) + 1;
  }

  /** Returns whether every letter is I. */
  public boolean isIdentity() {
    return factors.stream().allMatch(factor -> factor.letter == 'I');
  }

  /** Returns whether it has a Y or a sign, which only qubits have. */
  public boolean needsQubits() {
    return negative || factors.stream().anyMatch(factor -> factor.letter == 'Y');
  }

  /** Returns a string of letters that was written in some order, with the qudits of ours. */
  public PauliText from(QuditOrder order) {
    return numbered ? this : moved(position -> order.qudit(position, factors.size()));
  }

  /** Returns the product with each factor on another qudit. */
  public PauliText moved(IntUnaryOperator place) {
    return new PauliText(
        factors.stream()
            .map(f -> new Power(f.letter, place.applyAsInt(f.qudit), f.exponent))
            .toList(),
        numbered,
        negative);
  }

  /**
   * Multiplies the factors into a label for each qudit. Returns the power of i that qubits leave.
   */
  public int multiply(int d, Map<Integer, PauliLabel> byQudit) {
    if (d != 2 && needsQubits()) {
      throw BadInputException.of("'%s': Y and ! are for qubits only, and so is a sign", this);
    }
    int turns = negative ? 2 : 0;
    for (Power factor : factors) {
      PauliLabel next = label(String.valueOf(factor.letter), d).times(factor.exponent);
      PauliLabel before = byQudit.getOrDefault(factor.qudit, next.times(0));
      turns += d == 2 ? before.quarterTurns(next) : 0;
      byQudit.put(factor.qudit, before.plus(next));
    }
    return turns & 3;
  }

  /** For odd d, returns the power of omega by which the product as written differs from T_a. */
  public int phase(int d) {
    Map<Integer, PauliLabel> byQudit = new HashMap<>();
    long twice = 0;
    for (Power factor : factors) {
      PauliLabel next = label(String.valueOf(factor.letter), d).times(factor.exponent);
      twice += byQudit.merge(factor.qudit, next, PauliLabel::plus).symplectic(next);
    }
    return (int) (twice % d * ((d + 1) / 2) % d);
  }

  /** Returns the label on a system, ignoring any phase. */
  public PauliLabel label(Qudits qudits) {
    if (width() > qudits.n()) {
      throw BadInputException.of(
          "'%s' acts on qudit %d, but there are only %s", this, width() - 1, qudits);
    }
    if (!numbered && width() < qudits.n() && !isIdentity()) {
      throw BadInputException.of(
          "a string of letters needs one for each of the %s, and '%s' has %d; or number them, as in X0*Z1",
          qudits, this, width());
    }
    Map<Integer, PauliLabel> byQudit = new HashMap<>();
    multiply(qudits.d(), byQudit);
    int[] z = new int[qudits.n()];
    int[] x = new int[qudits.n()];
    byQudit.forEach(
        (k, label) -> {
          z[k] = label.z(0);
          x[k] = label.x(0);
        });
    return PauliLabel.of(qudits.d(), z, x);
  }

  /** Like {@link #label(Qudits)}, refusing factors of qubits whose product has a phase. */
  public PauliLabel observable(Qudits qudits) {
    if (multiply(qudits.d(), new HashMap<>()) != 0) {
      throw BadInputException.of(
          "'%s' has two factors on one qubit; write one letter, or use %s if these are qudits",
          this, Remedy.DIMENSION);
    }
    return label(qudits);
  }

  /** Returns the label of a string of letters, where a small letter is the inverse. */
  public static PauliLabel label(String letters, int d) {
    int[] z = letters.chars().map(c -> c == 'Z' || c == 'Y' ? 1 : c == 'z' ? -1 : 0).toArray();
    int[] x = letters.chars().map(c -> c == 'X' || c == 'Y' ? 1 : c == 'x' ? -1 : 0).toArray();
    return PauliLabel.of(d, z, x);
  }

  /** Returns a letter for each qubit, without the sign. Numbered factors are spread over n. */
  public String letters(int n) {
    char[] letters = new char[numbered ? n : factors.size()];
    for (Power factor : factors) {
      if (letters[factor.qudit] != 0 || factor.exponent != 1) {
        throw BadInputException.of(
            "the label %s must name each of its qubits once, by number", this);
      }
      letters[factor.qudit] = factor.letter;
    }
    return new String(letters).replace('\0', 'I');
  }

  /** Returns a letter for each qubit of a label. */
  public static String letters(PauliLabel label) {
    return IntStream.range(0, label.qudits().n())
        .mapToObj(k -> String.valueOf("IXZY".charAt(2 * label.z(k) + label.x(k))))
        .collect(Collectors.joining());
  }

  /** Returns a label by its numbered factors. */
  static PauliText of(PauliLabel label) {
    List<Power> factors = new ArrayList<>();
    for (int k = 0; k < label.qudits().n(); k++) {
      if (label.qudits().d() == 2 && label.z(k) + label.x(k) == 2) {
        factors.add(new Power('Y', k, 1));
      } else {
        factors.addAll(List.of(new Power('Z', k, label.z(k)), new Power('X', k, label.x(k))));
      }
    }
    return new PauliText(factors.stream().filter(f -> f.exponent != 0).toList(), true, false);
  }

  @Override
  public String toString() {
    StringJoiner text =
        new StringJoiner(numbered ? "*" : "", negative ? "-" : "", "").setEmptyValue("I");
    factors.forEach(
        f ->
            text.add(
                f.letter + (numbered ? f.qudit + (f.exponent == 1 ? "" : "^" + f.exponent) : "")));
    return text.toString();
  }
}
