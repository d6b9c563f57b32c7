package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/** Gives the letter omega its value: the one that the text defines, or else exp(2 pi i / d). */
final class Omega {
  private static final int MAX_LENGTH = 4 << 20;
  private static final Pattern LETTER =
      Pattern.compile("(?<![a-hk-zA-Z_])omega(?![a-hk-zA-Z_\\d])");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?:[,;]\\s{0,9}+)?(?:\\\\q?quad\\s{0,9}+)?(?:(?:where|with)\\s{1,9}+)?\\$?\\\\?omega *+:?= *+([^\\n,;$=]{1,200}+)\\$?");
  private static final Pattern WORD = Pattern.compile("(?<![\\w.])[A-Za-z]\\w*+");

  /** The order with which a text is read until its d is known. */
  private static final int FIRST_ORDER = 3;

  private Omega() {}

  /** Returns whether omega stands among the numbers, and not only in a title or a comment. */
  static boolean isIn(String text) {
    return text.length() <= MAX_LENGTH
        && text.contains("omega")
        && TextCleaner.withoutComments(DEFINITION.matcher(text).replaceAll(""))
            .lines()
            .filter(line -> LETTER.matcher(line).find())
            .anyMatch(
                line ->
                    CharMatcher.anyOf("|[&").matchesAnyOf(line)
                        || line.contains("rangle")
                        || line.contains("\\ket")
                        || WORD.matcher(LETTER.matcher(line).replaceAll(" "))
                            .results()
                            .allMatch(word -> NumberGrammar.knows(word.group())));
  }

  /** Reads a text that omega {@link #isIn}, given the reader of plain text. */
  static NumberArray read(String text, Function<String, NumberArray> reader) {
    List<String> values = DEFINITION.matcher(text).results().map(match -> match.group(1)).toList();
    String body = Latex.plain(DEFINITION.matcher(text).replaceAll(""));
    Function<String, NumberArray> with =
        value ->
            reader.apply(
                LETTER.matcher(body).replaceAll(Matcher.quoteReplacement("(" + value + ")")));
    if (values.size() > 1) {
      throw new BadInputException("omega is defined more than once");
    }
    if (values.size() == 1) {
      return with.apply(
          Latex.plain(values.get(0).strip())
              .strip()
              .replace('{', '(')
              .replace('}', ')')
              .replaceFirst("\\.$", ""));
    }
    NumberArray first = with.apply(root(FIRST_ORDER));
    int d =
        first.caption.labels().isEmpty()
            ? Qudits.ofDimension(
                    Collections.max(
                        first.shape.subList(
                            Math.max(0, first.shape.size() - 2), first.shape.size())))
                .d()
            : Primes.nextPrime(
                Math.max(
                    FIRST_ORDER,
                    1
                        + String.join("", first.caption.labels())
                            .chars()
                            .map(c -> Character.digit(c, 10))
                            .max()
                            .orElseThrow()));
    if (d == 2) {
      throw new BadInputException(
          "for qubits omega has no agreed value; add a line such as omega = exp(i*pi/4)");
    }
    NumberArray array = d == FIRST_ORDER ? first : with.apply(root(d));
    return array.with(array.caption.withOmega(d));
  }

  private static String root(int d) {
    return "exp(2*pi*i/" + d + ")";
  }
}
