package org.cncphase.io.array;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * Reads tables whose rows or columns have labels: strings of digits, of H and V for 0 and 1, or of
 * the letters I, X, Y and Z. The labels are cut off, and the rest is read as any table is.
 */
final class LabelledText {
  /** The longest text in which rows or keys are looked for: ample for 4^10 of them. */
  static final int MAX_LENGTH = 48 << 20;

  /** One label, perhaps as an expectation value, a ket or a named component. */
  static final String LABEL =
      "(?i:[<|]?(?:(?:s|r|sigma|bloch)_?(?=[xyz](?!\\w))|(?:exp(?:ect|val)?|mean|avg|ev)_(?=[ixyz])|(?:amp|a|c)_?(?=\\d\\d))?(?<label>(?:lambda|gm)_?[1-8]|[-+]?(?:[xyz]\\d{1,2}\\*?){1,20}+|[-+]?[ixyz_]{1,20}+|\\d{1,20}+|[hv]{2,20}+|(?-i:[HV]))>?)";

  private static final String CELL = "[\"']?" + LABEL + "[\"']?";
  private static final Pattern HEAD = Pattern.compile(CELL);
  private static final Pattern ROW =
      Pattern.compile(
          "[\\s,;]*+(?:\\d++[,;\\t ]++(?=[\"']?[a-zA-Z]{1,20}+[\"']?[,;\\t ]))?"
              + CELL
              + "(?<gap>\\s*+[,;:=]\\s*+|\\s++)(?<value>[\"(]?[-+]?\\s?(?:\\.?\\d|[(]|sqrt|exp|np\\.)[^|]*+)");
  private static final Pattern NAMES_LABELS =
      Pattern.compile(
          "(?i)[#%\\s\"']*+(?:basis|state|label|bits?(?:tring)?|ket|outcome|index)\\w*+[\"']?[,;\\t ]++[\"']?(?:amp|val|coef|re|prob|count).*+");
  private static final String NO_VALUE =
      "(?i)prob\\w*+.*+|p\\W?[01+-]\\W?|p_?(?:plus|minus|up|down)|var(?:iance)?s?|"
          + Caption.ERRORS;
  private static final Splitter CELLS = Splitter.onPattern("\\s*+[,;\\t]\\s*+|\\s++");
  private static final Pattern NEGATIVE_SECOND =
      Pattern.compile("[-+\"]*+[\\d.][-+\\d.eE\"]*+[,;\\s\"]++-[\\d.]*[1-9][-+\\d.eE\"\\s]*+");
  private static final String BLANK = "[\\s,;`]*+";
  private static final int MAX_TITLES = 1000;

  private LabelledText() {}

  /** Returns the label that a pattern with {@link #LABEL} has matched, in capitals. */
  static String label(Matcher match) {
    String label = match.group("label").toUpperCase(Locale.ROOT);
    return label.charAt(0) == 'L' || label.charAt(0) == 'G'
        ? "L" + label.charAt(label.length() - 1)
        : label.replace('_', 'I').replace('H', '0').replace('V', '1');
  }

  /** Reads a table with labels, given the reader of bare numbers; nothing if it has none. */
  static Optional<NumberArray> read(String text, Function<String, NumberArray> numbers) {
    String previous = "";
    int previousAt = 0;
    Cursor in = new Cursor(text);
    for (int titles = 0; titles < MAX_TITLES; titles++, in.at = in.lineEnd()) {
      in.skipAny(" \t\n");
      if (in.peek() == 0 || in.lineEnd() - in.at > 1 << 24) {
        break;
      }
      String line = text.substring(in.at, in.lineEnd());
      List<String> header = header(line);
      UnaryOperator<String> inPlace =
          body ->
              "\n".repeat((int) text.chars().limit(in.at).filter(c -> c == '\n').count()) + body;
      if (!header.isEmpty()) {
        boolean corner = in.at > 0 && text.charAt(in.at - 1) == '\t';
        return Optional.of(
            columns(
                header,
                corner || line.matches("(?:\"\")?[,;].*+"),
                TextCleaner.withoutComments(text.substring(in.lineEnd())),
                body -> numbers.apply(inPlace.apply("\n" + body))));
      }
      Matcher row = ROW.matcher(line);
      if (text.length() <= MAX_LENGTH && row.matches() && isSurelyLabel(row, previous)) {
        if (isDamagedRow(previous, row)) {
          throw new Cursor(text, previousAt, in.end)
              .error(
                  "expected a label and its value, as in the rows below, or a title that starts with #,");
        }
        return rows(
            new Cursor(inPlace.apply(TextCleaner.withoutComments(text.substring(in.at)))),
            previous,
            numbers);
      }
      if (line.matches("[\\s,;\"(\\[{+-]*+\\.?\\d[^a-hk-z]*+")) {
        break;
      }
      previous = line;
      previousAt = in.at;
    }
    return Optional.empty();
  }

