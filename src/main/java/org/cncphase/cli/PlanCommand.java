package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.TimeShares;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.Remedy;
import org.cncphase.io.Json;
import org.cncphase.measured.Certifier;
import org.cncphase.measured.Plan;
import org.cncphase.measured.Setting;
import org.cncphase.report.PlanReport;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code plan}. */
@Command(
    description =
        "Choose the settings and the shots with which certify will show a state to be outside.",
    footer = "  cnc plan 'h^3' --noise 0.1 --models cnc --out plan.csv")
final class PlanCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description = "The target, with the noise that you expect.")
  private String text = "";

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "That of certify (default: 0.95).")
  private double confidence = Certifier.DEFAULT_CONFIDENCE;

  @Option(
      names = "--power",
      paramLabel = "P",
      description = "The chance of success (default: 0.9).")
  private double power = 0.9;

  @Option(names = "--out", paramLabel = "FILE", description = "Save a row for each setting (.csv).")
  private @Nullable Path output;

  @Option(
      names = "--rehearse",
      paramLabel = "FILE",
      description = "Save simulated counts that follow the plan (.json), to try certify on.")
  private @Nullable Path rehearsal;

  @Option(names = "--seed", paramLabel = "S", description = "That of those counts (default: 0).")
  private long seed;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private TimeLimit time = new TimeLimit();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    Stream.ofNullable(output)
        .forEach(file -> Outputs.check(file, states.sources(List.of(text)), "csv"));
    Stream.ofNullable(rehearsal)
        .forEach(file -> Outputs.check(file, states.sources(List.of(text)), "json"));
    refuseIf(
        output != null && output.equals(rehearsal), "--out and --rehearse need different files");
    DensityMatrix target = states.read(text, notes);
    Qudits qudits = target.qudits();
    Map<Model, Plan> plans = new EnumMap<>(Model.class);
    TimeShares shares = new TimeShares(start(time.seconds).left());
    shares.forEach(
        Certifier.models(List.of(models.chosen()), qudits),
        (model, share) -> {
          Analyser analyser = configured(Analyser.of(model)).withProgress(ticker.bounds(model));
          plans.put(
              model,
              Plan.of(
                  target,
                  analyser.withTimeLimit(shares.patience(model, qudits, share)),
                  confidence,
                  power));
        });
    List<Plan> found = plans.values().stream().filter(plan -> plan.shots() > 0).toList();
    refuseIf(
        rehearsal != null && found.size() != 1,
        "one plan can be rehearsed, and there are %d; choose by %s a model that the state is outside",
        found.size(),
        Remedy.MODELS);
    List<Setting> counts =
        rehearsal == null ? List.of() : found.get(0).rehearse(target, new SplittableRandom(seed));
    PlanReport report =
        new PlanReport(plans, confidence, new QuditOrder(states.littleEndian, List.of()));
    answer(
        Json.of(qudits).putAll(report.fields()).put("assumed", target.assumptions()),
        report.lines(states.heading(text, qudits), target.assumptions()));
    if (output != null) {
      AtomicFile.writeText(output, writer -> writer.write(report.csv()));
    }
    if (rehearsal != null) {
      AtomicFile.writeText(rehearsal, report.counts(counts)::writeTo);
    }
    return ExitStatus.of(
        plans.values().stream()
            .allMatch(plan -> plan.shots() > 0 || plan.verdict() == Verdict.Kind.INSIDE));
  }
}
