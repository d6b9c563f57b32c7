package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliText;
import org.cncphase.io.source.Limits;

/**
 * The counts of a text: those of {@link CountObjects} and {@link ShotRows}, rows of setting,
 * outcome and count, or a table with settings along one side and outcomes along the other.
 */
public record CountRows(List<Count> rows, Caption caption) {

  private static final Pattern SETTING =
      Pattern.compile("(?i)@(?:@|[\\d*^ ,])*+".replace("@", PauliText.LETTER));
  private static final Pattern OUTCOME = Pattern.compile("\\d[\\d ]*+|0x\\p{XDigit}++|0b[01]++");
  static final int MAX_ROWS = 1 << 18;
  private static final int MAX_ABOVE = 1000;

  /** One count, as it was written. */
  public record Count(IntSupplier line, String setting, String outcome, String count) {}

  /** Returns the counts, or nothing if the text holds something else. */
  static Optional<CountRows> read(Document document, boolean sheet, Consumer<String> notes) {
    Set<Sign> signs = EnumSet.noneOf(Sign.class);
    Function<Document, List<Count>> first =
        part ->
            CountObjects.areIn(part.rest())
                ? CountObjects.read(Literal.whole(part, CountRows::startsAsRow), signs)
                : ShotRows.read(part);
    return Stream.of(first, part -> table(part, sheet))
        .flatMap(
            parser ->
                document
                    .part(part -> Optional.of(parser.apply(part)).filter(rows -> !rows.isEmpty()))
                    .stream())
        .findFirst()
        .map(rows -> new CountRows(rows, document.finish(notes).with(signs.toArray(Sign[]::new))));
  }

  /** Returns whether a text is a setting: letters, or a list of numbered labels. */
  public static boolean isSetting(String text) {
    return text.length() < 1000 && SETTING.matcher(text).matches();
  }

  /** Finds the header or the first row. */
  private static List<Count> table(Document document, boolean sheet) {
    FluentIterable<Cursor> lines = Document.lines(document.rest());
    for (Cursor line : lines.limit(MAX_ABOVE).filter(line -> line.end - line.at < 1 << 20)) {
      Table.Row row = Table.split(line, false);
      List<Column> columns = row.texts().size() > 50 ? List.of() : Column.of(row.texts());
      List<Integer> places =
          Stream.of(Column.SETTING, Column.OUTCOME, Column.COUNT).map(columns::indexOf).toList();
      FluentIterable<Cursor> below = Document.lines(line.range(line.end, document.rest().end));
      if (!places.contains(-1) && columns.size() > places.size()) {
        throw line.error("counts have the columns setting, outcome and count; remove the others,");
      } else if (!places.contains(-1) || isWide(row, below)) {
        Titles.claim(document, line.at, CountRows::startsAsRow);
        document.header(line);
        return places.contains(-1)
            ? wide(document, row, sheet)
            : rows(
                document,
                own -> {
                  Table.Row cells = Table.split(own, row.delimiter(), false);
                  return row.delimiter() == Table.BLANKS
                      ? Lists.transform(
                          places, Iterables.size(cells(own)) == 3 ? cells(own)::get : k -> "")
                      : cells.width() > row.width()
                          ? List.of()
                          : Lists.transform(places, k -> cells.text(k + row.margin()));
                });
      } else if (columns.size() > 2
          && columns.stream().anyMatch(column -> column.isValue() || column.isError())) {
        break;
      } else if (isCount(cells(line))
          && Document.lines(line.range(line.at, document.rest().end))
              .limit(MAX_ROWS)
              .anyMatch(own -> isNoMean(cells(own)))) {
        Titles.claim(
            document,
            line.at,
            title ->
                isSetting(Table.head(title).cell())
                    || title.sees(Titles.NUMBERS)
                    || (cells(title).size() == 3
                        && cells(title).stream().anyMatch(Caption::isDigits))
                    || Titles.hasNumericCell(title, line, row.delimiter()));
        return rows(document, CountRows::cells);
      } else if (isCount(cells(line))) {
        break;
      }
    }
    return List.of();
  }

