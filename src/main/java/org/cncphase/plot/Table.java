package org.cncphase.plot;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.AtomicFile;

/**
 * A table for a person, as aligned text, Markdown or LaTeX.
 *
 * @param rows the header, and then the body; a cell is a {@link Label} if it holds a user's text,
 *     and otherwise the program's words and figures
 */
public record Table(List<List<?>> rows) {
  /** The extensions of the files that {@link #save} writes. */
  public static final ImmutableList<String> FORMATS = ImmutableList.of("tex", "md");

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
    StringBuilder text = new StringBuilder();
    for (List<String> row : cells) {
      Stream<String> padded =
          IntStream.range(0, row.size()).mapToObj(i -> Strings.padEnd(row.get(i), widths[i], ' '));
      text.append(padded.collect(Collectors.joining("  ")).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Saves a LaTeX {@code tabular} if the name ends in .tex, and otherwise Markdown. */
  public void save(Path file, PageLayout layout) {
    boolean latex = MoreFiles.getFileExtension(file).equalsIgnoreCase("tex");
    AtomicFile.writeText(
        file,
        writer ->
            writer.write(latex ? TexTable.of(rows, layout.width(TexTable.ARTICLE)) : markdown()));
  }

  private String markdown() {
    List<String> lines =
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, rows.get(0).size())
                        .mapToObj(
                            i ->
                                label(i < row.size() ? row.get(i) : "").runs().stream()
                                    .map(Table::markdown)
                                    .collect(Collectors.joining()))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
            .collect(Collectors.toCollection(ArrayList::new));
    lines.add(1, "|---".repeat(rows.get(0).size()) + "|\n");
    return String.join("", lines);
  }

  private static String markdown(Label.Run run) {
    if (run.latex() != null) {
      return run.latex().replace("|", "\\vert ").replace("<", "\\lt ").replace(">", "\\gt ");
    }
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

  static Label label(Object cell) {
    return cell instanceof Label label
        ? label
        : Label.of(
            cell instanceof Double value
                ? String.format(Locale.ROOT, "%.6f", value)
                : cell.toString());
  }
}
