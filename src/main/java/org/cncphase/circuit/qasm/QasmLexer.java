package org.cncphase.circuit.qasm;

import com.google.common.base.Ascii;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.CircuitBuilder;

/** The words of an OpenQASM text, read one at a time, and the count of the work done on them. */
final class QasmLexer {
  // The word after the last one.
  private static final String END = "";

  private static final int MAX_STEPS = 50_000_000;
  private static final int MAX_KEPT = 2_000_000;
  private static final int MAX_WORD = 1000;
  private static final int MAX_LIST = 10_000;
  private static final Set<String> OPENING = Set.of("(", "[", "{");
  private static final Set<String> CLOSING = Set.of(")", "]", "}");
  // The other statements that need not end in a semicolon.
  private static final Set<String> OPEN_ENDED =
      Set.of("box", "cal", "def", "defcal", "gate", "pragma", "switch", "while");
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{L}\\p{Nl}_$][\\p{L}\\p{M}\\p{N}_]*+"
              + "|0[bBoxX][\\p{XDigit}_]++|\\d++(?:_\\d++)++"
              + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|\"[^\"\\n]*+\"|'[^'\\n]*+'"
              + "|->|\\*\\*|[=!<>]=|&&|\\|\\||/\\*|(?s:.)");

  /** The line of the word that was taken last. */
  int line = 1;

  private final String text;
  private final Matcher matcher;
  private int at;
  private int lineAhead = 1;
  private String ahead = END;
  private long steps;
  private long kept;

  /** A place to return to. */
  record Mark(int at, int line, String word) {}

  QasmLexer(String text) {
    this.text = text;
    matcher = WORD.matcher(text);
    advance();
  }

  private void advance() {
    for (int end = gapEnd(); end > at; end = gapEnd()) {
      // Comments count, since a loop reads them again.
      spend((end - at) / 16);
      for (; at < end; at++) {
        lineAhead += text.charAt(at) == '\n' ? 1 : 0;
      }
    }
    ahead = matcher.region(at, text.length()).lookingAt() ? matcher.group() : END;
    at += ahead.length();
  }

  /** Returns the end of the blanks or of the comment that start here. */
  private int gapEnd() {
    if (text.startsWith("//", at)) {
      int end = text.indexOf('\n', at);
      return end < 0 ? text.length() : end;
    }
    if (text.startsWith("/*", at)) {
      int end = text.indexOf("*/", at + 2);
      return end < 0 ? at : end + 2;
    }
    int end = at;
    while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Counts work, so that no nesting of definitions and loops can run for long. */
  void spend(long count) {
    steps += count;
    if (steps > MAX_STEPS) {
      throw BadInputException.of(
          "the file takes more than the limit of %,d steps to read and expand", MAX_STEPS);
    }
  }

  /**
   * Counts words that stay in memory: those of definitions and conditions, and members of slices.
   */
  void keep(long count) {
    kept += count;
    if (kept > MAX_KEPT) {
      throw BadInputException.of(
          "the definitions, conditions and slices have more than the limit of %,d words", MAX_KEPT);
    }
  }

  long spent() {
    return steps;
  }

  String peek() {
    return ahead;
  }

  /** Returns whether the next word is on a line. */
  boolean isOnLine(int number) {
    return !ahead.isEmpty() && lineAhead == number;
  }

  /** Returns the word after the next one. */
  String peekSecond() {
    Mark here = mark();
    advance();
    String second = ahead;
    rewind(here);
    return second;
  }

  String next() {
    String word = ahead;
    line = word.isEmpty() ? line : lineAhead;
    if (word.equals("/*")) {
      throw new BadInputException("this comment has no closing */");
    }
    if (word.length() > MAX_WORD) {
      throw BadInputException.of("%s is over the limit of %,d characters", quote(word), MAX_WORD);
    }
    spend(1 + word.length() / 16);
    advance();
    return word;
  }

  boolean accept(String word) {
    boolean found = ahead.equals(word);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw BadInputException.of("expected '%s', but found %s", word, quote(ahead));
    }
  }

  /** Takes the name of something. */
  String name(String what) {
    String word = next();
    if (!isName(word)) {
      throw BadInputException.of("expected %s, but found %s", what, quote(word));
    }
    return word;
  }

  /** Takes items between commas, which may be none, and the word that ends them. */
  <T> List<T> listUntil(String end, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!ahead.equals(end) && (items.isEmpty() || accept(","))) {
      items.add(item.get());
      if (items.size() > MAX_LIST) {
        throw BadInputException.of("a list has more than the limit of %,d items", MAX_LIST);
      }
    }
    expect(end);
    return items;
  }

  /** Skips to a word that is in no further brackets, and past it. */
  void skipPast(String end) {
    for (int open = 0; !ahead.isEmpty() && (open > 0 || !ahead.equals(end)); ) {
      open += OPENING.contains(ahead) ? 1 : CLOSING.contains(ahead) ? -1 : 0;
      if (open < 0) {
        break;
      }
      next();
    }
    expect(end);
  }

  /** Skips a block or one statement, which is at some depth of nesting. */
  void skipStatement(int depth) {
    checkDepth(depth);
    if (accept("{")) {
      skipPast("}");
    } else if (accept("if")) {
      expect("(");
      skipPast(")");
      skipStatement(depth + 1);
      if (accept("else")) {
        skipStatement(depth + 1);
      }
    } else if (accept("for")) {
      skipPast("in");
      skipPast(next().equals("{") ? "}" : "]");
      skipStatement(depth + 1);
    } else if (isName(ahead) && !OPEN_ENDED.contains(ahead)) {
      skipPast(";");
    } else {
      throw BadInputException.of("in an empty loop, %s needs braces around it", quote(next()));
    }
  }

  static void checkDepth(int depth) {
    if (depth > CircuitBuilder.MAX_NESTING) {
      throw BadInputException.of(
          "blocks are nested deeper than the limit of %d", CircuitBuilder.MAX_NESTING);
    }
  }

  Mark mark() {
    return new Mark(at, lineAhead, ahead);
  }

  /** Returns a lexer at the same place. */
  QasmLexer copy() {
    QasmLexer copy = new QasmLexer(text);
    copy.rewind(mark());
    return copy;
  }

  /** Returns the value of a whole number in any base, or of a string of bits in quotes. */
  static Optional<BigInteger> integer(String word) {
    String digits = word.replace("_", "").toLowerCase(Locale.ROOT);
    if (digits.matches("\"[01]++\"|0b[01]++")) {
      return Optional.of(new BigInteger(digits.replaceAll("0b|\"", ""), 2));
    }
    if (digits.matches("0x\\p{XDigit}++|0o[0-7]++")) {
      return Optional.of(new BigInteger(digits.substring(2), digits.charAt(1) == 'x' ? 16 : 8));
    }
    return word.matches("\\d[\\d_]*+") ? Optional.of(new BigInteger(digits)) : Optional.empty();
  }

  void rewind(Mark mark) {
    at = mark.at;
    lineAhead = mark.line;
    ahead = mark.word;
  }

  static boolean isName(String word) {
    return !word.isEmpty()
        && (Character.isAlphabetic(word.codePointAt(0)) || word.charAt(0) == '_');
  }

  static String quote(String word) {
    return word.isEmpty() ? "the end of the file" : "'" + Ascii.truncate(word, 40, "...") + "'";
  }
}
