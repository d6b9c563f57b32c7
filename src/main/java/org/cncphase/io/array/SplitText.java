package org.cncphase.io.array;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/**
 * Texts that are more than one array: a real and an imaginary part, or a matrix with results below
 * it.
 */
final class SplitText {
  /** The words of a heading. Any other, such as percent, may change what the numbers mean. */
  private static final String WORD =
      "(?:parts?|of|the|density|matrix|state|vector|components?|(?:rho|psi|dm)\\d?|exp|q?quad|mathrm|text|operatorname|hat|left|right|\\d++[x*]\\d++)(?![a-z])";

  private static final String GAP = "[ \\t#%*$(){}\\[\\\\,_.\"]{0,20}+";
  private static final String BEFORE = "(?im)^(?:" + GAP + WORD + "){0,6}+" + GAP;
  private static final String AFTER =
      "(?![a-z\\d])(?:" + GAP + WORD + "){0,6}+[ \\t)}\\]$\"]*+(?:[=:,;]|$|(?=[-+.\\d\\[]))";
  private static final Pattern REAL = Pattern.compile(BEFORE + "re(?:al)?" + AFTER);
  private static final Pattern IMAGINARY = Pattern.compile(BEFORE + "im(?:ag(?:inary)?)?" + AFTER);

  /** The middle of A + iB. */
  private static final Pattern PLUS_I =
      Pattern.compile(
          "(?<=]|]\\))\\s*+([-+])\\s*+(?:1?(?:im|[ijI])|\\(i\\))\\s*+\\*?\\s*+(?=[\\w.]{0,20}+\\(?\\[)");

  /** A name with its value. A name that may be about the matrix's own entries is none. */
  private static final Pattern RESULT =
      Pattern.compile(
          "(?i)(?![^=:]*?(?<![a-z])(?:im(?:ag\\w*+)?|scale\\w*+|factors?|units?|order\\w*+|basis|transpose\\w*+|row\\w*+)(?![a-z]))(?!.*(?:\\[\\s*+\\[|;))(?:[a-z<][^=:\\[]{0,60}+[=:].{1,200}+|[a-z][a-z_ ]{3,60}[ ,\\t][-+]?[\\d.]++(?:e[-+]?\\d++)?%?)");

  private static final int MAX_RESULTS = 100;

  private SplitText() {}

  /**
   * Reads two parts that stand under their headings, in either order; nothing if the text has none.
   */
  static Optional<NumberArray> underHeadings(
      String text, Function<String, Optional<NumberArray>> reader) {
    if (!text.contains("m") && !text.contains("M")) {
      return Optional.empty();
    }
    List<MatchResult> im = IMAGINARY.matcher(text).results().limit(2).toList();
    List<MatchResult> re =
        im.size() == 1 ? REAL.matcher(text).results().limit(2).toList() : List.of();
    if (re.size() != 1 || re.get(0).start() == im.get(0).start()) {
      return Optional.empty();
    }
    Cursor above =
        new Cursor(
            TextCleaner.withoutComments(
                text.substring(0, Math.min(re.get(0).start(), im.get(0).start()))));
    if (!new Titles(above).areAll()) {
      return Optional.empty();
    }
    BiFunction<MatchResult, MatchResult, Optional<NumberArray>> part =
        (own, other) ->
            reader.apply(
                text.substring(
                    own.end(),
                    other.start() > own.start()
                        ? Math.max(own.end(), other.start())
                        : text.length()));
    return part.apply(re.get(0), im.get(0))
        .flatMap(
            real -> part.apply(im.get(0), re.get(0)).map(imaginary -> joined(real, imaginary)));
  }

  /**
   * Reads two arrays in brackets that are joined as A + iB; nothing if the text is something else.
   */
  static Optional<NumberArray> asSum(String text, Function<String, NumberArray> reader) {
    Matcher middle = PLUS_I.matcher(text);
    if (text.indexOf(']') < 0 || !middle.find()) {
      return Optional.empty();
    }
    NumberArray sum =
        joined(
            reader.apply(text.substring(0, middle.start())),
            reader.apply(text.substring(middle.end())));
    return Optional.of(middle.group(1).equals("-") ? sum.conjugate() : sum);
  }

  static NumberArray joined(NumberArray re, NumberArray im) {
    return re.withImaginary(im)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "'re' (%s) and 'im' (%s) must be real and of one shape, with the same labels",
                    re.describe(), im.describe()));
  }

  /**
   * Returns where the last lines start that each give a result, such as a fidelity; the length if
   * there are none.
   */
  static int results(String text) {
    int start = text.length();
    for (int end = start, lines = 0; end > 0 && lines < MAX_RESULTS; lines++) {
      int from = text.lastIndexOf('\n', end - 1) + 1;
      String line = end - from > 300 ? "0" : text.substring(from, end).strip();
      if (!line.isEmpty() && !RESULT.matcher(line).matches()) {
        break;
      }
      start = line.isEmpty() ? start : from;
      end = from - 1;
    }
    return start;
  }
}
