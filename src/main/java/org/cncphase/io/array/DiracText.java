package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;

/** Reads a sum of kets such as {@code (|00> + exp(i*pi/4)|11>)/sqrt(2)}, as labels with values. */
public final class DiracText {
  private static final Pattern KET =
      Pattern.compile("\\| *+((?:\\d[, ]*+){1,20}+|[-+]{1,10}+) *+>");

  /** A line above the first ket that ends as a term does, or is a number. */
  private static final Pattern LOST_TERM =
      Pattern.compile(
          "(?m)^(?:[^\\n]*?(?:\\|\\w*\\d[^\\n=:]*+|[\\d)>] *+[-+*])|[-+ (]*+\\d*+\\.\\d++[ij)]*+) *+$");

  private static final Pattern UNSIGNED_TERM =
      Pattern.compile(">(?: *+\\n\\s*+(?=[^-+*/@)\\s])|\\s*+(?=[\\d.]|\\([^|()]*+\\)))");
  private static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_TERMS = 4096;

  private final Cursor in;
  private final NumberGrammar grammar = new NumberGrammar('.', false);
  private final UnaryOperator<Entry> settle;
  private int depth;

  private DiracText(Cursor in, UnaryOperator<Entry> settle) {
    this.in = in;
    this.settle = settle;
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
    Matcher lost = LOST_TERM.matcher(text).region(0, start);
    if (lost.find()) {
      throw new Cursor(text, lost.start(), text.length())
          .error("expected a term, or a title that starts with #,");
    }
    Matcher unsigned = UNSIGNED_TERM.matcher(text).region(ket.start(), text.length());
    if (unsigned.find()) {
      throw new Cursor(text, unsigned.end(), text.length())
          .error("ambiguous: put + or * between the terms,");
    }
    String sum = CharMatcher.anyOf("'\";").trimTrailingFrom(text).replace('\n', ' ');
    // The first reading finds how many digits the numbers have.
    Digits digits = new Digits();
    new DiracText(
            new Cursor(sum, start, sum.length()),
            entry -> {
              digits.record(entry);
              return entry;
            })
        .all();
    Map<String, Entry> terms =
        new DiracText(new Cursor(sum, start, sum.length()), digits::settle).all();
    return Optional.of(
        NumberArray.of(List.of(terms.size()), List.copyOf(terms.values())::get)
            .with(new Caption("|ket>", List.copyOf(terms.keySet()), List.of(), true)));
  }

  private Map<String, Entry> all() {
    in.skipAny(" '\"");
    Map<String, Entry> terms = sum();
    if (in.peek() != 0 || terms.containsKey("")) {
      throw in.error(terms.containsKey("") ? "a term has no ket" : "unexpected text after a ket");
    }
    return terms;
  }

  /** A plain number has the empty label. */
  private Map<String, Entry> sum() {
    Limits.checkNesting(++depth);
    Map<String, Entry> total = new LinkedHashMap<>();
    do {
      product().forEach((label, value) -> total.merge(label, value, Entry::plus));
      checkTerms(total.size());
    } while (in.peek() == '+' || in.peek() == '-');
    depth--;
    return total;
  }

  private Map<String, Entry> product() {
    Entry sign = Entry.ONE;
    for (in.skipBlanks(); in.peek() == '+' || in.peek() == '-'; in.at++, in.skipBlanks()) {
      sign = in.peek() == '-' ? sign.negate() : sign;
    }
    Map<String, Entry> value = times(Map.of("", sign), factor());
    for (in.skipBlanks(); "+-)\0".indexOf(in.peek()) < 0; in.skipBlanks()) {
      if (in.accept('/')) {
        value = times(value, Map.of("", settle.apply(grammar.signed(in)).reciprocal()));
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

  private Map<String, Entry> factor() {
    Matcher ket = KET.matcher(in.text).region(in.at, in.end);
    if (ket.lookingAt()) {
      in.at = ket.end();
      if (ket.group(1).matches(".*(?:\\d\\d *,|, *\\d\\d).*")) {
        throw in.error("each qudit's level must be one digit,");
      }
      Map<String, Entry> value = Map.of("", Entry.ONE);
      Entry half = Entry.exact(new Complex(Math.sqrt(0.5)));
      for (char c : ket.group(1).replaceAll("[, ]", "").toCharArray()) {
        value =
            times(
                value,
                c == '+' || c == '-'
                    ? ImmutableMap.of("0", half, "1", c == '+' ? half : half.negate())
                    : Map.of(String.valueOf(c), Entry.ONE));
      }
      return value;
    }
    if (in.peek() != '(' || !groupHoldsKet()) {
      return Map.of("", settle.apply(grammar.signed(in)));
    }
    in.at++;
    Map<String, Entry> value = sum();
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

  private Map<String, Entry> times(Map<String, Entry> left, Map<String, Entry> right) {
    checkTerms(left.size() * right.size());
    Map<String, Entry> product = new LinkedHashMap<>();
    left.forEach(
        (a, x) ->
            right.forEach(
                (b, y) ->
                    product.merge(
                        a + b, (a + b).isEmpty() ? x.times(y) : x.scaled(y), Entry::plus)));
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
