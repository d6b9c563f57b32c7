package org.cncphase.plot;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets a table in a given width. Cells are stacked if it is too wide, and then set smaller. One
 * that is still too wide or too long becomes several, each with the header and the first column.
 */
final class TexTable {
  /** The points on a line of an article. */
  static final double ARTICLE = 345;

  /** The lines on a page. */
  private static final int PAGE = 40;

  /**
   * A size of type.
   *
   * @param digit the width of a digit, in points
   * @param gap the room between two columns, in digits
   */
  private record Size(String opening, String closing, double digit, double gap) {
    static final Size NORMAL = new Size("", "", 5, 2.4);
    static final Size SMALL =
        new Size("{\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n", "}%\n", 4.25, 1.4);

    /** Returns the digits that fit a line, less one for wider signs. */
    int line(double points) {
      return (int) (points / digit) - 1;
    }
  }

  /** The characters on a line of a stacked cell, and of a name that is wrapped. */
  private static final int STACKED = 12;

  private static final int WRAPPED = 18;

  /**
   * The lines of a cell, about how many characters the longest shows, and its height once wrapped.
   */
  private record Cell(List<String> lines, int width, int height) {
    Cell(List<String> lines, int width) {
      this(lines, width, lines.size());
    }

    String tex() {
      return lines.size() == 1
          ? lines.get(0)
          : "\\begin{tabular}[t]{@{}l@{}}" + String.join(" \\\\ ", lines) + "\\end{tabular}";
    }
  }

  private final List<List<Cell>> rows;
  private final int[] widths;
  private final double points;

  private TexTable(List<List<?>> given, boolean stacked, double points) {
    this.points = points;
    int columns = given.get(0).size();
    rows =
        given.stream()
            .map(
                row ->
                    IntStream.range(0, columns)
                        .mapToObj(i -> cell(i < row.size() ? row.get(i) : "", stacked))
                        .toList())
            .toList();
    widths =
        IntStream.range(0, columns)
            .map(i -> rows.stream().mapToInt(row -> row.get(i).width).max().orElseThrow())
            .toArray();
  }

  static String of(List<List<?>> rows, double points) {
    TexTable plain = new TexTable(rows, false, points);
    TexTable table = plain.fits(Size.NORMAL) ? plain : new TexTable(rows, true, points);
    return table.tabulars(table.fits(Size.NORMAL) ? Size.NORMAL : Size.SMALL);
  }

  private boolean fits(Size size) {
    return Arrays.stream(widths).sum() + size.gap * widths.length <= size.line(points);
  }

  /** Numbers are set flush right. */
  private String alignment(int column) {
    return rows.stream()
            .skip(1)
            .allMatch(row -> row.get(column).tex().matches("\\$?-?[\\d.]++(?:\\$|\\\\%)?"))
        ? "r"
        : "l";
  }

  private static Cell cell(Object content, boolean stacked) {
    String shown = Table.label(content).toString();
    if (content instanceof Label label) {
      // Capitals and signs are wider than the digits by which a line is measured.
      int width =
          shown.length()
              + CharMatcher.inRange('a', 'z')
                      .or(CharMatcher.anyOf("0123456789 .,|()"))
                      .negate()
                      .countIn(shown)
                  / 2;
      return stacked && width > WRAPPED
          ? new Cell(
              List.of(
                  "\\parbox[t]{"
                      + WRAPPED / 2
                      + "em}{\\raggedright "
                      + breakable(label)
                          .latex()
                          .replaceAll("(?<!\\\\)\\\\_", "\\\\_\\\\allowbreak{}")
                      + "\\strut}"),
              WRAPPED,
              1 + width / STACKED)
          : new Cell(List.of(label.latex()), width);
    }
    List<String> sides = Splitter.on(" = ").splitToList(shown);
    if (sides.size() == 2) {
      return sides.get(1).matches("\\d++")
          ? cell(sides.get(0).replaceFirst("[\\d.]++$", sides.get(1)), stacked)
          : closedForm(sides.get(0), sides.get(1));
    }
    List<String> lines =
        stacked
            ? filled(Splitter.onPattern("(?<!\\bto) ").splitToList(shown), String::length, STACKED)
            : List.of(shown);
    return new Cell(
        Lists.transform(lines, Tex::figures),
        lines.stream()
            .mapToInt(line -> line.length() + (line.matches(".*\\d[eE].*") ? 3 : 0))
            .max()
            .orElseThrow());
  }

  /** Lets a line break within a word that is too long for it. */
  private static Label breakable(Label label) {
    return new Label(
        Lists.transform(
            label.runs(),
            run ->
                new Label.Run(
                    run.text().replaceAll("\\p{Alnum}{9}(?=\\p{Alpha}\\p{Alnum}{3})", "$0\u200b"),
                    run.level(),
                    run.latex())));
  }

  /** The figure stands above its closed form, of which a long one takes several lines. */
  private static Cell closedForm(String figure, String form) {
    List<String> lines = filled(Tex.formula(form, STACKED), TexTable::length, WRAPPED - 2);
    int width =
        Math.max(
            figure.length(), 2 + lines.stream().mapToInt(TexTable::length).max().orElseThrow());
    lines.set(0, "= " + lines.get(0) + (lines.get(0).contains("frac") ? "\\vphantom{\\Big|}" : ""));
    return new Cell(
        Stream.concat(
                Stream.of(Tex.figures(figure)), lines.stream().map(line -> "${}" + line + "$"))
            .toList(),
        width);
  }

  private static int length(String mathematics) {
    return mathematics.replaceAll("\\\\(?:frac|sqr|p)|}\\{.*|[{} \\\\]", "").length();
  }

  /** Fills lines with words. */
  private static List<String> filled(List<String> words, ToIntFunction<String> length, int most) {
    List<String> lines = new ArrayList<>(words.subList(0, 1));
    for (String word : words.subList(1, words.size())) {
      String longer = Iterables.getLast(lines) + " " + word;
      if (length.applyAsInt(longer) > most) {
        lines.add(word);
      } else {
        lines.set(lines.size() - 1, longer);
      }
    }
    return lines;
  }

  private String tabulars(Size size) {
    List<String> parts = new ArrayList<>();
    for (int from = 1, to = 1; from < widths.length || parts.isEmpty(); from = to) {
      for (double used = widths[0] + size.gap;
          to < widths.length && (to == from || used + widths[to] + size.gap <= size.line(points));
          to++) {
        used += widths[to] + size.gap;
      }
      int[] columns = IntStream.concat(IntStream.of(0), IntStream.range(from, to)).toArray();
      int height = rows.stream().flatMap(List::stream).mapToInt(Cell::height).max().orElseThrow();
      List<List<Cell>> body = rows.subList(1, rows.size());
      for (List<List<Cell>> page :
          body.isEmpty() ? List.of(body) : Lists.partition(body, Math.max(1, PAGE / height))) {
        parts.add(
            "\\begin{tabular}{"
                + Arrays.stream(columns).mapToObj(this::alignment).collect(Collectors.joining())
                + "}\n\\hline\n"
                + line(rows.get(0), columns)
                + "\\hline\n"
                + page.stream().map(row -> line(row, columns)).collect(Collectors.joining())
                + "\\hline\n\\end{tabular}\n");
      }
    }
    return size.opening + String.join("\\par\\medskip\\noindent\n", parts) + size.closing;
  }

  private static String line(List<Cell> row, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(i -> row.get(i).tex())
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
