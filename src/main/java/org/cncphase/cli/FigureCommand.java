package org.cncphase.cli;

import java.util.List;
import org.cncphase.plot.Label;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that draws a figure of one state. */
abstract class FigureCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description = "As for analyze.")
  String text = "";

  @Mixin FigureOptions figure = new FigureOptions();

  @Mixin StateOptions states = new StateOptions();

  /** Refuses a missing or unusable destination before the work starts. */
  final void check(boolean printsNumbers) {
    figure.check(printsNumbers, states.sources(List.of(text)));
    figure.names.check(1);
  }

  final Label label() {
    return figure.names.given(0).map(figure.names::label).orElseGet(() -> states.label(text));
  }
}
