package org.cncphase.plot;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.base.AtomicFile;

/**
 * A table for a person, as aligned text, Markdown or LaTeX.
 *
 * @param rows the header, and then the body; a cell is a {@link Label} or is shown as plain text
 */
public record Table(List<List<?>> rows) {
  /** The extensions of the files that {@link #save} writes. */
  public static final ImmutableList<String> FORMATS = ImmutableList.of("tex", "md");

  private static final ImmutableMap<String, String> LATEX =
      ImmutableMap.<String, String>builder()
          .put("\\", "\\textbackslash{}")
          .put("^", "\\textasciicircum{}")
          .put("~", "\\textasciitilde{}")
          .put("|", "$|$")
          .put("<", "$<$")
          .put(">", "$>$")
          .put("[", "{[}")
          .put("*", "$*$")
          .put(Label.KET, "$\\rangle$")
          .put(Label.TIMES, "$\\otimes$")
          .put("\u03c0", "$\\pi$")
          .put("\u03c1", "$\\rho$")
          .put("\u03c8", "$\\psi$")
          .buildOrThrow();

  /** Returns the columns, two blanks apart. */
  public String text() {
    List<List<String>> cells =
        rows.stream()
            .map(row -> row.stream().map(cell -> label(cell).toString()).toList())
            .toList();
    int[] widths = new int[cells.get(0).size()];
    cells.forEach(
        row ->
            Arrays.setAll(
                widths, i -> Math.max(widths[i], i < row.size() ? row.get(i).length() : 0)));
    return cells.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                        .mapToObj(i -> Strings.padEnd(row.get(i), widths[i], ' '))
                        .collect(Collectors.joining("  "))
                        .stripTrailing()
                    + "\n")
        .collect(Collectors.joining());
  }

  /** Saves a LaTeX {@code tabular} if the name ends in .tex, and otherwise Markdown. */
  public void save(Path file) {
    boolean latex = MoreFiles.getFileExtension(file).equalsIgnoreCase("tex");
    AtomicFile.writeText(file, writer -> writer.write(latex ? latex() : markdown()));
  }

  private String latex() {
    List<String> lines = lines(Table::latex, "", " & ", " \\\\\n");
    lines.add(1, "\\hline\n");
    return "\\begin{tabular}{"
        + "l".repeat(rows.get(0).size())
        + "}\n\\hline\n"
        + String.join("", lines).replace("$$", "")
        + "\\hline\n\\end{tabular}\n";
  }

  /** Returns LaTeX that sets a user's text as text. */
  public static String latex(String text) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(
            c ->
                c.equals("$")
                    ? "\\${}"
                    : "#%&_{}".contains(c) ? "\\" + c : LATEX.getOrDefault(c, c))
        .collect(Collectors.joining());
  }

  private static String latex(Label.Run run) {
    return switch (run.level()) {
      case SUB -> "$_{" + run.text() + "}$";
      case SUPER -> "$^{" + run.text().replace(Label.TIMES, "\\otimes ") + "}$";
      case BASE -> latex(run.text());
    };
  }

  private String markdown() {
    List<String> lines = lines(Table::markdown, "| ", " | ", " |\n");
    lines.add(1, "|---".repeat(rows.get(0).size()) + "|\n");
    return String.join("", lines);
  }

  private static String markdown(Label.Run run) {
    String text =
        run.text()
            .replaceAll("[\\\\|`*_\\[\\]$~]", "\\\\$0")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    return switch (run.level()) {
      case SUB -> "<sub>" + text + "</sub>";
      case SUPER -> "<sup>" + text + "</sup>";
      case BASE -> text;
    };
  }

  private List<String> lines(
      Function<Label.Run, String> escape, String start, String between, String end) {
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, rows.get(0).size())
                    .mapToObj(
                        i ->
                            label(i < row.size() ? row.get(i) : "").runs().stream()
                                .map(escape)
                                .collect(Collectors.joining()))
                    .collect(Collectors.joining(between, start, end)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Label label(Object cell) {
    return cell instanceof Label label ? label : Label.of(cell.toString());
  }
}
