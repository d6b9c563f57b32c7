package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;

/** Reads a sum of kets such as {@code (|00> + exp(i*pi/4)|11>)/sqrt(2)}, as labels with values. */
public final class DiracText {
  private static final Pattern KET =
      Pattern.compile("\\| *+((?:\\d[, ]*+){1,20}+|[-+]{1,10}+) *+>");
  private static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_TERMS = 4096;

  private final Cursor in;
  private final NumberGrammar grammar = new NumberGrammar('.', false);
  private int depth;

  private DiracText(Cursor in) {
    this.in = in;
  }

  /** Returns whether a text holds a ket. */
  public static boolean holdsKet(String text) {
    return KET.matcher(TextDecoder.decode(text.getBytes(StandardCharsets.UTF_8))).find();
  }

  /** Reads a text that {@link #holdsKet}. */
  public static NumberArray parse(String text) {
    return read(TextDecoder.decode(text.getBytes(StandardCharsets.UTF_8)))
        .orElseThrow(() -> new BadInputException("not a sum of kets"));
  }

  /** Reads a text whose last line holds a ket; nothing if it does not. */
  static Optional<NumberArray> read(String original) {
    if (original.length() > MAX_LENGTH || original.indexOf('|') < 0) {
      return Optional.empty();
    }
    String text = TextCleaner.withoutComments(original).strip();
    Matcher ket = KET.matcher(text);
    if (!ket.find(text.lastIndexOf('\n') + 1) || !ket.find(0)) {
      return Optional.empty();
    }
    // Titles, and a name before the sum, are skipped.
    int start = "\n=:".chars().map(c -> text.lastIndexOf(c, ket.start())).max().orElseThrow() + 1;
    String sum = CharMatcher.anyOf("'\";").trimTrailingFrom(text).replace('\n', ' ');
    DiracText parser = new DiracText(new Cursor(sum, start, sum.length()));
    parser.in.skipAny(" '\"");
    Map<String, Complex> terms = parser.sum();
    if (parser.in.peek() != 0 || terms.containsKey("")) {
      throw parser.in.error(
          terms.containsKey("") ? "a term has no ket" : "unexpected text after a ket");
    }
    ArrayBuilder values = new ArrayBuilder();
    values.open();
    terms.values().forEach(values::add);
    values.close();
    return Optional.of(
        values
            .build(parser.grammar.printed.precision())
            .with(Caption.of(List.copyOf(terms.keySet()), List.of())));
  }

  /** A plain number has the empty label. */
  private Map<String, Complex> sum() {
    Limits.checkNesting(++depth);
    Map<String, Complex> total = new LinkedHashMap<>();
    do {
      product().forEach((label, value) -> total.merge(label, value, Complex::add));
      checkTerms(total.size());
    } while (in.peek() == '+' || in.peek() == '-');
    depth--;
    return total;
  }

  private Map<String, Complex> product() {
    Complex sign = Complex.ONE;
    for (in.skipBlanks(); in.peek() == '+' || in.peek() == '-'; in.at++, in.skipBlanks()) {
      sign = in.peek() == '-' ? sign.negate() : sign;
    }
    Map<String, Complex> value = times(Map.of("", sign), factor());
    for (in.skipBlanks(); "+-)\0".indexOf(in.peek()) < 0; in.skipBlanks()) {
      if (in.accept('/')) {
        value = times(value, Map.of("", Complex.ONE.divide(grammar.signed(in))));
        if (Character.isLetter(in.peek())) {
          throw in.error("ambiguous: use parentheses or * to say what is divided by,");
        }
      } else {
        in.skipAny("*@ ");
        value = times(value, factor());
      }
    }
    return value;
  }

  private Map<String, Complex> factor() {
    Matcher ket = KET.matcher(in.text).region(in.at, in.end);
    if (ket.lookingAt()) {
      in.at = ket.end();
      if (ket.group(1).matches(".*(?:\\d\\d *,|, *\\d\\d).*")) {
        throw in.error("each qudit's level must be one digit,");
      }
      Map<String, Complex> value = Map.of("", Complex.ONE);
      Complex half = new Complex(Math.sqrt(0.5));
      for (char c : ket.group(1).replaceAll("[, ]", "").toCharArray()) {
        value =
            times(
                value,
                c == '+' || c == '-'
                    ? ImmutableMap.of("0", half, "1", c == '+' ? half : half.negate())
                    : Map.of(String.valueOf(c), Complex.ONE));
      }
      return value;
    }
    if (in.peek() != '(' || !groupHoldsKet()) {
      return Map.of("", grammar.signed(in));
    }
    in.at++;
    Map<String, Complex> value = sum();
    if (!in.accept(')')) {
      throw in.error("expected )");
    }
    return value;
  }

  private boolean groupHoldsKet() {
    int open = 0;
    for (int i = in.at; i < in.end && (open > 0 || i == in.at); i++) {
      char c = in.text.charAt(i);
      open += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == '|') {
        return true;
      }
    }
    return false;
  }

  private Map<String, Complex> times(Map<String, Complex> left, Map<String, Complex> right) {
    checkTerms(left.size() * right.size());
    Map<String, Complex> product = new LinkedHashMap<>();
    left.forEach(
        (a, x) -> right.forEach((b, y) -> product.merge(a + b, x.multiply(y), Complex::add)));
    if (product.keySet().iterator().next().length() > 20) {
      throw in.error("a ket has more than the limit of 20 qudits,");
    }
    return product;
  }

  private static void checkTerms(int count) {
    if (count > MAX_TERMS) {
      throw BadInputException.of("the sum has more than the limit of %,d kets", MAX_TERMS);
    }
  }
}
