package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * Reads tables whose rows or columns have labels: strings of digits, of H and V for 0 and 1, or
 * Pauli strings.
 */
final class LabelledText {
  /** One label, perhaps as an expectation value, a ket or a named component. */
  static final String LABEL =
      "(?i:[<|]?(?:(?:s|r|sigma|bloch)_?(?=@(?!\\w))|(?:exp(?:ect|val)?|mean|avg|ev)_(?=[i@])|(?:amp|a|c)_?(?=\\d\\d))?(?<label>(?:lambda|gm)_?[1-8]|[-+]?(?:@\\d{1,2}\\*?){1,20}+|[-+]?[i@_]{1,20}+|\\d{1,20}+|[hv]{2,20}+|(?-i:[HV]))>?)"
          .replace("@", PauliText.AXIS);

  private static final Pattern CELL = Pattern.compile("[\"']?" + LABEL + "[\"']?");
  private static final Pattern VALUE =
      Pattern.compile("[\"(]?[-+]?\\s?(?:\\.?\\d|[(]|sqrt|exp|np\\.)[^|]*+$");

  /** X1, X2, ... and x, y are common names of plain columns, but I, X, Y are not. */
  private static final Pattern PLAIN_NAMES =
      Pattern.compile("(?!I X Y $)(?:[-+]?(?:I++|[^LZ]\\d*+) )++");

  private static final Pattern DECIMAL = Pattern.compile("\\d\\.\\d");
  private static final Pattern POINT = Pattern.compile("\\.|\\([-+\\d]++,");

  /** In pyQuil's table: what was prepared, an arrow that is no ASCII, and what was measured. */
  private static final Pattern SETTING =
      Pattern.compile("(.*?)(?:\\?++|->)\\(1(?:\\.0)?[-+]0j\\)\\*(.++)");

  static final int MAX_LABELS = 1 << 20;
  private static final int MAX_ABOVE = 2000;

  private LabelledText() {}

  /** Returns the label that a pattern with {@link #LABEL} has matched, in capitals. */
  static String label(Matcher match) {
    String label = match.group("label").toUpperCase(Locale.ROOT);
    return label.charAt(0) == 'L' || label.charAt(0) == 'G'
        ? "L" + label.charAt(label.length() - 1)
        : CharMatcher.is('*')
            .trimTrailingFrom(label.replace('_', 'I').replace('H', '0').replace('V', '1'));
  }

  /** Returns the label of a cell; empty if it is none. */
  private static String label(String cell) {
    if (cell.length() <= 20 && Caption.isDigits(cell)) {
      return cell;
    }
    Matcher match = CELL.matcher(cell);
    return match.matches() ? label(match) : "";
  }

  /** Cuts off the first cell of a line, or the second after a data frame's index. */
  private static Table.Head head(Cursor line) {
    Table.Head first = Table.head(line);
    if (!Caption.isDigits(first.cell())
        || ":=".indexOf(first.gap()) >= 0
        || first.rest().sees(VALUE)) {
      return first;
    }
    Table.Head second = Table.head(first.rest());
    return label(second.cell()).matches("[-+]?[A-Z].*+") && second.rest().peek() != 0
        ? second
        : first;
  }

  private static boolean isRow(Table.Head head) {
    return !label(head.cell()).isEmpty() && head.rest().sees(VALUE);
  }

  /** Returns a line, or the words of a line that is all comment. */
  private static Cursor uncommented(Document document, Cursor written) {
    Cursor line = document.rest().range(written.at, written.end);
    Cursor comment = written.copy();
    comment.skipAny(" #%");
    return Document.isBlank(line) ? comment : line;
  }

  /** Returns the nearest line above an index that names columns, or else the last line. */
  static Optional<Table.Row> headerAbove(Document document, int end) {
    Cursor all = document.restAsWritten();
    List<Table.Row> rows =
        Document.lines(all.range(all.at, end))
            .limit(MAX_ABOVE)
            .transform(line -> Table.split(uncommented(document, line).start(), false))
            .toList()
            .reverse();
    return rows.stream()
        .filter(LabelledText::namesColumns)
        .findFirst()
        .or(() -> rows.stream().findFirst());
  }