  /** Without delimiters, the last two words are the outcome and the count. */
  private static List<String> cells(Cursor line) {
    Table.Row row = Table.split(line.start(), false);
    List<String> words = row.texts();
    int last = words.size() - 1;
    return row.delimiter() != Table.BLANKS || last < 2
        ? words
        : List.of(
            String.join(" ", words.subList(0, last - 1)), words.get(last - 1), words.get(last));
  }

  private static boolean startsAsRow(Cursor line) {
    Table.Head head = Table.head(line);
    return line.sees(Titles.NUMBERS)
        || isCount(cells(line))
        || (isSetting(head.cell().replace("\"", "")) && head.rest().sees(Titles.NUMBERS));
  }

  private static boolean isCount(List<String> cells) {
    return cells.size() == 3 && isSetting(cells.get(0)) && OUTCOME.matcher(cells.get(1)).matches();
  }

  /** Returns whether a row has an outcome or a count that no mean and no error could be. */
  private static boolean isNoMean(List<String> cells) {
    return isCount(cells)
        && (!cells.get(1).matches("[01]") || cells.get(2).matches("-?0*+[1-9]\\d*+(?:\\.\\d*+)?"));
  }

  private static List<Count> rows(Document document, Function<Cursor, List<String>> split) {
    List<Count> rows = new ArrayList<>();
    for (Cursor line : Document.lines(document.rest())) {
      List<String> cells = split.apply(line);
      if (!isCount(cells)) {
        throw line.error("expected a setting, an outcome and a count, in plain digits,");
      }
      rows.add(new Count(line::line, cells.get(0), cells.get(1), cells.get(2)));
      Limits.check(rows.size(), MAX_ROWS, "counts");
      document.claim(line.at, line.end);
    }
    return rows;
  }

  /** Returns the names after the corner cell, which is empty or names what the rows are. */
  private static List<String> names(Table.Row header) {
    List<String> names = header.texts();
    return !names.isEmpty() && Column.of(names.get(0)).isLabel()
        ? names.subList(1, names.size())
        : header.margin() > 0 ? names : List.of();
  }

  /** Under settings, a single row of numbers is a list of means. */
  private static boolean isWide(Table.Row header, FluentIterable<Cursor> below) {
    List<String> names = names(header);
    List<String> sides =
        below
            .limit(3)
            .transform(line -> Table.split(line, header.delimiter(), false).texts().get(0))
            .toList();
    return !names.isEmpty()
        && (names.stream().allMatch(CountRows::isSetting)
            ? sides.size() > 1 && sides.stream().anyMatch(OUTCOME.asMatchPredicate())
            : names.size() > 1
                && names.stream().allMatch(OUTCOME.asMatchPredicate())
                && sides.stream().anyMatch(CountRows::isSetting));
  }

  /** A data frame has an empty cell for an outcome that never came. */
  private static List<Count> wide(Document document, Table.Row header, boolean sheet) {
    List<String> names = names(header);
    boolean bySetting = !isSetting(names.get(0));
    List<Count> rows = new ArrayList<>();
    int empty = 0;
    for (Cursor line : Document.lines(document.rest())) {
      List<String> cells = Table.split(line, header.delimiter(), false).texts();
      // Only a sheet leaves out the empty cells at the end of a row.
      boolean cut =
          header.delimiter() == Table.BLANKS
              ? cells.size() <= names.size()
              : !sheet && CharMatcher.is(header.delimiter()).countIn(line.rest()) < names.size();
      if (cut || cells.size() > names.size() + 1) {
        throw line.error("expected a label and " + names.size() + " counts");
      }
      for (int k = 0; k < names.size(); k++) {
        String count = k + 1 < cells.size() ? cells.get(k + 1) : "";
        empty += count.isEmpty() ? 1 : 0;
        rows.add(
            new Count(
                line::line,
                bySetting ? cells.get(0) : names.get(k),
                bySetting ? names.get(k) : cells.get(0),
                count.isEmpty() ? "0" : count));
      }
      Limits.check(rows.size(), MAX_ROWS, "counts");
      document.claim(line.at, line.end);
    }
    if (empty > 0) {
      document.note(empty + " empty cell(s) were read as outcomes that never came");
    }
    return rows;
  }
}
