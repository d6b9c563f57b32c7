package org.cncphase.cli;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.io.Json;
import org.cncphase.plot.Figure;
import org.cncphase.plot.Label;
import org.cncphase.plot.PageLayout;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a figure goes. */
final class FigureOptions {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "A picture (.pdf, .svg, .png) or its numbers (.csv, .tex, .md); may be repeated.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--title",
      order = 31,
      paramLabel = "TEXT",
      description = "The picture's title; '' for none.")
  private @Nullable String title;

  @Option(
      names = "--xlabel",
      order = 32,
      paramLabel = "TEXT",
      description = "The label of the horizontal axis.")
  private @Nullable String xLabel;

  @Option(
      names = "--ylabel",
      order = 33,
      paramLabel = "TEXT",
      description = "The label of the vertical axis.")
  private @Nullable String yLabel;

  @Option(
      names = "--size",
      order = 34,
      paramLabel = "SIZE",
      description = "The width and perhaps the height, such as 8.6cm or 4x3in.")
  private @Nullable String size;

  @Option(
      names = "--font-size",
      order = 35,
      paramLabel = "POINTS",
      description = "The size of the labels (default: 8 to 13, by the width).")
  private @Nullable Double fontSize;

  // Python asks for these to show in a notebook, and can do without them.
  @Option(names = "--preview", hidden = true)
  private List<Path> previews = new ArrayList<>();

  @Mixin LabelOptions names = new LabelOptions();

  private PageLayout layout() {
    return new PageLayout(label(title), label(xLabel), label(yLabel), size, fontSize);
  }

  private @Nullable Label label(@Nullable String text) {
    return text == null ? null : names.label(text);
  }

  /** Refuses a missing or unusable destination before the work starts. */
  void check(boolean printsNumbers, List<String> inputs) {
    if (files.isEmpty() && previews.isEmpty() && !printsNumbers) {
      throw new BadInputException("--out FILE is needed, ending in .pdf, .svg, .png or .csv");
    }
    layout();
    files.forEach(Figure::check);
    Iterables.concat(files, previews).forEach(file -> Outputs.checkNotAnInput(file, inputs));
  }

  /** Saves the figure, and adds the files' names to the command's answer. */
  int save(Figure figure, Subcommand command, Json document, List<String> lines) {
    files.forEach(file -> figure.save(file, layout()));
    for (Path file : previews) {
      try {
        figure.save(file, layout());
      } catch (BadInputException e) {
        command.note(Message.of("no preview: %s", e));
      }
    }
    List<String> names = Lists.transform(files, Path::toString);
    return command.answer(
        document.put("files", names),
        Text.lines(lines, Lists.transform(names, name -> "wrote " + Text.printable(name))));
  }
}
