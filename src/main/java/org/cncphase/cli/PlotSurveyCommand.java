package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Json;
import org.cncphase.plot.Figure;
import org.cncphase.plot.SurveyPlot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code plot-survey}. */
@Command(
    description = "Draw a histogram of a survey, coloured by region.",
    footer = "  cnc plot-survey rank3.csv --by wigner_norm --out histogram.svg")
final class PlotSurveyCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A file that survey --out or merge --out wrote.")
  private Path file = Path.of("");

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "purity or wigner_norm (default: purity, unless all states have the same).")
  private @Nullable String column;

  @Mixin private FigureOptions figure = new FigureOptions();

  @Override
  int run() throws IOException {
    figure.check(false, List.of(file.toString()));
    if (column != null && !column.matches("purity|wigner_norm")) {
      throw BadInputException.of("--by must be purity or wigner_norm, not '%s'", column);
    }
    Figure histogram =
        SurveyPlot.of(file, Optional.ofNullable(column).map("purity"::equals), notes);
    return figure.save(histogram, this, new Json(), List.of());
  }
}
