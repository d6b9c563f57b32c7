package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Threshold;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.TimeShares;
import org.cncphase.base.BadInputException;
import org.cncphase.io.StateExpression;
import org.cncphase.io.ThresholdFile;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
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
      arity = "1..*",
      description = "As for analyze. Several STATEs, a stack or a folder give a table.")
  private List<String> texts = new ArrayList<>();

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
      description =
          "Save the thresholds with their proofs (.json), or a table (.csv, .tex, .md). May be repeated.")
  private List<Path> outputs = new ArrayList<>();

  @Mixin private LabelOptions names = new LabelOptions();

  @Option(
      names = "--exact",
      order = 2,
      description =
          "Derive each threshold of global noise in closed form, for a product of named states.")
  private boolean exact;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    for (Path output : outputs) {
      Outputs.check(output, states.sources(texts), "json", "csv", "tex", "md");
    }
    if (exact && (local || tolerance != null)) {
      throw new BadInputException(
          "--exact is for global noise, and takes no --tolerance: a local threshold is the root of a polynomial");
    }
    StateExpression expression = states.expression(this::note);
    String text = texts.get(0);
    boolean several = texts.size() > 1 || StateList.isFolder(text);
    StateList list =
        (several
                ? StateList.of(texts, expression)
                : StateList.ofStack(text, expression.products(text)))
            .named(names);
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      if (several || list.entries().size() > 1 || StateTable.isAllFor(outputs)) {
        return table(list, deadline);
      }
      Found found = find(text, list.entries().get(0).state().get(), threads, deadline);
      report(text, found.analysis);
      outputs.stream()
          .filter(file -> !StateTable.isFor(file))
          .forEach(file -> ThresholdFile.write(file, found.analysis));
      StateTable.saveRow(list, row(found), outputs, new Ticker(err()));
      return found.status;
    }
  }

  private record Found(ThresholdAnalysis analysis, int status) {}

  private int table(StateList list, Deadline deadline) {
    int threadsEach = Math.max(1, threads / list.entries().size());
    return new StateTable(
            list,
            threads,
            new Ticker(err()),
            entry -> row(find(entry.text(), entry.state().get(), threadsEach, deadline)))
        .report(this, outputs);
  }

  private StateTable.Outcome row(Found found) {
    DensityMatrix state = found.analysis.state();
    return new StateTable.Outcome(
        state.qudits(),
        notes(state),
        state.assumptions(),
        Maps.transformValues(
            found.analysis.thresholds(),
            t ->
                new StateTable.Cell(
                    shown(t),
                    ImmutableMap.of("_lower", t.noise().lower(), "_upper", t.noise().upper()))),
        ThresholdFile.fields(found.analysis, false),
        found.status);
  }

  private Analyser analyser(Model model) {
    return tolerance == null ? Analyser.of(model) : Analyser.of(model).withTolerance(tolerance);
  }

  private double gap() {
    return tolerance == null ? Analyser.DEFAULT_TOLERANCE : tolerance;
  }

  private Found find(String text, ProductState given, int threadCount, Deadline deadline) {
    DensityMatrix state = states.noisy(given.toMatrix());
    Map<Model, Threshold> thresholds = new EnumMap<>(Model.class);
    Set<Model> open = EnumSet.noneOf(Model.class);
    Ticker ticker = new Ticker(err());
    new TimeShares(deadline.left())
        .forEach(
            models.forSystem(state.qudits()),
            (model, time) -> {
              long start = System.nanoTime();
              Analyser analyser =
                  analyser(model)
                      .withThreads(threadCount)
                      .withTimeLimit(time)
                      .withStop(deadline)
                      .withNotes(this::note)
                      .withProgress(
                          (round, bounds) -> ticker.tick(() -> model.title() + " round " + round));
              Threshold found =
                  exact
                      ? states.closedForms(text).threshold(analyser)
                      : analyser.provenThreshold(state, local);
              thresholds.put(model, found);
              // The bounds of a rounded state stay apart however long it runs.
              boolean stopped =
                  deadline.getAsBoolean()
                      || Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
              if ((exact && found.distribution().closedForm().isEmpty())
                  || !(found.noise().agreeTo(10 * gap())
                      || (state.uncertainty() > 0 && !stopped))) {
                open.add(model);
              }
            });
    return new Found(
        new ThresholdAnalysis(state, analyser(Model.CNC).toleranceFor(state), local, thresholds),
        open.isEmpty() ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED);
  }

  private String shown(Threshold threshold) {
    return Text.bounds(threshold.noise(), gap()) + Text.closedForm(threshold.distribution());
  }

  private void report(String text, ThresholdAnalysis analysis) {
    DensityMatrix state = analysis.state();
    notes(state).forEach(this::note);
    List<String> lines =
        Lists.newArrayList(
            states.heading(text, state.qudits()),
            "Inside from this " + (local ? "local" : "global") + " noise on:",
            "");
    analysis
        .thresholds()
        .forEach((model, found) -> lines.add(Text.format("%-11s %s", model.title(), shown(found))));
    if (local && state.qudits().n() > 1) {
      lines.add(
          Text.format(
              "%nAt that noise the robustness is within %.2g of 1. Where it falls slowly, it can reach 1 well after.",
              gap()));
    }
    answer(
        ThresholdFile.fields(analysis, false),
        Text.lines(lines, Text.assumed(state.assumptions())));
  }

  private static List<String> notes(DensityMatrix state) {
    if (state.uncertainty() > Analyser.DEFAULT_TOLERANCE) {
      return List.of(
          Text.format(
              "the numbers are rounded, so the bounds allow for a radius of %.2g about the state; a bound of 0 holds to their precision",
              state.uncertainty()));
    }
    return state.origin().doubt() > 0
        ? List.of(
            "the values are short, and were taken as exact; give their --precision if they were rounded")
        : List.of();
  }
}
