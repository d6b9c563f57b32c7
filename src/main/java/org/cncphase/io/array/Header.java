package org.cncphase.io.array;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A line above a table, which may name its columns. It may be a comment, and it may be prose. */
record Header(Table.Row row, boolean comment) {
  /** The most lines in which one is looked for. */
  static final int MAX_ABOVE = 2000;

  private static final int MAX_NAMES = 50;

  /** Takes a line as it was written, or so many characters of it. */
  static Header of(Document document, Cursor written, int length) {
    Cursor line = document.rest().range(written.at, written.end);
    boolean comment = Document.isBlank(line);
    Cursor words = (comment ? written : line).range(line.at, Math.min(line.end, line.at + length));
    words.skipAny(comment ? " #%" : "");
    return new Header(Table.split(words, false), comment);
  }

  /** Returns the line above an index that is most like a header, and of equals the nearest. */
  static Optional<Header> above(Document document, int end) {
    Cursor all = document.restAsWritten();
    return Document.lines(all.range(all.at, end)).limit(MAX_ABOVE).stream()
        .map(line -> of(document, line, MAX_ABOVE))
        .reduce((far, near) -> far.likeness() > near.likeness() ? far : near);
  }

  /** Returns the names. Among blanks, "real part" is one. */
  List<String> names() {
    List<String> texts = row.texts();
    return row.delimiter() != Table.BLANKS || texts.size() > MAX_NAMES
        ? texts
        : texts.stream().filter(name -> !name.equalsIgnoreCase("part")).toList();
  }

  List<Column> columns() {
    return row.texts().size() > MAX_NAMES ? List.of() : Column.of(names());
  }

  /** Returns whether it has known names and no number, and is no sentence. */
  boolean namesColumns() {
    return likeness() > 0;
  }

  /** A header is likelier if all its names are known, and then if it is no comment. */
  private int likeness() {
    List<Column> columns = columns();
    List<String> names = names();
    int unknown = Collections.frequency(columns, Column.UNKNOWN);
    boolean prose =
        row.delimiter() == Table.BLANKS
            ? columns.lastIndexOf(Column.UNKNOWN) > (columns.size() > 2 ? 0 : -1)
            : comment
                && IntStream.range(0, columns.size())
                    .anyMatch(k -> columns.get(k) == Column.UNKNOWN && names.get(k).contains(" "));
    return prose
            || columns.size() < Math.max(2, unknown + 1)
            || names.stream().anyMatch(name -> name.matches("[-+(.]*+\\d.*+|.*[:=].*"))
        ? 0
        : (unknown == 0 ? 2 : 1) + (comment ? 0 : 2);
  }

  /** Returns the names of a table's last columns, unless the line cannot be their header. */
  List<String> valueNames(int count) {
    List<String> names = names();
    boolean fits =
        names.size() == count
            ? columns().stream()
                .noneMatch(
                    column ->
                        column.isLabel()
                            || column == Column.UNKNOWN
                            || (column == Column.OTHER && comment))
            : names.size() > count
                && (row.delimiter() != Table.BLANKS || names.size() <= 3 || namesColumns());
    return fits ? names.subList(names.size() - count, names.size()) : List.of();
  }

  /**
   * Returns the column of the labels and then those of the numbers, if it has the labels anywhere
   * but first, or has columns that its error bars make needless. Otherwise none.
   */
  List<Integer> selection() {
    List<Column> columns = columns();
    int label = Iterables.indexOf(columns, Column::isLabel);
    Set<Column> needless =
        columns.contains(Column.ERROR) ? Set.of(Column.COUNT, Column.REMARK) : Set.of();
    List<Integer> places = new ArrayList<>(List.of(label + row.margin()));
    for (int k = 0; k < columns.size(); k++) {
      if (k != label && !needless.contains(columns.get(k))) {
        places.add(k + row.margin());
      }
    }
    boolean plain = places.get(0) == 0 && places.size() == columns.size();
    boolean named = namesColumns() && label >= 0 && columns.stream().anyMatch(Column::isValue);
    return named && !plain && row.delimiter() != Table.BLANKS ? places : List.of();
  }

  /** Claims the titles above it, and itself. */
  void claim(Document document, Predicate<Cursor> mayBeData) {
    Titles.claim(document, row.line().at, mayBeData);
    document.header(document.rest().range(row.line().at, row.line().end));
  }
}
