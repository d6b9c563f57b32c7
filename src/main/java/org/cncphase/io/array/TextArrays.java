package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;

/**
 * Finds the one array of a text, in whichever notation, whole or as a real and an imaginary part.
 */
final class TextArrays {
  /**
   * The words of a part's heading. Any other, such as percent, may change what the numbers mean.
   */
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

  private TextArrays() {}

  static NumberArray read(Document document) {
    Cursor all = document.rest();
    Cursor results = all.range(results(all), all.end);
    Optional<NumberArray> above =
        results.at == all.end
            ? Optional.empty()
            : BadInputException.attempt(
                    () ->
                        document.part(
                            all.at,
                            results.at,
                            part -> Optional.of(parts(part)).filter(TextArrays::isWhole)))
                .flatMap(found -> found);
    if (above.isPresent()) {
      document.header(results);
      document.note("skipped the results below the state, from '" + results.brief() + "' on");
    }
    return above.orElseGet(() -> parts(document));
  }

  /** Returns where the last lines start that each give a result, such as a fidelity. */
  private static int results(Cursor all) {
    int start = all.end;
    for (int end = start, lines = 0; end > all.at && lines < MAX_RESULTS; lines++) {
      int from = Math.max(all.at, all.text.lastIndexOf('\n', end - 1) + 1);
      String line =
          end - from > 300
              ? "0"
              : CharMatcher.anyOf(" \t,").trimFrom(all.text.substring(from, end));
      if (!line.isEmpty() && !RESULT.matcher(line).matches()) {
        break;
      }
      start = line.isEmpty() ? start : from;
      end = from - 1;
    }
    return start;
  }

  /** Returns whether lines below an array cannot have been entries of it. */
  private static boolean isWhole(NumberArray array) {
    return array.re.length > 1
        && (array.isSquare()
            || (array.isKet() && array.isNormalised() && array.caption.labels().isEmpty()));
  }

  /** Reads two parts that stand under their headings, in either order, or else one array. */
  private static NumberArray parts(Document document) {
    Cursor raw = document.restAsWritten();
    List<MatchResult> im =
        Stream.of("im", "Im", "IM").anyMatch(raw.text::contains)
            ? raw.matcher(IMAGINARY).results().limit(2).toList()
            : List.of();
    List<MatchResult> re =
        im.size() == 1 ? raw.matcher(REAL).results().limit(2).toList() : List.of();
    if (re.size() != 1) {
      return whole(document);
    }
    boolean realFirst = re.get(0).start() < im.get(0).start();
    MatchResult first = (realFirst ? re : im).get(0);
    MatchResult second = (realFirst ? im : re).get(0);
    Cursor above = document.rest().range(raw.at, first.start());
    if (first.end() > second.start()
        || Document.isBlank(above.range(first.end(), second.start()))
        || Titles.above(above).size() < Document.lines(above).size()) {
      return whole(document);
    }
    Titles.claim(document, first.start(), line -> false);
    BiFunction<MatchResult, Integer, NumberArray> part =
        (heading, end) -> {
          document.header(raw.range(heading.start(), heading.end()));
          return document.part(heading.end(), end, own -> Optional.of(whole(own))).orElseThrow();
        };
    NumberArray upper = part.apply(first, second.start());
    NumberArray lower = part.apply(second, raw.end);
    return realFirst ? upper.withImaginary(lower) : lower.withImaginary(upper);
  }

  private static NumberArray whole(Document document) {
    return Formulas.inPlainText(document, plain -> labelled(plain).orElseGet(() -> sum(plain)));
  }

  private static Optional<NumberArray> labelled(Document document) {
    try {
      return document
          .part(part -> DictionaryText.read(part, false))
          .or(() -> document.part(LabelledText::read))
          .or(() -> document.part(DiracText::read))
          .or(() -> document.part(Formulas::pauliSum));
    } catch (BadInputException refusal) {
      // A sum may start as a row of a table does: II + 0.3 XX.
      return Optional.of(document.part(Formulas::pauliSum).orElseThrow(() -> refusal));
    }
  }

  /** Reads bare numbers, which may be two arrays in brackets that are joined as A + iB. */
  private static NumberArray sum(Document document) {
    Cursor all = document.rest();
    Matcher middle = all.matcher(PLUS_I);
    if (all.text.indexOf(']') < 0 || !middle.find()) {
      return BareText.read(document);
    }
    Function<Document, Optional<NumberArray>> bare = part -> Optional.of(BareText.read(part));
    NumberArray real = document.part(all.at, middle.start(), bare).orElseThrow();
    document.claim(middle.start(), middle.end());
    NumberArray sum = real.withImaginary(document.part(bare).orElseThrow());
    return middle.group(1).equals("-") ? sum.conjugate() : sum;
  }
}
