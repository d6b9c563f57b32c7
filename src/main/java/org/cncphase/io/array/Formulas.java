package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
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
      Pattern.compile("\\w{0,40}+\\(\\[([\\w'\",\\s]++)],\\s*+coeffs=\\[([^]]++)]\\)");

  /** The longest text in which LaTeX and omega are looked for. */
  private static final int MAX_LENGTH = 4 << 20;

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
    Function<Document, NumberArray> sum =
        plain ->
            plain
                .part(DiracText::read)
                .or(() -> plain.part(Formulas::pauliSum))
                .orElseThrow(() -> new BadInputException("not a sum of kets"));
    return new Document(TextDecoder.plain(text)).read(all -> inPlainText(all, sum), note -> {});
  }

  /** Runs a parser of plain text, after spelling out any LaTeX and omega. */
  static NumberArray inPlainText(Document document, Function<Document, NumberArray> parser) {
    Cursor written = document.restAsWritten();
    if (written.end - written.at > MAX_LENGTH
        || !(written.text.contains("\\") || written.text.contains("omega"))) {
      return parser.apply(document);
    }
    String text = "\n".repeat(written.line() - 1) + written.rest();
    if (Omega.isIn(document.rest().rest())) {
      return Omega.read(document, text, parser);
    }
    String plain = Latex.plain(text, document);
    return plain.equals(text) ? parser.apply(document) : document.spelledAs(plain, parser);
  }

  private static boolean isPauliSum(String sum) {
    return IN_SUM.matcher(sum).find()
        && DiracText.PAULI.matcher(sum).find(sum.lastIndexOf('\n') + 1)
        && NO_SUM.matchesNoneOf(sum)
        && DiracText.PAULI.matcher(sum.replaceAll("(?<![A-Z])I(?![A-Z])", "")).find()
        && WORD.matcher(DiracText.PAULI.matcher(sum).replaceAll(" "))
            .results()
            .allMatch(word -> NumberGrammar.knows(word.group().replaceFirst("^e\\d++$", "e")));
  }

  /**
   * Reads a text that is one sum of Pauli strings, perhaps after a name; nothing if it is something
   * else.
   */
  static Optional<NumberArray> pauliSum(Document document) {
    Cursor in = document.rest();
    if (in.end > DiracText.MAX_LENGTH) {
      return Optional.empty();
    }
    in.skipAny(" \t\n");
    int start = in.at;
    Matcher lists = TWO_LISTS.matcher(in.rest().strip());
    if (lists.matches()) {
      List<String> strings = Table.cells(lists.group(1).replace('\n', ' '), "a,b");
      List<String> values = Table.cells(lists.group(2).replace('\n', ' '), "a,b");
      if (strings.size() != values.size()) {
        throw BadInputException.of(
            "it has %d Pauli strings, but %d coefficients", strings.size(), values.size());
      }
      document.header(in.range(start, in.text.indexOf('(', start)));
      String sum =
          Streams.zip(
                  values.stream(), strings.stream(), (value, string) -> "(" + value + ")*" + string)
              .collect(Collectors.joining("+"));
      document.claim(start, in.end);
      return Optional.of(DiracText.pauliSum(new Cursor(sum)));
    }
    in.accept(NAME);
    document.header(in.range(start, in.at));
    document.claim(in.at, in.end);
    return isPauliSum(in.rest().strip()) ? Optional.of(DiracText.pauliSum(in)) : Optional.empty();
  }
}