  private static boolean isPolarisation(Matcher row) {
    return row.group("label").matches("(?i)[HV]++");
  }

  /** Digits are a number, unless a leading zero, a ket, a colon or a header says otherwise. */
  private static boolean isSurelyLabel(Matcher row, String header) {
    String label = label(row);
    return label.matches("[-+]?[ILXYZ].*")
        ? !label.matches("[-+]?I")
            || row.group("value").matches("1(?:[.,]0*+)?(?:[\\s,;]++0\\.0++)?[\\s,;]*+")
        : label.matches("0\\d++")
            || isPolarisation(row)
            || row.group().contains("|")
            || row.group("gap").contains(":")
            || NAMES_LABELS.matcher(header).matches();
  }

  /**
   * A line above the first row is one itself if it starts with a label or holds a decimal as they
   * do.
   */
  private static boolean isDamagedRow(String line, Matcher row) {
    String gap =
        row.group("gap").isBlank() ? "\\s++" : "\\s*+" + row.group("gap").strip() + "\\s*+";
    Matcher cells =
        Pattern.compile("[\\s,;]*+(?:\\d++[,;\\t ]++(?=\\D))?([^\\s,;:=#%]++)(?:" + gap + "(.*+))?")
            .matcher(line);
    if (!cells.matches()) {
      return false;
    }
    Matcher label = HEAD.matcher(cells.group(1));
    String value = Strings.nullToEmpty(cells.group(2));
    return label.matches()
        ? label(label).length() == label(row).length() || label(label).matches(".*\\d.*")
        : value.matches("[-+(\"]*+\\d*+[.,]\\d++(?![.,/]\\d).*+")
            || (value.matches("-?[01]") && cells.group(1).length() == label(row).length());
  }

  private static Optional<NumberArray> rows(
      Cursor in, String header, Function<String, NumberArray> numbers) {
    List<String> labels = new ArrayList<>();
    List<String> names = names(header);
    Set<String> seen = new HashSet<>();
    boolean polarised = false;
    StringBuilder values = new StringBuilder();
    for (; in.at < in.end; in.at = in.lineEnd() + 1, values.append('\n')) {
      String line = in.text.substring(in.at, in.lineEnd());
      Matcher row = ROW.matcher(line);
      if (row.matches()) {
        if (!label(row).matches("[-+]?I") && !seen.add(label(row).replaceFirst("^[-+]", ""))) {
          throw in.error("the label " + label(row) + " is given twice, and again");
        }
        boolean errors =
            names.size() > 2
                ? names.get(names.size() - 1).matches("(?i)" + Caption.ERRORS)
                : !label(row).matches("\\d++");
        if (errors && NEGATIVE_SECOND.matcher(row.group("value")).matches()) {
          throw in.error("an error bar cannot be negative, as it is");
        }
        labels.add(label(row));
        polarised |= isPolarisation(row);
        Limits.checkEntries(labels.size());
        // Where a label is set off by something else, a comma between digits is a decimal mark.
        String value = row.group("value");
        boolean decimalComma =
            !row.group("gap").contains(",") && !value.matches(".*(?:\\.|\\([-+\\d]++,).*+");
        values.append(decimalComma ? value.replaceAll("(?<=\\d),(?=\\d)", ".") : value);
      } else if (!line.matches(BLANK)) {
        // One line such as x = 0.5 above bare numbers is their title.
        if (labels.size() < 2
            && !line.matches("\\W*+[a-zA-Z].*+")
            && !line.matches("\\W*+\\d{" + labels.get(0).length() + "}\\W++[a-zA-Z].*+")) {
          return Optional.empty();
        }
        throw in.error("expected a label and its value, as in the rows above,");
      }
    }
    // A lone H or V is a name, as of the magic state or of a potential.
    if (labels.stream().allMatch(label -> label.matches("[-+]?I"))
        || (labels.size() == 1 && polarised)) {
      return Optional.empty();
    }
    NumberArray table = numbers.apply(values.toString());
    if (names.size() > 1
        && names
            .get(
                names.size() - Math.min(names.size(), Math.max(1, table.re.length / labels.size())))
            .matches(NO_VALUE)) {
      throw BadInputException.of(
          "the header '%s' says that the values are neither means nor amplitudes; convert them",
          Ascii.truncate(header, 40, "..."));
    }
    if (table.re.length == 2 * labels.size()) {
      table =
          joined(table.reshape(List.of(labels.size(), 2)), names, labels.get(0).matches("\\d++"));
    }
    if (table.re.length != labels.size()) {
      throw new BadInputException(
          "each label must have one value, perhaps with its imaginary part or its error bar; remove any other columns");
    }
    return Optional.of(table.reshape(List.of(labels.size())).with(Caption.of(labels, List.of())));
  }

