package org.cncphase.cli;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Threshold;
import org.cncphase.io.Json;
import org.cncphase.state.DensityMatrix;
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
  private double tolerance = Analyser.DEFAULT_TOLERANCE;

  @Option(
      names = "--time-limit",
      order = 12,
      paramLabel = "SECONDS",
      description = "Then report the bounds so far, as Ctrl-C does.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() throws IOException {
    DensityMatrix state = states.read(text, this::note);
    Map<Model, Threshold> thresholds = new EnumMap<>(Model.class);
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Ticker ticker = new Ticker(err());
      deadline.forEach(
          models.forSystem(state.qudits()),
          (model, time) -> {
            Analyser analyser =
                Analyser.of(model)
                    .withTolerance(tolerance)
                    .withThreads(threads)
                    .withTimeLimit(time)
                    .withStop(deadline)
                    .withNotes(this::note)
                    .withProgress(
                        (round, bounds) -> ticker.tick(() -> model.title() + " round " + round));
            thresholds.put(model, analyser.provenThreshold(state, local));
          });
      report(state, thresholds);
    }
    return thresholds.values().stream().allMatch(t -> t.noise().agreeTo(10 * tolerance))
        ? ExitStatus.ANSWERED
        : ExitStatus.UNDECIDED;
  }

  private void report(DensityMatrix state, Map<Model, Threshold> thresholds) throws IOException {
    if (json) {
      printJson(
          json -> {
            Json.writeSystem(json, state.qudits());
            json.writeBooleanField("local", local);
            for (Map.Entry<Model, Threshold> entry : thresholds.entrySet()) {
              json.writeObjectFieldStart(entry.getKey().key());
              json.writeNumberField("lower", entry.getValue().noise().lower());
              json.writeNumberField("upper", entry.getValue().noise().upper());
              json.writeStringField("solver", entry.getValue().distribution().solver());
              json.writeEndObject();
            }
          });
      return;
    }
    print("%s: %s", states.describe(text), state.qudits());
    print("Inside from this %s noise on:", local ? "local" : "global");
    out().println();
    thresholds.forEach(
        (model, found) -> print("%-11s %s", model.title(), Text.bounds(found.noise(), tolerance)));
  }
}
