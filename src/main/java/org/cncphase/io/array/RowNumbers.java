package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Reads the numbers in the rows of a {@link Table}, and settles how they are written. */
final class RowNumbers {
  private static final Pattern ACCOUNTING = Pattern.compile("\\([\\d.]++\\)(?![*/^])");
  private static final Pattern COMMA_BETWEEN_DIGITS = Pattern.compile("\\d,\\d");
  private static final Pattern QUOTED_COMMA = Pattern.compile("\"[^.(,\"]*+,[^.(\"]*+\"");
  private static final String EMPTY_CELL = "a cell is empty; write 0, or remove it,";

  private RowNumbers() {}

  /** Reads the lines of a range, without the first cell of each if that is an index. */
  static NumberArray read(Document document, Cursor range, boolean indexed) {
    FluentIterable<Cursor> lines =
        Document.lines(range).transform(line -> indexed ? Table.head(line).rest() : line);
    Limits.checkEntries(lines.size());
    // As in MATLAB, the semicolons of a single line end rows.
    Iterable<Cursor> rows =
        !indexed && lines.limit(2).size() == 1
            ? Table.split(lines.iterator().next(), ';', false).cells()
            : lines;
    Function<Boolean, NumberArray> table =
        comma -> read(Iterables.transform(rows, row -> Table.split(row, comma)));
    document.claim(range.at, range.end);
    int point = range.text.indexOf('.', range.at);
    if ((point >= 0 && point < range.end) || !range.matcher(COMMA_BETWEEN_DIGITS).find()) {
      return table.apply(false);
    }
    Optional<NumberArray> plain = BadInputException.attempt(() -> table.apply(false));
    Optional<NumberArray> decimal =
        BadInputException.attempt(() -> table.apply(true)).filter(a -> a.re.length > 1);
    boolean likelier =
        decimal.isPresent()
            && (plain.isEmpty()
                || (!plain.get().resemblesDensityMatrix()
                    && (decimal.get().isNormalised()
                        || (decimal.get().normSquared() < 2 && plain.get().normSquared() > 100))));
    if (likelier || range.matcher(QUOTED_COMMA).find()) {
      document.note("commas were read as decimal marks");
    }
    return likelier
        ? decimal.get()
        : plain.orElseGet(() -> table.apply(CharMatcher.anyOf(";\t").matchesAnyOf(range.rest())));
  }

  /** Returns the numbers of some rows, which must all start in one column and be of one length. */
  static NumberArray read(Iterable<Table.Row> rows) {
    return settlingPairs(
        grammar -> {
          ArrayBuilder builder = new ArrayBuilder();
          builder.open();
          int margin = -1;
          for (Table.Row row : rows) {
            if (row.cells().isEmpty() || (margin >= 0 && row.margin() != margin)) {
              throw row.line().error(EMPTY_CELL);
            }
            margin = row.margin();
            builder.open();
            row.cells().forEach(cell -> add(cell.copy(), row, grammar, builder));
            builder.close(row.line());
          }
          builder.close();
          return builder.build();
        });
  }

  private static void add(Cursor in, Table.Row row, NumberGrammar grammar, ArrayBuilder builder) {
    boolean spaced = row.delimiter() == Table.BLANKS;
    in.skipBlanks();
    if (in.peek() == 0) {
      throw in.range(in.at, row.line().end).error(EMPTY_CELL);
    }
    for (boolean more = true; in.peek() != 0; more = in.skipBlanks() && spaced) {
      if (!more) {
        throw in.error("unexpected text after a number");
      } else if (in.peek() == '(' && in.sees(ACCOUNTING)) {
        throw in.error("ambiguous: to a spreadsheet a number in parentheses is negative,");
      }
      grammar.point = row.decimalComma() || (in.peek() == '"' && in.sees(QUOTED_COMMA)) ? ',' : '.';
      builder.add(spaced ? grammar.spaced(in) : grammar.delimited(in));
    }
  }

  /** Decides whether {@code 0.5 -0.5j} is one entry, padded as NumPy does, or two. */
  static NumberArray settlingPairs(Function<NumberGrammar, NumberArray> reader) {
    NumberGrammar joining = new NumberGrammar(true);
    NumberArray joined;
    try {
      joined = reader.apply(joining);
    } catch (BadInputException e) {
      if (joining.loosePairs == 0 || joining.unpaired == 0) {
        throw e;
      }
      return reader.apply(new NumberGrammar(false));
    }
    if (joining.loosePairs > 0 && (joining.unpaired > 0 || joined.re.length == 1)) {
      return reader.apply(new NumberGrammar(false));
    }
    if (joining.loosePairs == 0
        || joining.loosePluses > 0
        || (joining.tightPairs > 0 && joining.looseAsNumpy == joining.loosePairs)
        || (joined.shape.get(0) > 1 && joined.shape.size() > 1)) {
      return joined;
    }
    throw BadInputException.of(
        "ambiguous: 'a -bi' may be one entry or two, which gives %d or %d entries; separate the entries with commas",
        joined.re.length, joined.re.length + joining.loosePairs);
  }
}