  /**
   * Two columns are what their header says. With none, amplitudes have parts and means have errors.
   */
  private static NumberArray joined(NumberArray pairs, List<String> names, boolean amplitudes) {
    String last = names.size() > 2 ? names.get(names.size() - 1) : "";
    double[] second =
        IntStream.range(0, pairs.shape.get(0)).mapToDouble(i -> pairs.re[2 * i + 1]).toArray();
    if (last.matches("(?i)" + Caption.ERRORS)
        || (last.isEmpty() && !amplitudes && Doubles.max(second) < 1)) {
      return pairs.pairsAsErrors();
    }
    boolean likeErrors = Doubles.min(second) > 0 && Doubles.max(second) < 0.1;
    if (pairs.isReal()
        && (last.matches("(?i)\\w*?im(?:ag\\w*+)?(?:\\b|_).*+")
            || (last.isEmpty() && amplitudes && !likeErrors))) {
      return pairs.pairsAsComplex();
    }
    throw BadInputException.of(
        "the last column%s may be error bars, imaginary parts or something else; head the columns as label,value,error or label,re,im",
        last.isEmpty() ? "" : ", '" + Ascii.truncate(last, 40, "...") + "',");
  }

  /** Returns the cells of a header, or none for a sentence. */
  private static List<String> names(String header) {
    String line = header.replaceAll("[#%\"']", "").strip();
    boolean delimited = line.matches(".*[,;\\t].*");
    List<String> names =
        Splitter.onPattern(delimited ? "[,;\\t]" : " ")
            .trimResults()
            .omitEmptyStrings()
            .splitToList(line);
    return delimited || names.size() <= 3 ? names : List.of();
  }

  /** Returns the labels if the line, which may be a comment, holds nothing else. */
  private static List<String> header(String line) {
    List<String> labels = new ArrayList<>();
    for (String cell : CELLS.omitEmptyStrings().split(line.replaceFirst("^(?:[#%]++|\"\")", ""))) {
      Matcher label = HEAD.matcher(cell);
      if (!label.matches()) {
        return List.of();
      }
      labels.add(label(label));
    }
    String all = String.join(" ", labels);
    boolean digits =
        all.matches("[\\d ]++")
            && (CharMatcher.anyOf("HVhv").matchesAnyOf(line)
                ? line.matches("\\D*+")
                : line.contains("|") || labels.stream().anyMatch(label -> label.matches("0\\d++")));
    // X1, X2, ... and x, y are common names of plain columns.
    boolean letters =
        labels.stream().noneMatch(label -> label.matches("\\d++"))
            && (all.contains("Z")
                || all.contains("L")
                || all.matches(".*(?:[XY][IXY]|I[XY]).*")
                || all.equals("I X Y"));
    return labels.size() > 1 && (digits || letters) ? labels : List.of();
  }

  private static NumberArray columns(
      List<String> labels, boolean corner, String body, Function<String, NumberArray> numbers) {
    List<String> lines = body.lines().filter(line -> !line.matches(BLANK)).toList();
    List<String> rowLabels = new ArrayList<>();
    Pattern first = Pattern.compile("\\s*+" + CELL + "(?:\\s*+[,;\\t]|\\s)(?<value>.*+)");
    List<Matcher> rows = lines.stream().map(first::matcher).filter(Matcher::matches).toList();
    // A data frame that is printed, and not saved, has no corner cell.
    boolean indexed =
        rows.size() == lines.size()
            && (corner
                || lines.stream()
                    .allMatch(
                        line ->
                            CELLS.omitEmptyStrings().splitToList(line).size()
                                == labels.size() + 1));
    if (indexed) {
      rows.forEach(row -> rowLabels.add(label(row)));
    }
    NumberArray table =
        numbers.apply(
            String.join("\n", indexed ? Lists.transform(rows, row -> row.group("value")) : lines)
                    .strip()
                + "\n");
    if (table.re.length != labels.size()
        && !(table.shape.size() == 2 && table.shape.get(1) == labels.size())) {
      throw BadInputException.of(
          "the header has %d labels, but the numbers below it are %s",
          labels.size(), table.describe());
    }
    return (table.re.length == labels.size() ? table.reshape(List.of(labels.size())) : table)
        .with(Caption.of(labels, rowLabels));
  }
}
