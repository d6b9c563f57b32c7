package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Threshold;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.base.BadInputException;
import org.cncphase.io.ThresholdFile;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code threshold}. */
@Command(
    description = "Find the depolarising noise at which a state enters each region.",
    footer = {"", "Example:", "  cnc threshold 'strange^2' --local"})
final class ThresholdCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description = "As for analyze.")
  private String text = "";

  @Option(names = "--local", order = 1, description = "Noise on each qudit, and not on the whole.")
  private boolean local;

  @Option(
      names = "--tolerance",
      order = 11,
      paramLabel = "T",
      description = "How closely the bounds should agree (default: 1e-7).")
  private @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      order = 12,
      paramLabel = "SECONDS",
      description = "Then report the bounds so far, as Ctrl-C does.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--out",
      order = 13,
      paramLabel = "FILE",
      description = "Save the thresholds with their proofs, as JSON, for verify.")
  private @Nullable Path output;

  @Option(
      names = "--exact",
      order = 2,
      description =
          "Derive each threshold of global noise in closed form, for a product of named states.")
  private boolean exact;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private StateOptions states = new StateOptions();

  private boolean closed = true;

  @Override
  int run() throws IOException {
    if (output != null) {
      Outputs.check(output, List.of(text), "json");
    }
    if (exact && (local || tolerance != null)) {
      throw new BadInputException(
          "--exact is for global noise, and takes no --tolerance: a local threshold is the root of a polynomial");
    }
    DensityMatrix state = states.read(text, this::note);
    Map<Model, Threshold> thresholds = new EnumMap<>(Model.class);
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      deadline.forEach(
          models.forSystem(state.qudits()),
          (model, time) -> thresholds.put(model, find(state, model, time, deadline)));
      ThresholdAnalysis analysis =
          new ThresholdAnalysis(state, analyser(Model.CNC).toleranceFor(state), local, thresholds);
      report(analysis);
      if (output != null) {
        ThresholdFile.write(output, analysis);
      }
    }
    return closed ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED;
  }

  private Analyser analyser(Model model) {
    return tolerance == null ? Analyser.of(model) : Analyser.of(model).withTolerance(tolerance);
  }

  private double gap() {
    return tolerance == null ? Analyser.DEFAULT_TOLERANCE : tolerance;
  }

  private Threshold find(DensityMatrix state, Model model, Duration time, Deadline deadline) {
    Ticker ticker = new Ticker(err());
    long start = System.nanoTime();
    Analyser analyser =
        analyser(model)
            .withThreads(threads)
            .withTimeLimit(time)
            .withStop(deadline)
            .withNotes(this::note)
            .withProgress((round, bounds) -> ticker.tick(() -> model.title() + " round " + round));
    Threshold found =
        exact
            ? states.closedForms(text, state).threshold(analyser)
            : analyser.provenThreshold(state, local);
    closed &= !exact || found.distribution().closedForm().isPresent();
    // The bounds of a rounded state stay apart however long it runs.
    boolean stopped =
        deadline.getAsBoolean() || Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
    closed &= found.noise().agreeTo(10 * gap()) || (state.uncertainty() > 0 && !stopped);
    return found;
  }

  private void report(ThresholdAnalysis analysis) throws IOException {
    DensityMatrix state = analysis.state();
    if (state.uncertainty() > Analyser.DEFAULT_TOLERANCE) {
      note(
          String.format(
              Locale.ROOT,
              "the numbers %s rounded, so the bounds allow for a radius of %.2g about the state",
              state.mayBeExact() ? "may be" : "are",
              state.uncertainty()));
    }
    if (json) {
      printJson(json -> ThresholdFile.writeFields(json, analysis, false));
      return;
    }
    print("%s", states.heading(text, state.qudits()));
    print("Inside from this %s noise on:", local ? "local" : "global");
    out().println();
    analysis
        .thresholds()
        .forEach(
            (model, found) ->
                print(
                    "%-11s %s",
                    model.title(),
                    Text.bounds(found.noise(), gap()) + Text.closedForm(found.distribution())));
  }
}
