package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Progress;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.AnalysisWriter;
import org.cncphase.io.StateExpression;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code analyze}. */
@Command(
    description = "Decide whether a state is a nonnegative mixture of each model's points.",
    footer = {
      "",
      "Examples:",
      "  cnc analyze 'strange^2' --noise 0.5",
      "  cnc analyze rho.npy --models cnc --out rho.json",
      "  cnc analyze folder-of-states --decide --out table.csv"
    })
final class AnalyzeCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      arity = "0..*",
      completionCandidates = StateCandidates.class,
      description = {
        "A file or a name, or several joined by commas, each with an optional ^k. Several STATEs,"
            + " a stack or a folder give a table. Names: ${COMPLETION-CANDIDATES}."
      })
  private List<String> inputs = new ArrayList<>();

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private StateOptions states = new StateOptions();

  @Option(
      names = "--method",
      order = 11,
      paramLabel = "ROUTE",
      description = "search (default), or full: all vertices in one program.")
  private Method method = Method.SEARCH;

  @Option(names = "--decide", order = 12, description = "Stop as soon as the verdict is proven.")
  private boolean decide;

  @Option(
      names = "--exact",
      order = 12,
      description = "Derive each robustness in closed form, for a product of named states.")
  private boolean exact;

  @Option(
      names = "--tolerance",
      order = 13,
      paramLabel = "T",
      description = "The margin of the verdict, and how closely the bounds agree (default: 1e-7).")
  private @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      order = 14,
      paramLabel = "SECONDS",
      description = "Then report the bounds so far, as Ctrl-C does.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--resume",
      order = 15,
      paramLabel = "FILE",
      description = "Continue a saved analysis; STATE may be left out.")
  private @Nullable Path resume;

  @Option(
      names = "--out",
      order = 16,
      paramLabel = "FILE",
      description = "Save the analysis, or the table (CSV if FILE ends in .csv).")
  private @Nullable Path output;

  @Override
  int run() throws IOException {
    if (output != null) {
      Outputs.check(
          output, inputs, resume == null ? new String[] {"json", "csv"} : new String[] {"json"});
    }
    if (exact
        && (inputs.size() != 1
            || resume != null
            || tolerance != null
            || (output != null && Text.hasExtension(output, "csv")))) {
      throw new BadInputException("--exact takes one STATE, and no --resume, --tolerance or table");
    }
    if (resume != null) {
      return resumed(resume);
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("analyze needs a STATE, such as 'strange^2' or rho.npy");
    }
    StateExpression expression = states.expression(this::note);
    String text = inputs.get(0);
    if (exact) {
      StateExpression.names(text);
    }
    if (inputs.size() > 1 || StateTable.isFolder(text)) {
      return many(StateTable.of(inputs, expression));
    }
    List<DensityMatrix> stack = expression.states(text);
    return stack.size() > 1 || (output != null && Text.hasExtension(output, "csv"))
        ? many(StateTable.ofStack(text, stack))
        : one(text, states.noisy(stack.get(0)), Map.of());
  }

  private int resumed(Path file) throws IOException {
    Analysis saved = AnalysisFile.read(file);
    if (inputs.size() > 1 || (inputs.isEmpty() && states.isNoisy())) {
      throw new BadInputException(
          "--resume continues one state, with the noise that it was saved with");
    }
    for (String text : inputs) {
      DensityMatrix given = states.read(text, this::note);
      if (!given.qudits().equals(saved.state().qudits())
          || given.matrix().distance(saved.state().matrix()) > 1e-12) {
        throw BadInputException.of(
            "%s is an analysis of another state than %s", file, states.describe(text));
      }
    }
    Verification check = Verifier.create().withThreads(threads).verify(saved);
    if (!check.isValid()) {
      throw BadInputException.of(
          "cannot resume from an invalid analysis: %s", String.join("; ", check.problems()));
    }
    if (tolerance == null && saved.tolerance() != analyser(Model.CNC).toleranceFor(saved.state())) {
      tolerance = saved.tolerance();
    }
    return one(
        file.toString(),
        states.statesNoRounding() ? saved.state().withUncertainty(0) : saved.state(),
        saved.verdicts());
  }

  private Analyser analyser(Model model) {
    Analyser analyser = Analyser.of(model).withMethod(method).withNotes(this::note);
    return tolerance == null ? analyser : analyser.withTolerance(tolerance);
  }

  private int one(String text, DensityMatrix state, Map<Model, Verdict> earlier)
      throws IOException {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Analysis analysis =
          exact
              ? states
                  .closedForms(text, state)
                  .analyze(
                      Lists.transform(
                          Lists.reverse(models.forSystem(state.qudits())),
                          model -> analyser(model).withThreads(threads).withStop(deadline)))
              : analyse(state, earlier, threads, deadline, new Ticker(err())::bounds);
      if (json) {
        AnalysisReport.rounding(analysis).forEach(this::note);
        AnalysisWriter.write(out(), analysis);
      } else {
        AnalysisReport.print(this, states.heading(text, state), analysis);
      }
      if (output != null) {
        AnalysisFile.write(output, analysis);
      }
      return isFinished(analysis) ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED;
    }
  }

  private int many(StateTable table) throws IOException {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      int threadsEach = Math.max(1, threads / table.size());
      table.fill(
          threads,
          new Ticker(err()),
          state ->
              analyse(
                  states.noisy(state),
                  Map.of(),
                  threadsEach,
                  deadline,
                  model -> (round, bounds) -> {}),
          this::isFinished);
      table.print(this);
      if (output != null) {
        table.save(output);
      }
      return table.status();
    }
  }

  private Analysis analyse(
      DensityMatrix state,
      Map<Model, Verdict> earlier,
      int threadCount,
      Deadline deadline,
      Function<Model, Progress> progress) {
    List<Model> wanted =
        models.isDefault() && !earlier.isEmpty()
            ? List.copyOf(earlier.keySet())
            : models.forSystem(state.qudits());
    wanted.forEach(model -> analyser(model).checkReach(state.qudits()));
    // A verdict that is only carried over must still hold at this run's tolerance.
    Map<Model, Verdict> verdicts = new HashMap<>();
    earlier.forEach(
        (model, before) -> {
          if (!wanted.contains(model)) {
            verdicts.put(
                model,
                analyser(model)
                    .withMethod(Method.SEARCH)
                    .withTimeLimit(Duration.ZERO)
                    .rejudge(state, before));
          }
        });
    deadline.forEach(
        wanted,
        (model, time) -> {
          Analyser analyser =
              analyser(model)
                  .withThreads(threadCount)
                  .withTimeLimit(time)
                  .withStop(deadline)
                  .withProgress(progress.apply(model));
          Verdict before = earlier.get(model);
          verdicts.put(
              model,
              before != null
                  ? analyser.rejudge(state, before)
                  : decide ? analyser.decide(state) : analyser.analyze(state));
        });
    return new Analysis(state, analyser(Model.CNC).toleranceFor(state), verdicts);
  }

  private boolean isFinished(Analysis analysis) {
    return analysis.verdicts().entrySet().stream()
        .filter(entry -> models.includes(entry.getKey()))
        .map(Map.Entry::getValue)
        .allMatch(
            verdict ->
                !(verdict instanceof Verdict.Undecided)
                    && (!exact || verdict.decomposition().closedForm().isPresent())
                    && (decide
                        || verdict
                            .robustness()
                            .agreeTo(tolerance == null ? Analyser.DEFAULT_TOLERANCE : tolerance)));
  }
}
