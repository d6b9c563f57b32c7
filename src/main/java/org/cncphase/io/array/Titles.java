package org.cncphase.io.array;

import com.google.common.base.Ascii;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/** The lines of text before a file's numbers. A line of numbers must never pass for one. */
final class Titles {
  private static final Pattern KNOWN =
      Pattern.compile(
          "\\d++(?:[*x]\\d++ ++|-)[A-Za-z]{3}|\\d{4}-\\d\\d-\\d\\d\\b|\\d\\d?[/.]\\d\\d?[/.]\\d{4}\\b|```");
  private static final Pattern BRA =
      Pattern.compile(
          "(?i)Quantum object.{0,400}type ?= ?'?(?:operator-)?bra|Bra\\(dim=|.{0,40}adjoint\\(::Vector");
  private static final Pattern WORD =
      Pattern.compile("(?<![\\w.])(?![ij]\\d++\\.\\d)[A-Za-z?][\\w?]*+");
  private static final Pattern BULLET = Pattern.compile("\\*++ ++");
  private static final Pattern CALL = Pattern.compile("[-+(]*+\\w++[(\\[]");
  private static final Pattern DATA =
      Pattern.compile("(?i)\\W*+(?:n/?a|null|none|missing|indeterminate)\\b");
  private static final Pattern NUMBER = Pattern.compile("\\d");
  private static final Pattern DECIMAL = Pattern.compile("[-+(]*+\\d*+\\.\\d");
  private static final Pattern LIKE_DATA =
      Pattern.compile("(?i)\\d\\.\\d|/sqrt|^\\w\\w++\\s*+[=,;\\t]\\s*+[-\\d\\s,;]++$");

  /** One word that does not name the column may stand where an entry was. */
  private static final Pattern ONE_CELL =
      Pattern.compile("(?i)(?!.*(?:psi|phi|ket|amp|state|vec|val))\\S++(?<![:=])");

  private static final Pattern QUANTUM_OPTICS =
      Pattern.compile("\\w*+\\(dim=|basis(?: left| right)?:");
  private static final int MAX_LINES = 1000;

  private int count;
  private String first = "";
  private String last = "";
  private boolean bra;
  private final boolean all;

  /** Moves the cursor past the titles. */
  Titles(Cursor in) {
    for (in.skipAny(" \t\n"); in.peek() != 0 && isTitle(in); in.skipAny(" \t\n")) {
      last = in.text.substring(in.at, Math.min(in.lineEnd(), in.at + 500)).strip();
      first = count++ == 0 ? last : first;
      if (count > MAX_LINES) {
        throw in.error("no numbers within the limit of " + MAX_LINES + " title lines,");
      }
      bra |= BRA.matcher(last).lookingAt();
      in.at = in.lineEnd();
      // A title that is set apart is no row of the table.
      last = in.peek(1) == '\n' ? "" : last;
    }
    all = in.peek() == 0;
  }

  /** Returns whether titles are all that the text holds. */
  boolean areAll() {
    return all;
  }

  /** Says why a text was all taken for titles. */
  static BadInputException refusal(String original, String cleaned) {
    Matcher number = NUMBER.matcher(cleaned);
    if (!number.find()) {
      return new BadInputException(
          NUMBER.matcher(original).find()
              ? "all its numbers are in comments, which start with # or %"
              : "no numbers were found");
    }
    Matcher decimal = DECIMAL.matcher(cleaned);
    int start = cleaned.lastIndexOf('\n', decimal.find() ? decimal.start() : number.start()) + 1;
    Cursor line = new Cursor(cleaned, start, cleaned.length());
    line.at =
        WORD.matcher(cleaned)
            .region(start, line.lineEnd())
            .results()
            .filter(word -> !NumberGrammar.knows(word.group()))
            .findFirst()
            .map(MatchResult::start)
            .orElse(start);
    return line.error(
        "every line was taken for a title, since it has words that are no numbers or labels, as");
  }

  /** Returns the array as the titles describe it, unless one of them may have been part of it. */
  NumberArray apply(NumberArray array, Consumer<String> notes) {
    boolean lacking =
        array.normSquared() < 1
            && (!array.isReal() || count > 1)
            && ONE_CELL.matcher(last).matches();
    boolean whole =
        array.isKet()
            ? array.isNormalised()
            : array.shape.size() != 2
                || array.isSquare()
                || array.isNormalised()
                || array.shape.get(1) == 2;
    if (DATA.matcher(last).lookingAt() || (!whole && (lacking || LIKE_DATA.matcher(last).find()))) {
      throw BadInputException.of(
          "ambiguous: the line '%s' may be a title or hold entries; start a title with #, and put a named array in brackets",
          Ascii.truncate(last, 40, "..."));
    }
    if (count > 0) {
      notes.accept(
          "skipped "
              + count
              + " title line(s), starting '"
              + Ascii.truncate(first, 40, "...")
              + "'");
    }
    return bra ? array.conjugate() : array;
  }

  private static boolean isTitle(Cursor in) {
    int end = in.lineEnd();
    if (BracketedText.START.matcher(in.text).region(in.at, Math.min(in.end, end + 200)).lookingAt()
        || TableText.isHeading(new Cursor(in.text, in.at, in.end))) {
      return false;
    }
    Cursor line = new Cursor(in.text, in.at, end);
    line.skipAny(" \t,;\"");
    if (line.peek() == 0
        || QUANTUM_OPTICS.matcher(in.text).region(line.at, end).lookingAt()
        || KNOWN.matcher(in.text).region(line.at, end).lookingAt()) {
      return true;
    }
    if (DECIMAL.matcher(in.text).region(line.at, end).lookingAt()
        && !in.text.startsWith("\n\n", end)) {
      return false;
    }
    Cursor rule = new Cursor(in.text, line.at, end);
    if (rule.skipAny("-=*_? ") && rule.peek() == 0 && end - line.at > 2) {
      return true;
    }
    long unknown =
        WORD.matcher(in.text)
            .region(line.at, Math.min(end, line.at + 400))
            .results()
            .filter(word -> !NumberGrammar.knows(word.group()))
            .count();
    line.accept(BULLET);
    boolean startsAsText =
        Character.isLetter(line.peek()) && !CALL.matcher(in.text).region(line.at, end).lookingAt();
    return unknown >= (startsAsText ? 1 : 2);
  }
}
