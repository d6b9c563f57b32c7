package org.cncphase.cli;

import java.util.List;
import org.cncphase.io.Json;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.plot.Label;
import org.cncphase.plot.WignerPlot;
import picocli.CommandLine.Command;

/** The command {@code plot-wigner}. */
@Command(
    description = "Draw the Wigner function of a state as a heat map, for odd d.",
    footer = "  cnc plot-wigner 'strange,t3' --out wigner.png")
final class PlotWignerCommand extends FigureCommand {

  @Override
  int run() {
    check(false);
    WignerFunction wigner = WignerFunction.of(states.read(text, notes));
    return figure.save(
        WignerPlot.of(Label.of("Wigner function of ").then(label()), wigner),
        this,
        Json.of("norm", wigner.norm()),
        List.of());
  }
}