  /** A header has no number, and with blanks for its delimiter it is no sentence. */
  private static boolean namesColumns(Table.Row row) {
    List<String> names = row.texts();
    List<Column> columns = names.size() > 50 ? List.of() : Column.of(names);
    long known = columns.stream().filter(column -> column != Column.UNKNOWN).count();
    return names.size() > 1
        && names.stream().noneMatch(name -> name.matches("[-+(.]*+\\d.*+|.*[:=].*"))
        && (row.delimiter() == Table.BLANKS ? known == names.size() : known > 0);
  }

  /** Reads a table with labels; nothing if it has none. */
  static Optional<NumberArray> read(Document document) {
    Optional<Table.Row> header = Optional.empty();
    int numeric = 0;
    for (Cursor written : Document.lines(document.restAsWritten()).limit(MAX_ABOVE)) {
      Cursor line = uncommented(document, written);
      Table.Row row =
          Table.split(
              line.end - line.at > 1 << 24 || line.start().matcher(DECIMAL).find()
                  ? line.start()
                  : line,
              false);
      List<String> labels = numeric > 0 ? List.of() : labels(row);
      if (!labels.isEmpty()) {
        return Optional.of(columns(document, row, labels));
      }
      if (namesColumns(row)) {
        header = Optional.of(row);
        if (!selection(row).isEmpty()) {
          return Optional.of(named(document, row));
        }
      } else if (line.at == written.at && isRow(head(line)) && isSurelyLabel(head(line), header)) {
        return rows(document, line);
      }
      // The first row may have a number in place of its label.
      numeric += line.at == written.at && line.start().sees(Titles.NUMBERS) ? 1 : 0;
      if (numeric > 1) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Digits are a number, unless a leading zero, a ket, a colon or a header says otherwise. */
  private static boolean isSurelyLabel(Table.Head head, Optional<Table.Row> header) {
    String label = label(head.cell());
    if (!Caption.isDigits(label)) {
      return !label.matches("[-+]?I")
          || head.rest().rest().matches("1(?:[.,]0*+)?(?:[\\s,;]++0\\.0++)?[\\s,;]*+");
    }
    List<Column> columns = Column.of(header.map(Table.Row::texts).orElse(List.of()));
    return label.matches("0\\d++")
        || head.cell().matches("(?i).*[|hv].*")
        || head.gap() == ':'
        || (!columns.isEmpty()
            && columns.get(0).isLabel()
            && !columns.get(1).isLabel()
            && columns.get(1) != Column.UNKNOWN);
  }

  /** Reads rows that each start with their label. */
  private static Optional<NumberArray> rows(Document document, Cursor first) {
    Cursor body = first.range(first.at, document.rest().end);
    FluentIterable<Cursor> lines = Document.lines(body);
    String label = label(head(first).cell());
    // One line such as x = 0.5 above bare numbers is their title. A lone H or V names a state.
    if (lines
            .skip(1)
            .limit(MAX_ABOVE)
            .allMatch(
                line ->
                    line.sees(Titles.NUMBERS) && label(head(line).cell()).length() != label.length()
                        || line.rest().matches("[^a-zA-Z]*+") && !Caption.isDigits(label))
        && (lines.limit(2).size() > 1
            || head(first).cell().matches("(?i)\\W*+(?:[HV]++|I)\\W*+"))) {
      return Optional.empty();
    }
    Optional<Table.Row> header = headerAbove(document, first.at);
    claimAbove(document, header.filter(LabelledText::namesColumns), first, label);
    List<String> labels =
        labels(
            lines,
            line -> {
              Table.Head head = head(line);
              if (!isRow(head)) {
                throw line.error("expected a label and its value, as in the other rows,");
              }
              return head.cell();
            });
    // Where a label is set off by something else, a comma between digits is a decimal mark.
    NumberArray table =
        RowNumbers.read(
            lines
                .transform(LabelledText::head)
                .transform(
                    head ->
                        Table.split(
                            head.rest(), head.gap() != ',' && !head.rest().matcher(POINT).find())));
    document.claim(body.at, body.end);
    List<String> names = header.map(row -> valueNames(row, table.shape.get(1))).orElse(List.of());
    return Optional.of(
        combined(
            table,
            names.isEmpty() ? guessedNames(table, label) : names,
            lines,
            labels,
            head(first).cell()));
  }

  /**
   * Above a header anything but a row is a title. Below it, or without one, a number is data too.
   */
  private static void claimAbove(
      Document document, Optional<Table.Row> header, Cursor first, String label) {
    char gap = head(first).gap();
    Predicate<Cursor> labelled =
        line -> {
          Table.Head head = head(line);
          String own = label(head.cell());
          return line.sees(Titles.NUMBERS)
              || ((own.length() == label.length() || own.matches(".*\\d.*"))
                  && Caption.isDigits(own) == Caption.isDigits(label)
                  && (head.gap() == gap
                      || head.rest().peek() == 0
                      || head.rest().rest().matches(".*\\d.*")));
        };
    header.ifPresent(row -> claimHeader(document, row, labelled));
    Titles.claim(
        document,
        first.at,
        line ->
            labelled.test(line)
                || Titles.hasNumericCell(line, first, gap)
                || (header.isPresent()
                    && line.rest().matches(".*\\d.*")
                    && header.get().line().text.equals(line.text)));
  }

  /** Claims the titles above a header, and the header unless it is a comment. */
  private static void claimHeader(
      Document document, Table.Row header, Predicate<Cursor> mayBeData) {
    Titles.claim(document, header.line().at, mayBeData);
    document.header(document.rest().range(header.line().at, header.line().end));
  }

  private static List<String> labels(FluentIterable<Cursor> lines, Function<Cursor, String> cell) {
    Limits.check(lines.size(), MAX_LABELS, "rows with labels");
    Set<String> seen = new HashSet<>();
    List<String> labels = new ArrayList<>();
    for (Cursor line : lines) {
      String label = label(cell.apply(line));
      if (label.isEmpty()
          || !(seen.add(CharMatcher.anyOf("-+").trimLeadingFrom(label))
              || label.matches("[-+]?I"))) {
        throw line.error(
            label.isEmpty()
                ? "expected a label"
                : "the label " + label + " is given twice, and again");
      }
      labels.add(label);
    }
    return labels;
  }

  /** Returns the names of a table's last columns, unless the line is a sentence. */
  private static List<String> valueNames(Table.Row header, int count) {
    List<String> names = header.texts();
    boolean fits =
        names.size() == count
            ? Column.of(names).stream()
                .noneMatch(column -> column.isLabel() || column == Column.UNKNOWN)
            : names.size() > count
                && (header.delimiter() != Table.BLANKS
                    || names.size() <= 3
                    || namesColumns(header));
    return fits ? names.subList(names.size() - count, names.size()) : List.of();
  }

  /** With no header, amplitudes have parts and means have errors. */
  private static List<String> guessedNames(NumberArray table, String label) {
    if (table.shape.get(1) == 1) {
      return List.of("value");
    }
    double[] second = table.column(1).re;
    boolean amplitudes = Caption.isDigits(label);
    if (table.shape.get(1) > 2
        || (amplitudes
            ? Doubles.min(second) > 0 && Doubles.max(second) < 0.1
            : Doubles.max(second) >= 1)) {
      throw Column.unclear("");
    }
    return List.of("value", amplitudes ? "imaginary" : "error");
  }

  private static NumberArray combined(
      NumberArray table,
      List<String> names,
      FluentIterable<Cursor> lines,
      List<String> labels,
      String written) {
    int error = Iterables.indexOf(Column.of(names), Column::isError);
    int negative =
        error < 0 ? -1 : Iterables.indexOf(Doubles.asList(table.column(error).re), bar -> bar < 0);
    if (negative >= 0 && names.size() > 1) {
      throw lines.get(negative).error("an error bar cannot be negative, as it is");
    }
    NumberArray array = Column.combine(table, names).labelled(labels, List.of());
    return written.contains("|") ? array.with(Sign.IN_KETS) : array;
  }

  /**
   * Returns the column of the labels and then those of the numbers, if a header has the labels
   * anywhere but first, or has columns that its error bars make needless. Otherwise none.
   */
  private static List<Integer> selection(Table.Row header) {
    List<Column> columns = Column.of(header.texts());
    int label = Iterables.indexOf(columns, Column::isLabel);
    Set<Column> needless =
        columns.contains(Column.ERROR) ? Set.of(Column.COUNT, Column.REMARK) : Set.of();
    List<Integer> places = new ArrayList<>(List.of(label + header.margin()));
    for (int k = 0; k < columns.size(); k++) {
      if (k != label && !needless.contains(columns.get(k))) {
        places.add(k + header.margin());
      }
    }
    boolean plain = places.get(0) == 0 && places.size() == columns.size();
    boolean named = label >= 0 && columns.stream().anyMatch(Column::isValue);
    return named && !plain && header.delimiter() != Table.BLANKS ? places : List.of();
  }

  /** Reads rows by the names of their columns. */
  private static NumberArray named(Document document, Table.Row header) {
    claimHeader(document, header, line -> isRow(head(line)));
    List<Integer> places = selection(header);
    List<Integer> values = places.subList(1, places.size());
    FluentIterable<Cursor> lines = Document.lines(document.rest());
    Function<Cursor, Table.Row> split =
        line ->
            Table.split(
                line,
                header.delimiter(),
                header.delimiter() != ',' && !line.rest().matches(".*\\d\\.\\d.*"));
    Set<String> prepared = new HashSet<>();
    List<String> labels =
        labels(
            lines,
            line -> {
              Table.Row row = split.apply(line);
              if (row.width() > header.width()) {
                throw line.error(
                    "the row has "
                        + row.width()
                        + " cells, and the header has "
                        + header.width()
                        + ",");
              }
              Matcher setting = SETTING.matcher(row.text(places.get(0)));
              if (setting.matches() && prepared.add(setting.group(1)) && prepared.size() > 1) {
                throw line.error(
                    "this prepares another state than the lines above; give the rows of one state,");
              }
              return setting.matches() ? setting.group(2) : row.text(places.get(0));
            });
    NumberArray table = RowNumbers.read(lines.transform(line -> split.apply(line).select(values)));
    document.claim(header.line().end, document.rest().end);
    IntStream.range(header.margin(), header.width())
        .filter(k -> !places.contains(k))
        .mapToObj(header::text)
        .reduce((a, b) -> a + ", " + b)
        .ifPresent(unused -> document.note("these columns were not used: " + unused));
    return combined(
        table,
        Lists.transform(values, header::text),
        lines,
        labels,
        split.apply(lines.get(0)).text(places.get(0)));
  }

  /** Returns the labels if the line, which may be a comment, holds nothing else. */
  private static List<String> labels(Table.Row row) {
    List<String> labels =
        row.texts().stream()
            .map(LabelledText::label)
            .takeWhile(label -> !label.isEmpty())
            .limit(MAX_LABELS)
            .toList();
    if (labels.size() < Math.max(2, row.texts().size())) {
      return List.of();
    }
    String line = row.line().rest();
    boolean digits =
        labels.stream().allMatch(Caption::isDigits)
            && (CharMatcher.anyOf("HVhv").matchesAnyOf(line)
                ? line.matches("\\D*+")
                : line.contains("|") || labels.stream().anyMatch(label -> label.matches("0\\d++")));

    boolean letters =
        labels.stream().noneMatch(Caption::isDigits)
            && !PLAIN_NAMES.matcher(String.join(" ", labels) + " ").matches();
    return digits || letters ? labels : List.of();
  }

  /** Reads rows under a header of labels. They may have labels too. */
  private static NumberArray columns(Document document, Table.Row header, List<String> labels) {
    claimHeader(document, header, line -> line.sees(Titles.NUMBERS) || isRow(head(line)));
    Cursor body = document.rest();
    FluentIterable<Cursor> lines = Document.lines(body);
    Limits.checkEntries(2.0 * lines.size());
    // A data frame that is printed, and not saved, has no corner cell.
    boolean indexed =
        !lines.isEmpty()
            && (header.margin() > Table.split(lines.get(0), false).margin()
                || lines.allMatch(
                    line ->
                        !label(Table.head(line).cell()).isEmpty()
                            && Table.split(line, header.delimiter(), false).texts().size()
                                == labels.size() + 1));
    List<String> rowLabels = new ArrayList<>();
    for (Cursor line : lines.limit(indexed ? MAX_LABELS : 0)) {
      rowLabels.add(label(Table.head(line).cell()));
      if (rowLabels.get(rowLabels.size() - 1).isEmpty()) {
        throw line.error("expected the label of a row");
      }
    }
    NumberArray table = RowNumbers.read(document, body, indexed);
    if (table.re.length != labels.size() && table.shape.get(1) != labels.size()) {
      throw BadInputException.of(
          "line %d: the header has %d labels, but the numbers below it are %s",
          lines.get(0).line(), labels.size(), table.describe());
    }
    table =
        (table.re.length == labels.size() ? table.reshape(List.of(labels.size())) : table)
            .labelled(labels, rowLabels);
    return header.line().rest().contains("|") ? table.with(Sign.IN_KETS) : table;
  }
}
