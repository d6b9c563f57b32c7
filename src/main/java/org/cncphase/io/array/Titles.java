package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;

/** The lines above a file's data. A row that is damaged must never pass for one. */
final class Titles {
  /** A line that starts with a number and has no word. */
  static final Pattern NUMBERS =
      Pattern.compile(
          "[\\s,;\"(\\[{+-]*+\\.?\\d[^a-hk-z]*+$(?<![-/.]\\d\\d?[-/.]\\d{2,4}[\\s,;\"]{0,99})");

  /** What programs print above an array, dates, and rules. */
  private static final Pattern PRINTED =
      Pattern.compile(
          "[\\s,;\"]*+(?:\\d++(?:[*x]\\d++ ++|-)[A-Za-z]{3}|\\d{4}-\\d\\d-\\d\\d\\b|\\d\\d?[/.]\\d\\d?[/.]\\d{4}\\b|```|[-=*_?][-=*_? ]{2,}+$"
              + "|\\w*+\\(dim=|basis(?: left| right)?:|Dim \\d++: \\(dim=|NDTensors\\.|(?<=}\\n {0,9})\\d++\\*\\d++$)");

  /** The names of what people note above a table. */
  private static final Pattern NOTED =
      Pattern.compile(
          "(?i)\\W*+(?:shots|runs?|seed|date|time|[nd]|dims?|dimensions?|(?:n|num)?_?qu(?:bi|tri|di)ts?|sample|step|fig(?:ure)?|table|experiment|trial|version|fidelity|purity|noise)(?![\\w/])");

  private static final Pattern WORD =
      Pattern.compile("(?<![\\w.])(?![ij]\\d++\\.\\d)[A-Za-z?][\\w?]*+");
  private static final Pattern AS_TEXT =
      Pattern.compile("[ \\t,;\"]*+(?:\\*++ ++)?(?!\\w++[(\\[])[A-Za-z]");
  private static final Pattern MISSING =
      Pattern.compile("(?i)\\W*+(?:n/?a|null|none|missing|indeterminate)\\b");
  private static final Pattern DECIMAL = Pattern.compile("[ \\t,;\"]*+[-+(]*+\\d*+\\.\\d");
  private static final Pattern LIKE_DATA =
      Pattern.compile("(?i)\\d\\.\\d|/sqrt|^\\w\\w++\\s*+[=,;\\t]\\s*+[-\\d\\s,;]++$");

  /** One word that does not name the column may stand where an entry was. */
  private static final Pattern ONE_CELL =
      Pattern.compile("(?i)(?!.*(?:psi|phi|ket|amp|state|vec|val))\\s*+\\S++(?<![:=])\\s*+");

  private Titles() {}

  /** Claims the lines up to an index as titles, and refuses one that may be data. */
  static void claim(Document document, int end, Predicate<Cursor> mayBeData) {
    for (Cursor line : Document.lines(document.rest().range(document.rest().at, end))) {
      if (!isPrinted(line) && mayBeData.test(line)) {
        throw line.error(
            "ambiguous: this may be a title or hold entries; correct it, or start a title with #,");
      }
      document.title(line);
    }
  }

  private static boolean isPrinted(Cursor line) {
    return line.matcher(PRINTED).useTransparentBounds(true).lookingAt();
  }

  /**
   * Returns whether a line has a number in a cell, as the rows below it have. Above decimals, a
   * whole number from 2 on is no entry.
   *
   * @param gap what ends the first cell of those rows
   */
  static boolean hasNumericCell(Cursor line, Cursor row, char gap) {
    String text = line.rest();
    boolean statement = CharMatcher.anyOf(":=").matchesAnyOf(text);
    Table.Row cells = Table.split(line, false);
    if (gap == ':' || gap == '=') {
      cells = Table.split(line, gap, false);
    } else if (cells.delimiter() == Table.BLANKS
        ? statement || gap != Table.BLANKS
        : statement && cells.delimiter() != gap) {
      return false;
    }
    boolean decimals = row.rest().contains(".");
    return !line.sees(NOTED)
        && cells.texts().stream()
            .filter(cell -> !decimals || !cell.matches("[2-9]|[1-9]\\d++"))
            .anyMatch(cell -> cell.matches(".*\\d.*") && isNumber(cell));
  }

  private static boolean isNumber(String cell) {
    Cursor in = new Cursor(cell.replace(',', '.'));
    return BadInputException.attempt(() -> new NumberGrammar(false).delimited(in)).isPresent()
        && in.peek() == 0;
  }

  /** Returns the lines of words at the top of a text that has no labels. */
  static List<Cursor> above(Cursor text) {
    return Streams.stream(Document.lines(text).iterator())
        .takeWhile(line -> isWords(line, text.end))
        .limit(1001)
        .toList();
  }

  private static boolean isWords(Cursor line, int end) {
    if (isPrinted(line)) {
      return true;
    }
    return !line.range(line.at, Math.min(end, line.end + 200)).sees(BracketedText.START)
        && !line.sees(BareText.COLUMNS)
        && (!line.sees(DECIMAL) || isSetApart(line))
        && unknownWords(line.range(line.at, Math.min(line.end, line.at + 400))).count()
            >= (line.sees(AS_TEXT) ? 1 : 2);
  }

  private static Stream<MatchResult> unknownWords(Cursor line) {
    return line.matcher(WORD).results().filter(word -> !NumberGrammar.knows(word.group()));
  }

  static boolean isSetApart(Cursor line) {
    return line.text.startsWith("\n\n", line.end);
  }

  /** Returns whether the last of some titles may have been entries of the array below it. */
  static boolean mayBeIn(NumberArray array, List<Cursor> titles) {
    Cursor last = titles.get(titles.size() - 1);
    boolean lacking =
        array.normSquared() < 1
            && (!array.isReal() || titles.size() > 1)
            && last.matcher(ONE_CELL).matches();
    boolean whole =
        array.isKet()
            ? array.isNormalised()
            : array.shape.size() != 2
                || array.isSquare()
                || array.isNormalised()
                || array.shape.get(1) == 2;
    return !isSetApart(last)
        && (last.sees(MISSING) || (!whole && (lacking || last.matcher(LIKE_DATA).find())));
  }

  /** Says why a text was all taken for titles. */
  static BadInputException refusal(Document document) {
    FluentIterable<Cursor> lines =
        Document.lines(document.rest()).filter(line -> line.rest().matches(".*\\d.*"));
    if (lines.isEmpty()) {
      return new BadInputException(
          CharMatcher.inRange('0', '9').matchesAnyOf(document.restAsWritten().rest())
              ? "all its numbers are in comments, which start with # or %"
              : "no numbers were found");
    }
    Cursor line = lines.firstMatch(one -> one.matcher(DECIMAL).find()).or(lines.iterator().next());
    line.at = unknownWords(line).findFirst().map(MatchResult::start).orElse(line.at);
    return line.error(
        "every line was taken for a title, since it has words that are no numbers or labels, as");
  }
}
