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

  /** A row that has lost its delimiter. */
  private static final Pattern JOINED =
      Pattern.compile("\\W*+" + PauliText.LETTER + "++[-\\dO]{0,2}+\\.\\d");

  private static final Pattern DECIMAL = Pattern.compile("\\d\\.\\d");
  private static final Pattern POINT = Pattern.compile("\\.|\\([-+\\d]++,");

  /** In pyQuil's table: what was prepared, an arrow that is no ASCII, and what was measured. */
  private static final Pattern SETTING =
      Pattern.compile("(.*?)(?:\\?++|->)\\(1(?:\\.0)?[-+]0j\\)\\*(.++)");

  static final int MAX_LABELS = 1 << 20;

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

  /** Reads a table with labels; nothing if it has none. */
  static Optional<NumberArray> read(Document document) {
    List<Column> named = List.of();
    int numeric = 0;
    for (Cursor written : Document.lines(document.restAsWritten()).limit(Header.MAX_ABOVE)) {
      // Only a line of labels needs to be split whole.
      Header header =
          Header.of(
              document,
              written,
              written.start().matcher(DECIMAL).find() ? Header.MAX_ABOVE : 1 << 24);
      Cursor line = document.rest().range(written.at, written.end);
      List<String> labels = numeric > 0 ? List.of() : labels(header.row());
      if (!labels.isEmpty()) {
        return Optional.of(columns(document, header, labels));
      } else if (!header.selection().isEmpty()) {
        return Optional.of(named(document, header));
      } else if (header.namesColumns()) {
        named = header.columns();
      } else if (isRow(head(line)) && isSurelyLabel(head(line), named)) {
        return rows(document, line);
      }
      // The first row may have a number in place of its label.
      numeric += line.start().sees(Titles.NUMBERS) ? 1 : 0;
      if (numeric > 1) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Digits are a number, unless a leading zero, a ket, a colon or a header says otherwise. */
  private static boolean isSurelyLabel(Table.Head head, List<Column> columns) {
    String label = label(head.cell());
    if (!Caption.isDigits(label)) {
      return !label.matches("[-+]?I")
          || head.rest().rest().matches("1(?:[.,]0*+)?(?:[\\s,;]++0\\.0++)?[\\s,;]*+");
    }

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
    Predicate<Cursor> bare =
        line ->
            Caption.isDigits(label)
                ? line.sees(Titles.NUMBERS) && label(head(line).cell()).length() != label.length()
                : line.sees(Titles.NUMBERS) || line.rest().matches("[^a-zA-Z]*+");
    boolean name = head(first).cell().matches("(?i)\\W*+(?:[HV]++|I)\\W*+");
    if (lines.skip(1).limit(Header.MAX_ABOVE).allMatch(bare::test)
        && (name || lines.limit(2).size() > 1)) {
      return Optional.empty();
    }
    Optional<Header> header = Header.above(document, first.at);
    claimAbove(document, header.filter(Header::namesColumns), first, label);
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
    List<String> names = header.map(line -> line.valueNames(table.shape.get(1))).orElse(List.of());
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
      Document document, Optional<Header> header, Cursor first, String label) {
    char gap = head(first).gap();
    Predicate<Cursor> labelled =
        line -> {
          Table.Head head = head(line);
          String own = label(head.cell());
          boolean alike =
              (own.length() == label.length() || hasDigit(own))
                  && Caption.isDigits(own) == Caption.isDigits(label);
          boolean prose =
              head.gap() == Table.BLANKS && gap != Table.BLANKS && head.rest().peek() != 0;
          return line.sees(Titles.NUMBERS)
              || line.sees(JOINED)
              || (alike && (!prose || hasDigit(head.rest().rest())));
        };
    header.ifPresent(line -> line.claim(document, labelled));
    boolean below = header.filter(line -> !line.comment()).isPresent();
    Titles.claim(
        document,
        first.at,
        line ->
            labelled.test(line)
                || (below ? hasDigit(line.rest()) : Titles.hasNumericCell(line, first, gap)));
  }

  private static boolean hasDigit(String text) {
    return CharMatcher.inRange('0', '9').matchesAnyOf(text);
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
      throw lines.toList().get(negative).error("an error bar cannot be negative, as it is");
    }
    NumberArray array = Column.combine(table, names).labelled(labels, List.of());
    return written.contains("|") ? array.with(Sign.IN_KETS) : array;
  }

  /** Reads rows by the names of their columns. */
  private static NumberArray named(Document document, Header names) {
    names.claim(document, line -> isRow(head(line)));
    Table.Row header = names.row();
    List<Integer> places = names.selection();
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
                throw line.error("the row has more cells than the header,");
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
        split.apply(lines.iterator().next()).text(places.get(0)));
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
  private static NumberArray columns(Document document, Header names, List<String> labels) {
    Table.Row header = names.row();
    names.claim(document, line -> line.sees(Titles.NUMBERS) || isRow(head(line)));
    Cursor body = document.rest();
    FluentIterable<Cursor> lines = Document.lines(body);
    Limits.checkEntries(2.0 * lines.size());
    // A data frame that is printed, and not saved, has no corner cell.
    Predicate<Cursor> wider =
        line ->
            !label(Table.head(line).cell()).isEmpty()
                && Table.split(line, header.delimiter(), false).texts().size() == labels.size() + 1;
    boolean indexed =
        !lines.isEmpty()
            && (header.margin() > Table.split(lines.iterator().next(), false).margin()
                || lines.allMatch(wider::test)
                || lines.anyMatch(line -> Table.head(line).cell().matches("0\\d++")));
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
          lines.iterator().next().line(), labels.size(), table.describe());
    }
    table =
        (table.re.length == labels.size() ? table.reshape(List.of(labels.size())) : table)
            .labelled(labels, rowLabels);
    return header.line().rest().contains("|") ? table.with(Sign.IN_KETS) : table;
  }
}
