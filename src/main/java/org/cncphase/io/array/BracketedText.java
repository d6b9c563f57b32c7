package org.cncphase.io.array;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/** Reads an array in brackets or braces, as Python, MATLAB, Julia and Mathematica write one. */
final class BracketedText {
  /** A call whose name says that it holds an array. Any other, such as diag, may change it. */
  private static final String WRAPPER =
      "(?:(?:\\w{1,20}\\.){0,3}\\w{0,20}?(?:array|matrix|tensor|vector|state|ket|Qobj|MatrixForm|constant)\\(\\s*+|(?:(?:Complex)?(?:F|Float|Int)(?:32|64)|(?:Complex|Rational)\\{\\w++})(?=\\[))";

  private static final Pattern OPENING = Pattern.compile(WRAPPER, Pattern.CASE_INSENSITIVE);

  /**
   * Any keyword arguments, whose values may hold one level of brackets, and the end of the call.
   */
  private static final Pattern CLOSING =
      Pattern.compile(
          "\\s*+(?:,\\s*+\\w++\\s*+=(?:[^,()\\[\\]]++|\\([^()]*+\\)|\\[[\\d, \\[\\]]*\\]){1,20}+){0,20}+,?\\s*+\\)");

  /**
   * What precedes an array: TensorFlow's or MatrixForm's bracket or a name, a factor, and the call
   * that wraps it.
   */
  static final Pattern START =
      Pattern.compile(
          "[ \\t]*+(?:(<[\\w.]++[^\\[]{0,300}?\\bnumpy=\\s*+|\\(\\s*+(?=\\{))|[\\w?]{1,64}[ \\t]*+=[ \\t]*+)?(?:((?:sqrt\\[\\d++]|[^\\[{\\n"
              + "=]){1,80}?)(?:\\*|(?<=])(?= *+\\{))[ \\t]*+)?(?="
              + WRAPPER
              + "{0,2}[\\[{])",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern BRACES = Pattern.compile("\\{(?!\\w++}\\[)");

  /** NumPy wraps a list before this column. */
  private static final int WRAP_COLUMN = 75;

  private static final int MAX_OPERATIONS = 8;

  private final Cursor in;
  private final NumberGrammar grammar;
  private final ArrayBuilder builder = new ArrayBuilder();

  private final Document document;

  private BracketedText(Document document, Cursor in, NumberGrammar grammar) {
    this.document = document;
    this.in = in;
    this.grammar = grammar;
  }

  /** Reads from a match of {@link #START} to the end of the text. */
  static NumberArray read(Document document, Cursor body) {
    // Mathematica breaks lines anywhere between the parts of an entry.
    Cursor joined = body.matcher(BRACES).find() ? body.onOneLine() : body;
    document.claim(body.at, body.end);
    return RowNumbers.settlingPairs(
        grammar -> new BracketedText(document, joined.copy(), grammar).read());
  }

  private NumberArray read() {
    Matcher start = in.matcher(START);
    if (!start.lookingAt()) {
      throw in.error("expected a list");
    }
    NumberGrammar factors = new NumberGrammar(false);
    Entry factor = Entry.ONE;
    if (start.start(2) >= 0) {
      Cursor prefix = in.range(start.start(2), start.end(2));
      factor = Digits.alone(factors.product(prefix, true));
      prefix.skipBlanks();
      if (prefix.peek() != 0) {
        throw prefix.error("expected a factor");
      }
    }
    document.say(in.text.substring(in.at, start.start(2) < 0 ? start.end() : start.start(2)));
    in.at = start.end();
    NumberArray array = outermost();
    in.skipAny(" \t\n");
    if (start.group(1) != null && !in.accept(start.group(1).startsWith("<") ? '>' : ')')) {
      throw in.error("a bracket is not closed");
    }
    int operations = 0;
    for (in.skipAny(" \t\n;`"); in.peek() != 0; in.skipAny(" \t\n;`")) {
      if (++operations > MAX_OPERATIONS) {
        throw in.error("too many operations after the array");
      }
      if (in.accept('\'')) {
        array = array.transposed().conjugate();
        factor = factor.conjugate();
      } else if (in.accept(".'") || in.accept(".T")) {
        array = array.transposed();
      } else if (in.accept('/') || in.accept('*') || in.accept("./") || in.accept(".*")) {
        boolean divides = in.text.charAt(in.at - 1) == '/';
        Entry operand = Digits.alone(factors.signed(in));
        factor = factor.scaled(divides ? operand.reciprocal() : operand);
      } else {
        throw in.error("unexpected text after the array");
      }
    }
    return factor.equals(Entry.ONE) ? array : array.times(factor);
  }

  private NumberArray outermost() {
    int wrappers = openWrappers();
    int start = in.at;
    boolean nested = isNested();
    NumberArray array = nested ? nestedArray() : flatArray(start);
    closeWrappers(wrappers);
    return array;
  }

  private int openWrappers() {
    int wrappers = 0;
    for (int name = in.at; Character.isLetter(in.peek()) && in.accept(OPENING); name = in.at) {
      document.say(in.text.substring(name, in.at));
      wrappers +=
          in.text.charAt(in.at - 1) == '(' || Character.isWhitespace(in.text.charAt(in.at - 1))
              ? 1
              : 0;
    }
    return wrappers;
  }

  private void closeWrappers(int wrappers) {
    for (int i = 0; i < wrappers; i++) {
      int arguments = in.at;
      if (!in.accept(CLOSING)) {
        throw in.error("expected )");
      }
      document.say(in.text.substring(arguments, in.at));
    }
  }

  /** Returns whether the list that opens here starts with a list. */
  private boolean isNested() {
    Cursor ahead = in.range(in.at + 1, in.end);
    ahead.skipAny(" \t\n");
    return ahead.peek() == '[' || ahead.peek() == '{' || ahead.accept(OPENING);
  }

  private NumberArray nestedArray() {
    list();
    return builder.build();
  }

  private void list() {
    int wrappers = openWrappers();
    boolean nested = isNested();
    char closing = open();
    builder.open();
    boolean commas = !nested && hasCommas();
    for (in.skipAny(" \t\n"); !in.accept(closing); in.skipAny(" \t\n")) {
      if (nested) {
        list();
        in.skipAny(" \t\n");
        in.at += in.peek() == ',' || in.peek() == ';' ? 1 : 0;
      } else {
        entry(commas);
      }
    }
    builder.close(in);
    closeWrappers(wrappers);
  }

  private char open() {
    if (!in.accept('[') && !in.accept('{')) {
      throw in.error(in.peek() == 0 ? "a bracket is not closed" : "expected a list");
    }
    return in.text.charAt(in.at - 1) == '[' ? ']' : '}';
  }

  /** Returns whether the list that has just opened is written with commas, or is Mathematica's. */
  private boolean hasCommas() {
    int depth = 0;
    for (int i = in.at; i < in.end && depth >= 0; i++) {
      char c = in.text.charAt(i);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if ((c == ',' && depth == 0) || c == '}') {
        return true;
      }
    }
    return false;
  }

  /** Reads an entry and the comma after it; returns whether there was one. */
  private boolean entry(boolean commas) {
    if (in.peek() == 0) {
      throw in.error("a bracket is not closed");
    }
    builder.add(commas ? grammar.delimited(in) : grammar.spaced(in));
    boolean gap = in.skipBlanks();
    if (in.accept(',')) {
      return true;
    }
    if ("\n;]}\0".indexOf(in.peek()) < 0 && (commas || !gap)) {
      throw in.error("unexpected text after a number");
    }
    return false;
  }

  /** Reads one pair of brackets, in which semicolons, and perhaps line ends, end the rows. */
  private NumberArray flatArray(int start) {
    char closing = open();
    boolean commas = hasCommas();
    List<Integer> rows = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    int inRow = 0;
    int entries = 0;
    boolean semicolons = false;
    int firstLineEnd = in.lineEnd();
    int onFirstLine = 0;
    builder.open();
    for (in.skipAny(" \t\n"); !in.accept(closing); in.skipAny(" \t\n")) {
      onFirstLine += in.at < firstLineEnd ? 1 : 0;
      boolean comma = entry(commas);
      inRow++;
      entries++;
      if (!comma && (in.peek() == ';' || in.peek() == '\n')) {
        semicolons |= in.accept(';');
        rows.add(inRow);
        ends.add(in.at);
        inRow = 0;
      }
    }
    builder.close();
    if (inRow > 0) {
      rows.add(inRow);
      ends.add(in.at);
    }
    NumberArray flat = builder.build();
    if (entries == 2
        && grammar.commaPairs == 2
        && commas
        && closing == ']'
        && in.text.startsWith("[(", start)) {
      throw new BadInputException(
          "ambiguous: two pairs may be the rows of a matrix or the entries of a ket; put rows in"
              + " square brackets, or write a+bj");
    }
    if (rows.size() == 1 && onFirstLine > 1 && onFirstLine * onFirstLine == entries) {
      // To MATLAB a line that ends in a comma still ends a row, and to Python it does not.
      NumberArray matrix = flat.reshape(List.of(onFirstLine, onFirstLine));
      return matrix.resemblesDensityMatrix() && !flat.isNormalised()
          ? matrix
          : matrixOrWrappedKet(matrix, flat);
    }
    int first = rows.get(0);
    int width = firstLineEnd - start;
    boolean mayBeWrapped = !semicolons && !commas && width + width / first + 8 > WRAP_COLUMN;
    if (rows.size() == 1 || (mayBeWrapped && first * first != entries && flat.isNormalised())) {
      return flat;
    }
    for (int row = 1; row < rows.size(); row++) {
      if (rows.get(row) != first
          && !(mayBeWrapped && row == rows.size() - 1 && rows.size() != first)) {
        throw BadInputException.of(
            "line %d: row %d has %d entries, the others before it have %d",
            in.range(ends.get(row), in.end).line(), row + 1, rows.get(row), first);
      }
    }
    if (first * rows.size() != entries) {
      return flat;
    }
    NumberArray matrix = flat.reshape(List.of(rows.size(), first));
    return mayBeWrapped && flat.isNormalised() ? matrixOrWrappedKet(matrix, flat) : matrix;
  }

  private static NumberArray matrixOrWrappedKet(NumberArray matrix, NumberArray ket) {
    if (!matrix.resemblesDensityMatrix()) {
      return ket;
    }
    throw BadInputException.of(
        "ambiguous: this is a %s matrix if each line is a row, and a ket if the lines are only"
            + " wrapped; end the rows with ';', or write the ket on one line",
        matrix.describe());
  }
}
