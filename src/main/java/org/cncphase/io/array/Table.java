package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.io.source.Limits;

/** Splits a line into cells, for text and workbooks alike. No other code does. */
public final class Table {
  /** The delimiter of a row whose cells stand apart only by blanks. */
  static final char BLANKS = ' ';

  private static final CharMatcher PADDING = CharMatcher.anyOf(" \t\"'");

  private Table() {}

  /**
   * The cells of a line, without the empty ones at its two ends.
   *
   * @param margin the number of empty cells at its start
   * @param cells just one if blanks are the delimiter, since a number may hold blanks too
   * @param decimalComma whether a comma is a decimal mark even outside quotes
   */
  record Row(Cursor line, char delimiter, int margin, List<Cursor> cells, boolean decimalComma) {
    /** Returns the text of each cell, or of each word, without quotes. */
    List<String> texts() {
      return Lists.transform(
          delimiter == BLANKS ? Table.cells(cells.get(0), BLANKS) : cells,
          cell -> PADDING.trimFrom(cell.rest()));
    }

    /** Returns the cell in a column, counted with the margin; perhaps an empty one. */
    Cursor cell(int column) {
      int k = column - margin;
      return k >= 0 && k < cells.size() ? cells.get(k).copy() : line.range(line.end, line.end);
    }

    String text(int column) {
      return PADDING.trimFrom(cell(column).rest());
    }

    int width() {
      return margin + cells.size();
    }

    /** Returns the row with only some columns, in the order given. */
    Row select(List<Integer> columns) {
      return new Row(line, delimiter, 0, Lists.transform(columns, this::cell), decimalComma);
    }
  }

  /** The first cell of a line, the sign that ends it, and what follows. */
  record Head(String cell, char gap, Cursor rest) {}

  /**
   * Cuts off the first cell, which a blank, a colon or an equals sign ends too, as after a label.
   */
  static Head head(Cursor line) {
    Cursor in = line.copy();
    in.skipAny(" \t,;");
    int start = in.at;
    while (" \t,;:=\0".indexOf(in.peek()) < 0) {
      in.at++;
    }
    String cell = in.text.substring(start, in.at);
    int end = in.at;
    in.skipBlanks();
    char gap = in.text.substring(end, in.at).contains("\t") ? '\t' : BLANKS;
    if (",;:=".indexOf(in.peek()) >= 0) {
      gap = in.text.charAt(in.at++);
      in.skipBlanks();
    }
    return new Head(cell, gap, in);
  }

  /** Splits a line at the delimiter that it shows. */
  static Row split(Cursor line, boolean decimalComma) {
    return split(line, delimiter(trimmed(line), decimalComma), decimalComma);
  }

  static Row split(Cursor line, char delimiter, boolean decimalComma) {
    Cursor in = trimmed(line);
    int margin = CharMatcher.anyOf(",;\t").countIn(line.text.substring(line.at, in.at));
    return new Row(
        line,
        delimiter,
        margin,
        delimiter == BLANKS ? List.of(in) : cells(in, delimiter),
        decimalComma);
  }

  /** Returns the cells of a line that comes by itself, split as a header is. */
  public static List<String> cells(String line, String header) {
    Row row = split(new Cursor(line), delimiter(trimmed(new Cursor(header)), false), false);
    return IntStream.range(0, row.width()).mapToObj(row::text).toList();
  }

  private static Cursor trimmed(Cursor line) {
    Cursor in = line.copy();
    do {
      in.skipAny(" \t,;");
    } while (in.accept("\"\""));
    int end = in.end;
    while (end > in.at && " \t,;".indexOf(in.text.charAt(end - 1)) >= 0) {
      end--;
    }
    return in.range(in.at, end);
  }

  /** A tab counts only if nothing else does. */
  private static char delimiter(Cursor line, boolean decimalComma) {
    int first = next(line, line.at, decimalComma ? ";" : ",;");
    return first < line.end
        ? line.text.charAt(first)
        : next(line, line.at, "\t") < line.end ? '\t' : BLANKS;
  }

  private static List<Cursor> cells(Cursor line, char delimiter) {
    List<Cursor> cells = new ArrayList<>();
    String marks = delimiter == BLANKS ? " \t" : String.valueOf(delimiter);
    // One cell too many is enough for the reader of numbers to refuse the row.
    for (int from = line.at, to;
        from < line.end && cells.size() <= Limits.MAX_ENTRIES;
        from = to + 1) {
      to = next(line, from, marks);
      if (to > from || delimiter != BLANKS) {
        cells.add(line.range(from, to));
      }
    }
    return cells;
  }

  /** Returns where the next of some marks stands outside quotes and brackets, or the line's end. */
  private static int next(Cursor line, int from, String marks) {
    int depth = 0;
    boolean quoted = false;
    for (int i = from; i < line.end; i++) {
      char c = line.text.charAt(i);
      if (depth == 0 && !quoted && marks.indexOf(c) >= 0) {
        return i;
      }
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      quoted ^= c == '"';
    }
    return line.end;
  }
}
