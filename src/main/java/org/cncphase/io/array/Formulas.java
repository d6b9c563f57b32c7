package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.TextDecoder;

/**
 * States that are written as formulas: in Dirac notation or as a sum of Pauli strings, perhaps in
 * LaTeX.
 */
public final class Formulas {
  private static final Pattern NAME = Pattern.compile("[^=\\n]{1,100}+=");

  /** A Pauli string after a sign, a factor or a bracket, and nothing that only a table has. */
  private static final Pattern IN_SUM =
      Pattern.compile("[-+*(\\d)] *+(?:" + DiracText.PAULI.pattern() + ")");

  private static final CharMatcher NO_SUM = CharMatcher.anyOf(",:|[]{}\"\t");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+");

  /** A list of Pauli strings, and then a list of their coefficients. */
  private static final Pattern TWO_LISTS =
      Pattern.compile("\\w{0,40}+\\(\\[([IXYZ'\",\\s]++)],\\s*+coeffs=\\[([^]]++)]\\)");

  private Formulas() {}

  /** Returns whether a STATE of the command line is a formula. */
  public static boolean isOne(String text) {
    String plain = TextDecoder.plain(text);
    return DiracText.KET.matcher(DiracText.inDigits(plain)).find()
        || plain.contains("\\rangle")
        || plain.contains("\\ket{")
        || (plain.matches("(?s).*[-+/].*") && isPauliSum(plain));
  }

  /** Reads a text that {@link #isOne}. */
  public static NumberArray parse(String text) {
    Function<String, NumberArray> reader =
        plain ->
            DiracText.read(plain)
                .or(() -> pauliSum(plain))
                .orElseThrow(() -> new BadInputException("not a sum of kets"));
    String plain = TextDecoder.plain(text);
    return Omega.isIn(plain) ? Omega.read(plain, reader) : reader.apply(Latex.plain(plain));
  }

  private static boolean isPauliSum(String sum) {
    return IN_SUM.matcher(sum).find()
        && DiracText.PAULI.matcher(sum).find(sum.lastIndexOf('\n') + 1)
        && NO_SUM.matchesNoneOf(sum)
        && DiracText.PAULI.matcher(sum.replaceAll("(?<![IXYZ])I(?![IXYZ])", "")).find()
        && WORD.matcher(DiracText.PAULI.matcher(sum).replaceAll(" "))
            .results()
            .allMatch(word -> NumberGrammar.knows(word.group().replaceFirst("^e\\d++$", "e")));
  }

  /**
   * Reads a text that is one sum of Pauli strings, perhaps after a name; nothing if it is something
   * else.
   */
  static Optional<NumberArray> pauliSum(String original) {
    if (original.length() > DiracText.MAX_LENGTH) {
      return Optional.empty();
    }
    Cursor in = new Cursor(TextCleaner.withoutComments(original).strip());
    Matcher lists = TWO_LISTS.matcher(in.text);
    if (lists.matches()) {
      List<String> strings =
          Splitter.on(',')
              .trimResults(CharMatcher.anyOf("IXYZ").negate())
              .splitToList(lists.group(1));
      List<String> values = Splitter.on(',').trimResults().splitToList(lists.group(2));
      if (strings.size() != values.size()) {
        throw BadInputException.of(
            "it has %d Pauli strings, but %d coefficients", strings.size(), values.size());
      }
      return Optional.of(
          DiracText.pauliSum(
              Streams.zip(
                      values.stream(),
                      strings.stream(),
                      (value, string) -> "(" + value + ")*" + string)
                  .collect(Collectors.joining("+")),
              0));
    }
    in.accept(NAME);
    return isPauliSum(in.text.substring(in.at))
        ? Optional.of(DiracText.pauliSum(in.text, in.at))
        : Optional.empty();
  }
}
