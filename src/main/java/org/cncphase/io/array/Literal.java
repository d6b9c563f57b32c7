package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * A value as JSON or Python prints it: a text in quotes, a bare word such as a number, a list or a
 * tuple, or a dictionary. NumPy's wrappers are passed over.
 *
 * @param at where it starts
 * @param text that of a word, or between quotes
 * @param keys those of a dictionary, one for each item
 */
record Literal(Cursor at, Kind kind, String text, List<Literal> keys, List<Literal> items) {
  private static final String GAP = " \t\n";
  private static final Pattern WRAPPER =
      Pattern.compile("(?:\\w++\\.)*+(?:array|str_|u?int\\d++|float\\d++|Counter|Counts)\\(");
  private static final Pattern WRAPPER_END =
      Pattern.compile("\\s*+(?:,\\s*+dtype=[^)]{1,40}+)?\\)");
  private static final Pattern QUOTED =
      Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'");
  private static final Pattern WORD =
      Pattern.compile("(?:[^\\]\\[,:(){}\\n]++|\\([^()\\n]*+\\))++");

  enum Kind {
    QUOTED,
    WORD,
    LIST,
    DICTIONARY
  }

  /** Reads one value, and leaves the cursor after it. */
  static Literal read(Cursor in) {
    return read(in, 0, new int[1]);
  }

  /** Reads the value that fills a document from the line of its first brace, under any titles. */
  static Literal whole(Document document, Predicate<Cursor> mayBeData) {
    Cursor in = document.rest();
    int brace = in.text.indexOf('{', in.at);
    int start = CharMatcher.anyOf(GAP + "[").trimTrailingFrom(in.text.substring(0, brace)).length();
    start = CharMatcher.anyOf("[{").indexIn(in.text, start);
    Titles.claim(document, in.text.lastIndexOf('\n', start) + 1, mayBeData);
    in = document.rest().range(in.text.lastIndexOf('\n', start) + 1, in.end);
    int line = in.at;
    in.accept(Pattern.compile("[ \\t]*+\\w++ *+= *+"));
    Literal value = read(in);
    document.claim(line, in.at);
    return value;
  }

  private static Literal read(Cursor in, int depth, int[] count) {
    Limits.checkNesting(depth);
    Limits.checkEntries(++count[0]);
    in.skipAny(GAP);
    Cursor at = in.copy();
    if (Character.isLetter(in.peek()) && in.accept(WRAPPER)) {
      Literal inner = read(in, depth + 1, count);
      if (!in.accept(WRAPPER_END)) {
        throw in.error("expected ')'");
      }
      return inner;
    }
    int bracket = "{[(".indexOf(in.peek());
    if (bracket < 0) {
      boolean quoted = in.accept(QUOTED);
      if (!quoted && !in.accept(WORD)) {
        throw in.error("expected a value");
      }
      String text =
          quoted
              ? in.text.substring(at.at + 1, in.at - 1)
              : in.text.substring(at.at, in.at).strip();
      return new Literal(at, quoted ? Kind.QUOTED : Kind.WORD, text, List.of(), List.of());
    }
    List<Literal> keys = new ArrayList<>();
    List<Literal> items = new ArrayList<>();
    char end = "}])".charAt(bracket);
    boolean comma = true;
    for (in.at++, in.skipAny(GAP); !in.accept(end); in.skipAny(GAP)) {
      if (!comma) {
        throw in.error("expected ',' or '" + end + "'");
      }
      if (end == '}') {
        keys.add(read(in, depth + 1, count));
        in.skipAny(GAP);
        if (!in.accept(':')) {
          throw in.error("expected ':'");
        }
      }
      items.add(read(in, depth + 1, count));
      in.skipAny(GAP);
      comma = in.accept(',');
    }
    return end == ')' && items.size() == 1 && !comma
        ? items.get(0)
        : new Literal(at, end == '}' ? Kind.DICTIONARY : Kind.LIST, "", keys, items);
  }

  /** Returns the text of a word, or the texts of a tuple's items with something between. */
  String joined(String between) {
    expect(kind != Kind.DICTIONARY, "a word or a list of them");
    return kind == Kind.LIST
        ? items.stream().map(item -> item.joined(between)).collect(Collectors.joining(between))
        : text;
  }

  /** Returns the value under a key of a dictionary, unless it is missing or None. */
  Optional<Literal> find(String key) {
    int k = Lists.transform(keys, Literal::text).indexOf(key);
    return k < 0 || items.get(k).text.matches("None|null")
        ? Optional.empty()
        : Optional.of(items.get(k));
  }

  Literal get(String key) {
    return find(key).orElseThrow(() -> at.error("expected the key '" + key + "'"));
  }

  /**
   * Refuses records that differ under a key that is not known, since they may be of different
   * states.
   */
  static void checkAlike(List<Literal> records, String known) {
    Map<String, String> seen = new HashMap<>();
    for (Literal record : records) {
      for (int k = 0; k < record.keys.size(); k++) {
        String key = record.keys.get(k).text;
        String value = record.items.get(k).flat();
        record
            .keys
            .get(k)
            .expect(
                key.matches(known) || seen.computeIfAbsent(key, first -> value).equals(value),
                "records of one state, but they differ under this key; remove it if it does not matter,");
      }
    }
  }

  private String flat() {
    return text + Lists.transform(items, Literal::flat);
  }

  Complex complex() {
    Cursor in = new Cursor(text);
    Optional<Entry> value = BadInputException.attempt(() -> new NumberGrammar(false).delimited(in));
    expect(
        value.isPresent() && in.peek() == 0 && Double.isFinite(value.get().value().abs()),
        "a number");
    return value.orElseThrow().value();
  }

  double number() {
    expect(complex().getImaginary() == 0, "a real number");
    return complex().getReal();
  }

  /** Returns all the numbers, however they are nested. */
  DoubleStream numbers() {
    return kind == Kind.LIST
        ? items.stream().flatMapToDouble(Literal::numbers)
        : DoubleStream.of(number());
  }

  void expect(boolean holds, String wanted) {
    if (!holds) {
      throw at.error("expected " + wanted);
    }
  }
}
