package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.FluentIterable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.TimeShares;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.region.Extremes;
import org.cncphase.report.Explanation;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code extreme}. */
@Command(
    description =
        "Search for the pure state farthest outside each region, or for its nearest face.",
    footer = {
      "  cnc extreme -d 3 -n 2 --models cnc --out farthest.json",
      "  cnc extreme -d 2 -n 2 --ball"
    })
final class ExtremeCommand extends Subcommand {
  @Mixin private SystemOptions system = new SystemOptions();
  @Mixin private ModelOptions models = new ModelOptions();

  @Option(names = "--ball", description = "Find the face nearest to the maximally mixed state.")
  private boolean ball;

  @Option(
      names = "--starts",
      paramLabel = "K",
      description = "Random starts (default: 100, and 1000 for the Wigner model).")
  private @Nullable Integer chosenStarts;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Start i depends only on this and i (default: 0).")
  private long seed;

  @Mixin private TimeLimit time = new TimeLimit();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save the analysis of the first model's state (.json).")
  private @Nullable Path file;

  private final Map<Model, Json> fields = new EnumMap<>(Model.class);
  private final Map<Model, List<String>> lines = new EnumMap<>(Model.class);
  private boolean complete = true;
  private int starts;

  @Override
  int run() {
    Qudits qudits = system.qudits();
    DensityMatrix.checkSize(qudits);
    List<Model> wanted = models.forSystem(qudits);
    if (file != null) {
      refuseIf(ball, "--out saves a state, and --ball finds a face; use --json");
      Outputs.check(file, List.of(), "json");
    }
    new TimeShares(start(time.seconds).left())
        .forEach(
            wanted,
            (model, share) -> {
              starts = Objects.requireNonNullElse(chosenStarts, Extremes.defaultStarts(model));
              Analyser analyser = configured(Analyser.of(model)).withTimeLimit(share);
              Extremes search =
                  Extremes.of(analyser, qudits, starts, seed)
                      .withProgress(
                          done ->
                              ticker.tick(
                                  () -> model.title() + ": " + done + " of " + starts + " starts"));
              if (ball) {
                nearest(model, search.nearest());
              } else {
                farthest(model, search.farthest(), model == wanted.get(0));
              }
            });
    if (file != null && wanted.size() > 1) {
      note(
          "--out has the state of the "
              + wanted.get(0).title()
              + " model; --models chooses another");
    }
    answer(
        Json.of(qudits).put("seed", seed).putEach(fields, own -> own).put("complete", complete),
        Text.lines(
            qudits + ": the " + (ball ? "nearest face" : "largest robustness") + " that was found",
            "",
            lines.values().stream().flatMap(List::stream).toList(),
            "",
            "Each bound is proven. A search finds local optima, so "
                + (ball ? "a face may lie nearer." : "a state may lie farther out.")));
    return ExitStatus.of(complete);
  }

  private String agreed(Json own, int reached, int finished) {
    complete &= finished == starts;
    own.put("starts", starts).put("reached", reached).put("finished", finished);
    return Text.format(
        "; %d of %d starts reached it%s",
        reached, starts, finished < starts ? ", and " + finished + " ended before the stop" : "");
  }

  private void farthest(Model model, Extremes.Farthest found, boolean saved) {
    double least = found.verdict().robustness().lower();
    Json own =
        Json.of("robustness", Json.of(found.verdict().robustness()))
            .put("state", found.state().matrix())
            .put("ket", found.ket());
    fields.put(model, own);
    lines.put(
        model,
        List.of(
            Text.format("%-11s at least %s", model.title(), rounded(least, RoundingMode.FLOOR))
                + agreed(own, found.reached(), found.finished()),
            "  "
                + (least <= 1 + Analyser.DEFAULT_TOLERANCE
                    ? "no state was found outside"
                    : found
                        .ket()
                        .orElse("no closed form was found; --out and --json have the state"))));
    if (saved && file != null) {
      AnalysisFile.write(
          file,
          new Analysis(found.state(), Analyser.DEFAULT_TOLERANCE, Map.of(model, found.verdict())));
    }
  }

  private void nearest(Model model, Optional<Extremes.Nearest> search) {
    if (search.isEmpty()) {
      complete = false;
      lines.put(
          model,
          List.of(
              Text.format(
                  "%-11s undecided: the run was stopped before it had a face", model.title())));
      return;
    }
    Extremes.Nearest found = search.get();
    Inequality face = Inequality.ofFace(found.face(), model, threads);
    Json own =
        Json.of("radius", found.radius())
            .put("purity", found.purity())
            .put("inequality", ExplainCommand.fields(face))
            .put("face", found.face());
    fields.put(model, own);
    lines.put(
        model,
        FluentIterable.of(
                Text.format(
                        "%-11s radius at most %s, where the purity is %.6f",
                        model.title(),
                        rounded(found.radius(), RoundingMode.CEILING),
                        found.purity())
                    + agreed(own, found.reached(), found.finished()))
            .append(Explanation.face(face))
            .toList());
  }

  /** Rounds outwards to six decimals, but for what is within the tolerance of the solver. */
  private static BigDecimal rounded(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value).setScale(7, RoundingMode.HALF_EVEN).setScale(6, mode);
  }
}
