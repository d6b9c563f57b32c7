package org.cncphase.io.array;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Reads rows of numbers without brackets: CSV, spreadsheets, and what MATLAB and Julia display. */
final class TableText {
  private static final Pattern COLUMNS =
      Pattern.compile("Columns? \\d++(?: (?:through|and) \\d++)?:?[ \\t]*+(?=\\n)");
  private static final Pattern SCALE = Pattern.compile("1(?:\\.0*+)?e[-+]\\d++ *+\\* *+(?=\\n)");
  private static final Pattern ACCOUNTING = Pattern.compile("\\([\\d.]++\\)(?![*/^])");

  private static final String EMPTY_CELL = "a cell is empty; write 0, or remove it,";

  private final Cursor in;
  private final NumberGrammar grammar;
  private final boolean decimalComma;

  /** Whether a semicolon separates entries, as in a spreadsheet, and not rows, as in MATLAB. */
  private final boolean semicolonCells;

  private TableText(Cursor in, NumberGrammar grammar, boolean decimalComma) {
    this.in = in;
    this.grammar = grammar;
    this.decimalComma = decimalComma;
    Cursor ahead = new Cursor(in.text, in.at, in.end);
    ahead.at = ahead.lineEnd();
    ahead.skipAny(" \t\n;");
    semicolonCells = ahead.peek() != 0;
  }

  static NumberArray read(Cursor in, NumberGrammar grammar, boolean decimalComma) {
    in.skipAny(" \t\n");
    return new TableText(in, grammar, decimalComma).read();
  }

  /** Returns whether a table starts here with a line that holds no entries. */
  static boolean isHeading(Cursor line) {
    return line.accept(COLUMNS);
  }

  private NumberArray read() {
    Entry scale = Entry.ONE;
    int start = in.at;
    if (in.accept(SCALE)) {
      scale =
          Entry.exact(
              new NumberGrammar('.', false).signed(new Cursor(in.text, start, in.at - 1)).value());
    }

    List<NumberArray> blocks = new ArrayList<>();
    int entries = 0;
    for (in.skipAny(" \t\n"); in.peek() != 0 || blocks.isEmpty(); in.skipAny(" \t\n")) {
      in.accept(COLUMNS);
      blocks.add(block());
      entries += blocks.get(blocks.size() - 1).re.length;
      Limits.checkEntries(entries);
      Limits.checkArrays(blocks.size());
    }
    NumberArray table = blocks.size() == 1 ? blocks.get(0) : sideBySide(blocks);
    return scale.equals(Entry.ONE) ? table : table.times(scale);
  }

  private NumberArray block() {
    int margin = -1;
    ArrayBuilder builder = new ArrayBuilder();
    builder.open();
    while (true) {
      in.skipAny(decimalComma ? " \t\n;" : " \t\n;,");
      in.accept("```\n");
      if (in.peek() == 0
          || (in.peek() == 'C' && new Cursor(in.text, in.at, in.end).accept(COLUMNS))) {
        break;
      }
      if (margin >= 0 && margin() != margin) {
        throw in.error(EMPTY_CELL);
      }
      margin = margin();
      builder.open();
      row(builder);
      builder.close();
    }
    builder.close();
    NumberArray table = builder.build();
    if (margin > 0 && table.shape.get(0) == 1) {
      throw new BadInputException("the row starts with an empty cell; write 0, or remove it");
    }
    return table;
  }

  /** Counts the empty cells before the entry that starts here. */
  private int margin() {
    int cells = 0;
    for (int i = in.at - 1; i >= 0 && " \t,;".indexOf(in.text.charAt(i)) >= 0; i--) {
      char c = in.text.charAt(i);
      cells += c == ',' || (c != ' ' && semicolonCells) ? 1 : 0;
    }
    return cells;
  }

  private void row(ArrayBuilder builder) {
    char delimiter = delimiter();
    String padding = delimiter == '\t' ? " " : " \t";
    while (!atRowEnd()) {
      if (in.peek() == '\t' || in.peek() == delimiter) {
        throw in.error(EMPTY_CELL);
      }
      if (in.peek() == '(' && new Cursor(in.text, in.at, in.end).accept(ACCOUNTING)) {
        throw in.error("ambiguous: to a spreadsheet a number in parentheses is negative,");
      }
      builder.add(delimiter == ' ' ? grammar.spaced(in) : grammar.delimited(in));
      boolean gap = in.skipAny(padding);
      if (!(delimiter == ' ' ? gap : in.accept(delimiter)) && !atRowEnd()) {
        throw in.error("unexpected text after a number");
      }
      in.skipAny(padding);
    }
  }

  /** Skips the empty cells that may close a row, and returns whether the row ends here. */
  private boolean atRowEnd() {
    int before = in.at;
    in.skipAny(semicolonCells ? " \t,;" : " \t,");
    if (in.peek() == '\n' || in.peek() == 0 || in.peek() == ';') {
      return true;
    }
    in.at = before;
    return false;
  }

  /** Returns what separates the entries of the row that starts here; a space for any blanks. */
  private char delimiter() {
    char found = ' ';
    char pending = 0;
    int depth = 0;
    boolean quoted = false;
    for (int i = in.at; i < in.end && in.text.charAt(i) != '\n'; i++) {
      char c = in.text.charAt(i);
      if (c == ';' && !semicolonCells) {
        break;
      }
      boolean top = depth == 0 && !quoted;
      if (top
          && (c == ';'
              || (c == ',' && (!decimalComma || in.text.startsWith("\"", i - 1)))
              || c == '\t')) {
        pending = c == '\t' && pending != 0 ? pending : c;
      } else if (c != ' ') {
        // Only a delimiter that an entry follows counts, and a tab only if nothing else does.
        found = pending != 0 && (found == ' ' || found == '\t') ? pending : found;
        pending = 0;
      }
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      quoted ^= c == '"';
    }
    return found;
  }

  private static NumberArray sideBySide(List<NumberArray> blocks) {
    int rows = blocks.get(0).shape.get(0);
    if (blocks.stream().anyMatch(block -> block.shape.get(0) != rows)) {
      throw new BadInputException("the blocks of columns have different numbers of rows");
    }
    ArrayBuilder builder = new ArrayBuilder();
    builder.open();
    for (int row = 0; row < rows; row++) {
      builder.open();
      for (NumberArray block : blocks) {
        int width = block.shape.get(1);
        IntStream.range(row * width, (row + 1) * width).mapToObj(block::at).forEach(builder::add);
      }
      builder.close();
    }
    builder.close();
    return builder.asWritten();
  }
}
