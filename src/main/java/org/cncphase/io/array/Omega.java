package org.cncphase.io.array;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/** Gives the letter omega its value: the one that the text defines, or else exp(2 pi i / d). */
final class Omega {

  private static final Pattern LETTER =
      Pattern.compile("(?<![a-hk-zA-Z_|])omega(?![a-hk-zA-Z_\\d])");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?:[,;]\\s{0,9}+)?(?:\\\\q?quad\\s{0,9}+)?(?:(?:where|with)\\s{1,9}+)?\\$?\\\\?omega *+(?::?=|\\\\equiv) *+([^\\n,;$=]{1,200}+)\\$?");
  private static final Pattern STARRED = Pattern.compile("omega\\*(?! *+[\\w(.*])");
  private static final Pattern WORD = Pattern.compile("(?<![\\w.])[A-Za-z]\\w*+");

  /** The order with which a text is read until its d is known. */
  private static final int FIRST_ORDER = 3;

  /** A phase that is written in decimals has the modulus 1 to this. */
  private static final double UNIMODULAR = 1e-3;

  private Omega() {}

  /** Returns whether omega stands among the numbers, and not only in a title. */
  static boolean isIn(String text) {
    return text.contains("omega")
        && DEFINITION
            .matcher(text)
            .replaceAll("")
            .strip()
            .replaceFirst("\\Aomega *+[=:]?\\n", "")
            .lines()
            .anyMatch(Omega::isAmongNumbers);
  }

  private static boolean isAmongNumbers(String line) {
    String numbers =
        line.substring(line.lastIndexOf('=') + 1)
            .replaceAll(
                "\\\\(?!omega)[a-zA-Z]++(?:\\{[a-z]++\\*?})?|\\b[\\w.]{1,20}+(?=\\(\\[)", " ");
    return LETTER.matcher(numbers).find()
        && WORD.matcher(LETTER.matcher(numbers).replaceAll(" "))
            .results()
            .allMatch(
                word -> NumberGrammar.knows(word.group()) || word.group().matches("[ij]\\d++"));
  }

  /** Reads a text that omega {@link #isIn}, given the reader of plain text. */
  static NumberArray read(Document document, String text, Function<Document, NumberArray> parser) {
    List<String> values = DEFINITION.matcher(text).results().map(match -> match.group(1)).toList();
    String body = Latex.plain(DEFINITION.matcher(text).replaceAll(""), document);
    UnaryOperator<String> with =
        value -> LETTER.matcher(body).replaceAll(Matcher.quoteReplacement("(" + value + ")"));
    if (values.size() > 1) {
      throw new BadInputException("omega is defined more than once");
    }
    if (STARRED.matcher(body).find()) {
      throw new BadInputException(
          "ambiguous: omega* may be a product or a conjugate; leave the star out, or write omega^-1");
    }
    if (values.size() == 1) {
      String value = Latex.plain(values.get(0).strip(), document).strip().replaceFirst("\\.$", "");
      // Another omega, such as a frequency, may stand in a title.
      Cursor in = new Cursor(value);
      if (!(Math.abs(new NumberGrammar(false).delimited(in).value().abs() - 1) < UNIMODULAR)) {
        throw BadInputException.of(
            "omega is defined as %s, which is no phase; write its value out", value);
      }
      return document.spelledAs(with.apply(value), parser);
    }
    NumberArray first = parser.apply(new Document(with.apply(root(FIRST_ORDER))));
    List<Integer> sides =
        first.shape.subList(Math.max(0, first.shape.size() - 2), first.shape.size());
    IntStream digits =
        String.join("", first.caption.labels()).chars().map(c -> Character.digit(c, 10));
    int d =
        first.caption.labels().isEmpty()
            ? Qudits.ofDimension(Collections.max(sides)).d()
            : Primes.nextPrime(Math.max(FIRST_ORDER, 1 + digits.max().orElseThrow()));
    if (d == 2 || first.caption.presumed() == 2) {
      throw new BadInputException(
          "for qubits omega has no agreed value; add a line such as omega = exp(i*pi/4)");
    }
    NumberArray array = document.spelledAs(with.apply(root(d)), parser);
    return array.with(array.caption.presuming(d));
  }

  private static String root(int d) {
    return "exp(2*pi*i/" + d + ")";
  }
}
