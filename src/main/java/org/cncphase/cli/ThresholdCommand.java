package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Depth;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Threshold;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.TimeShares;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.Json;
import org.cncphase.io.ThresholdFile;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code threshold}. */
@Command(
    description = "Find the depolarising noise at which a state enters each region.",
    footer = "  cnc threshold 'strange^2' --local")
final class ThresholdCommand extends StatesCommand {
  @Option(names = "--local", description = "Noise on each qudit, and not on the whole.")
  private boolean local;

  @Option(
      names = "--depth",
      description = "Also find the gauge, which is below 1 by how far a state is inside.")
  private boolean depth;

  @Override
  int run() throws IOException {
    if (exact && (local || tolerance != null)) {
      throw BadInputException.of(
          "%s is for global noise, and takes no %s: a local threshold is the root of a polynomial",
          Remedy.EXACT, Remedy.TOLERANCE);
    }
    states.noteOutputNoise(notes);
    return solveAll();
  }

  @Override
  StateTable.Outcome solve(NamedState given, int threadCount, boolean alone) {
    DensityMatrix state = states.noisy(given.state().toMatrix());
    Map<Model, Threshold> thresholds = new EnumMap<>(Model.class);
    Map<Model, Depth> depths = new EnumMap<>(Model.class);
    Set<Model> open = EnumSet.noneOf(Model.class);
    BiConsumer<Model, Duration> find =
        (model, share) -> {
          Stopwatch clock = Stopwatch.createStarted();
          Analyser analyser =
              configured(Analyser.of(model), given.name(), threadCount, alone)
                  .withTimeLimit(share)
                  .withProgress(
                      (round, bounds) -> ticker.tick(() -> model.title() + " round " + round));
          Threshold found =
              exact
                  ? states.closedForms(given.text()).threshold(analyser)
                  : analyser.provenThreshold(state, local);
          thresholds.put(model, found);
          if (depth) {
            depths.put(
                model,
                analyser
                    .withTimeLimit(Comparators.max(Duration.ZERO, share.minus(clock.elapsed())))
                    .depth(state));
          }
          // The bounds of a rounded state stay apart however long it runs.
          boolean stopped = deadline().getAsBoolean() || clock.elapsed().compareTo(share) >= 0;
          if ((exact && found.distribution().closedForm().isEmpty())
              || !((found.noise().agreeTo(10 * gap())
                      && (!depth || requireNonNull(depths.get(model)).gauge().agreeTo(10 * gap())))
                  || (state.uncertainty() > 0 && !stopped))) {
            open.add(model);
          }
        };
    new TimeShares(timeLeft()).forEach(models.forSystem(state.qudits()), find);
    ThresholdAnalysis analysis =
        new ThresholdAnalysis(
            state,
            configured(Analyser.of(Model.CNC), "", 1, alone).toleranceFor(state),
            local,
            thresholds);
    Json fields = ThresholdFile.fields(analysis, depths, false);
    if (alone) {
      notes(state).forEach(this::note);
      answer(fields, lines(given.text(), analysis, depths));
      documents().forEach(file -> ThresholdFile.write(file, analysis, depths));
    }
    return new StateTable.Outcome(
        state.qudits(),
        notes(state),
        state.origin(),
        Maps.toMap(
            thresholds.keySet(),
            model -> cell(requireNonNull(thresholds.get(model)), depths.get(model))),
        fields,
        ExitStatus.of(open.isEmpty()));
  }

  @Override
  String corner() {
    return (local ? "local" : "global") + " threshold of state";
  }

  @Override
  List<String> suffixes() {
    return List.of("_lower", "_upper", "_gauge_lower", "_gauge_upper");
  }

  private double gap() {
    return tolerance == null ? Analyser.DEFAULT_TOLERANCE : tolerance;
  }

  private StateTable.Cell cell(Threshold found, @Nullable Depth deep) {
    String text =
        Text.bounds(found.noise(), gap())
            + found.distribution().closedForm().map(form -> " = " + form).orElse("");
    Map<String, Object> columns =
        new LinkedHashMap<>(
            ImmutableMap.of("_lower", found.noise().lower(), "_upper", found.noise().upper()));
    if (deep != null) {
      text += ", gauge " + Text.bounds(deep.gauge(), 10 * gap());
      columns.putAll(
          ImmutableMap.of(
              "_gauge_lower", deep.gauge().lower(), "_gauge_upper", deep.gauge().upper()));
    }
    return new StateTable.Cell(text, columns);
  }

  private List<String> lines(String text, ThresholdAnalysis analysis, Map<Model, Depth> depths) {
    DensityMatrix state = analysis.state();
    List<String> lines = Lists.newArrayList(states.heading(text, state.qudits()));
    lines.addAll(
        List.of(
            "Inside from this "
                + (local ? "local" : "global")
                + " noise"
                + (states.run.inputs.isEmpty() ? "" : " of the output")
                + " on:",
            ""));
    analysis
        .thresholds()
        .forEach(
            (model, found) ->
                lines.add(
                    Text.format("%-11s %s", model.title(), cell(found, depths.get(model)).text())));
    if (local && state.qudits().n() > 1) {
      lines.add(
          Text.format(
              "%nAt that noise the robustness is within %.2g of 1. If it falls slowly, it reaches 1 only at more noise.",
              gap()));
    }
    return Text.lines(lines, Text.assumed(state.assumptions()));
  }

  private static List<Message> notes(DensityMatrix state) {
    return Stream.concat(
            Text.about(state.origin().subject()).stream().map(line -> Message.of("%s", line)),
            rounding(state).stream())
        .toList();
  }

  private static List<Message> rounding(DensityMatrix state) {
    if (state.uncertainty() > Analyser.DEFAULT_TOLERANCE) {
      return List.of(
          Message.of(
              "the numbers are rounded, so the bounds allow for a radius of %.2g about the state; a bound of 0 holds to their precision",
              state.uncertainty()));
    }
    return state.origin().doubt() > 0
        ? List.of(
            Message.of(
                "the values are short, and were taken as exact; give their %s if they were rounded",
                Remedy.PRECISION))
        : List.of();
  }
}
