package org.cncphase.io.array;

import com.google.common.base.Ascii;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.io.source.Limits;

/** Matrix Market's text format, dense or sparse. Its digits give each number's precision. */
final class MatrixMarket {
  private static final Pattern BANNER = Pattern.compile("(?i)\\s*+%%?MatrixMarket[ \\t]");

  private static final Pattern KIND =
      Pattern.compile(
          "\\s*+matrix\\s++(array(?!\\s++pattern)|coordinate)\\s++(real|double|complex|(?:unsigned-)?integer|pattern)"
              + "\\s++(general|symmetric|skew-symmetric|hermitian)\\s*+");
  private static final Pattern INDEX = Pattern.compile("\\d{1,18}+(?!\\S)");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?(?!\\S)");
  private static final int MAX_COMMENTS = 2000;

  private final NumberGrammar grammar = new NumberGrammar(false);
  private final Cursor in;

  private MatrixMarket(String text) {
    in = new Cursor(text);
  }

  static NumberArray read(String text) {
    return new MatrixMarket(text).read();
  }

  private NumberArray read() {
    in.accept(BANNER);
    Matcher kind = KIND.matcher(Ascii.toLowerCase(in.text.substring(in.at, in.lineEnd())));
    if (!kind.matches()) {
      throw in.error("expected Matrix Market's words, such as 'matrix array complex general',");
    }
    in.at = in.lineEnd();
    int start = in.at;
    endLine();
    String comments = in.text.substring(start, Math.min(in.at, start + MAX_COMMENTS));
    return entries(kind.group(1).equals("coordinate"), kind.group(2), kind.group(3))
        .settled()
        .described(comments)
        .with(Sign.TEXT);
  }

  private NumberArray entries(boolean sparse, String field, String symmetry) {
    int rows = integer("a count of rows", 1, Limits.MAX_ENTRIES);
    int columns = integer("a count of columns", 1, Limits.MAX_ENTRIES);
    int size = Limits.entries(rows, columns);
    boolean general = symmetry.equals("general");
    int skew = symmetry.startsWith("skew") ? 1 : 0;
    if (!general && rows != columns) {
      throw in.error("a " + symmetry + " matrix must be square,");
    }
    int dense = general ? size : rows * (rows + 1 - 2 * skew) / 2;
    int count = sparse ? integer("a count of entries", 0, size) : dense;
    NumberArray array =
        NumberArray.ofFloats(List.of(rows, columns), new double[size], new double[size], 0);
    BitSet given = new BitSet(size);
    // A dense matrix runs down its columns, and a symmetric one leaves out the upper triangle.
    for (int k = 0, row = skew, column = 0; k < count; k++) {
      endLine();
      if (in.peek() == 0) {
        throw in.error("the header promises " + count + " entries, but they stop after " + k + ",");
      }
      if (sparse) {
        row = integer("a row", 1, rows) - 1;
        column = integer("a column", 1, columns) - 1;
      }
      if (given.get(row * columns + column) || (skew == 1 && row == column)) {
        throw in.error("this entry is already given, by an earlier line or by the symmetry,");
      }
      Entry entry = field.equals("pattern") ? Entry.ONE : number();
      entry = field.equals("complex") ? entry.plus(number().scaled(Entry.I)) : entry;
      if (!general) {
        given.set(column * columns + row);
        array.set(
            column * columns + row,
            skew == 1 ? entry.negate() : symmetry.equals("hermitian") ? entry.conjugate() : entry);
      }
      given.set(row * columns + column);
      array.set(row * columns + column, entry);
      if (++row == rows) {
        column++;
        row = general ? 0 : column + skew;
      }
    }
    endLine();
    if (in.peek() != 0) {
      throw in.error("the header promises " + count + " entries, but more follow");
    }
    return array;
  }

  /** Moves past the end of this line, and any empty lines and comments. */
  private void endLine() {
    in.skipBlanks();
    if (in.peek() != '\n' && in.peek() != 0) {
      throw in.error("the line holds more than the header allows,");
    }
    for (in.skipAny(" \t\n"); in.peek() == '%'; in.skipAny(" \t\n")) {
      in.at = in.lineEnd();
    }
  }

  private int integer(String what, int least, int most) {
    in.skipBlanks();
    int start = in.at;
    long value = in.accept(INDEX) ? Long.parseLong(in.text, start, in.at, 10) : -1;
    if (value < least || value > most) {
      in.at = start;
      throw in.error("expected " + what + " from " + least + " to the limit of " + most);
    }
    return (int) value;
  }

  private Entry number() {
    in.skipBlanks();
    int start = in.at;
    if (!in.accept(DECIMAL)) {
      throw in.error("expected a decimal number");
    }
    return grammar.signed(new Cursor(in.text, start, in.at));
  }
}
