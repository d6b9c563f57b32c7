package org.cncphase.cli;

import java.util.List;
import org.cncphase.io.Json;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.plot.Label;
import org.cncphase.plot.WignerPlot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code plot-wigner}. */
@Command(
    description = "Draw the Wigner function of a state as a heat map.",
    footer = {"", "Example:", "  cnc plot-wigner 'strange,t3' --out wigner.png"})
final class PlotWignerCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description = "As for analyze; odd d only.")
  private String text = "";

  @Mixin private FigureOptions figure = new FigureOptions();
  @Mixin private LabelOptions names = new LabelOptions();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    figure.check(false, states.sources(List.of(text)));
    names.check(1);
    WignerFunction wigner = WignerFunction.of(states.read(text, this::note));
    return figure.save(
        WignerPlot.of(Label.of("Wigner function of ").then(names.label(states, text)), wigner),
        this,
        Json.of("norm", wigner.norm()),
        List.of());
  }
}
