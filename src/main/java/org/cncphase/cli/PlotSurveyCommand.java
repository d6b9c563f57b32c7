package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cncphase.base.BadInputException;
import org.cncphase.plot.Figure;
import org.cncphase.plot.SurveyPlot;
import org.cncphase.region.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code plot-survey}. */
@Command(
    description = "Draw a histogram of a survey, coloured by region.",
    footer = {"", "Example:", "  cnc plot-survey rank3.csv --by wigner_norm --out histogram.svg"})
final class PlotSurveyCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A file that survey --out or merge --out wrote.")
  private Path file = Path.of("");

  @Option(
      names = "--by",
      order = 2,
      paramLabel = "COLUMN",
      description = "purity (default) or wigner_norm.")
  private String column = "purity";

  @Mixin private FigureOptions figure = new FigureOptions();

  @Override
  int run() throws IOException {
    figure.check(false, List.of(file.toString()));
    Figure histogram =
        switch (column) {
          case "purity" -> SurveyPlot.of(file, "purity", Survey.Sample::purity, this::note);
          case "wigner_norm" ->
              SurveyPlot.of(
                  file,
                  "Wigner norm",
                  s ->
                      s.wignerNorm()
                          .orElseThrow(() -> new BadInputException("qubits have no Wigner norm")),
                  this::note);
          default ->
              throw BadInputException.of("--by must be purity or wigner_norm, not '%s'", column);
        };
    return figure.save(histogram, this, json -> {});
  }
}
