package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.KetStudy;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.ResultWriter;
import org.cncphase.report.AnalysisReport;
import org.cncphase.state.Ket;
import org.cncphase.state.WholeState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code analyze}. */
@Command(
    description = {
      "Decide whether a state is a nonnegative mixture of each model's points.",
      "Without --time-limit, a state whose bounds may never meet gets 40 seconds. --out also saves every few minutes."
    },
    footer = {
      "  cnc analyze 'strange^2' --noise 0.5",
      "  cnc analyze rho.npy --models cnc --out rho.json",
      "  cnc analyze folder-of-states --decide --out table.csv"
    })
final class AnalyzeCommand extends StatesCommand {
  @Option(
      names = "--method",
      paramLabel = "ROUTE",
      description = "search (default), or full: all vertices in one linear program.")
  private Method method = Method.SEARCH;

  @Option(names = "--decide", description = "Stop as soon as the verdict is proven.")
  private boolean decide;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Continue a saved analysis; STATE may be left out.")
  private @Nullable Path resume;

  @Override
  int run() throws IOException {
    if (exact && (resume != null || tolerance != null)) {
      throw BadInputException.of(
          "%s takes no %s or %s", Remedy.EXACT, Remedy.RESUME, Remedy.TOLERANCE);
    }
    if (resume == null) {
      return solveAll();
    }
    outputs.forEach(file -> Outputs.check(file, states.sources(inputs), "json"));
    Study study = resumed(resume);
    start(time.seconds);
    return solve(resume.toString(), resume.toString(), study, threads, true).status();
  }

  @Override
  List<String> suffixes() {
    return List.of("", "_lower", "_upper");
  }

  private Study resumed(Path file) {
    if (inputs.size() > 1 || (inputs.isEmpty() && (states.isNoisy() || states.keep.isGiven()))) {
      throw new BadInputException(
          "--resume continues one state, with the qudits and the noise that it was saved with");
    }
    Result saved = AnalysisFile.readResult(states.files.open(file));
    for (String text : inputs) {
      if (!states
          .noisy(states.expression(notes).wholes(text).get(0).keep(states.keep.one()))
          .isSameAs(saved.state())) {
        throw BadInputException.of(
            "%s is an analysis of another state than %s", file, states.describe(text));
      }
    }
    return states.statesNoRounding() ? Study.resumingAsExact(saved) : Study.resuming(saved);
  }

  @Override
  StateTable.Outcome solve(NamedState state, int threadCount, boolean alone) {
    if (exact) {
      return solve(
          state.text(),
          state.name(),
          Study.of(states.closedForms(state.text())),
          threadCount,
          alone);
    }
    WholeState whole = state.whole().get();
    if (whole.largeKet().isPresent() && !states.run.isGiven() && state.kept().isEmpty()) {
      return solve(state.text(), whole.largeKet().get(), threadCount, alone);
    }
    Study study = Study.of(states.noisy(whole.keep(Ints.toArray(state.kept()))));
    return solve(state.text(), state.name(), study, threadCount, alone);
  }

  private StateTable.Outcome solve(String text, Ket ket, int threadCount, boolean alone) {
    double margin = tolerance == null ? Analyser.DEFAULT_TOLERANCE : tolerance;
    KetStudy study =
        KetStudy.of(ket).withTolerance(margin).withThreads(threadCount).withStop(deadline());
    if (states.isNoisy() || method != Method.SEARCH || (alone && !documents().isEmpty())) {
      throw BadInputException.of(
          "a whole ket of %s has no matrix, so it takes no noise or --method, and has no proofs for --out; use --keep, --json or a table",
          ket.qudits());
    }
    int positions = ket.qudits().dimension();
    Map<Model, Finding> all =
        (alone ? study.withProgress(done -> ticker.bar(done, positions)) : study).run();
    boolean finished = requireNonNull(all.get(Model.WIGNER)).agreeTo(0);
    Map<Model, Finding> findings = Maps.filterKeys(all, models::includes);
    AnalysisReport report = AnalysisReport.ofKet(findings, ket.origin(), margin, finished);
    Json fields = ResultWriter.summary(ket, margin, findings);
    if (alone) {
      print(report, states.heading(text, ket.qudits()), () -> fields);
    }
    return new StateTable.Outcome(
        ket.qudits(),
        report.notes(),
        ket.origin(),
        cells(findings, report),
        fields,
        status(findings, finished));
  }

  private StateTable.Outcome solve(
      String text, String name, Study study, int threadCount, boolean alone) {
    UnaryOperator<Analyser> setUp =
        analyser ->
            configured(analyser, name, threadCount, alone)
                .withMethod(method)
                .withProgress(alone ? ticker.bounds(analyser.model()) : (round, bounds) -> {});
    Study ready =
        study
            .withModels(models.chosen())
            .withDecideOnly(decide)
            .withTimeLimit(timeLeft())
            .withAnalysers(setUp);
    List<Path> files = alone ? documents() : List.of();
    Consumer<Result> save = result -> files.forEach(file -> AnalysisFile.writeResult(file, result));
    Result result = (files.isEmpty() ? ready : ready.withCheckpoints(save)).run();
    AnalysisReport report = AnalysisReport.of(result).ofEstimate(states.project);
    Qudits qudits = result.state().qudits();
    if (alone) {
      print(report, states.heading(text, qudits), () -> ResultWriter.document(result));
    }
    save.accept(result);
    return new StateTable.Outcome(
        qudits,
        report.notes(),
        result.state().origin(),
        cells(result.findings(), report),
        alone ? new Json() : ResultWriter.summary(result),
        status(result.findings(), result.remedy() != Result.Remedy.MORE_TIME));
  }

  private void print(AnalysisReport report, String heading, Supplier<Json> document) {
    if (json) {
      report.notes().forEach(this::note);
      answer(document.get(), List.of());
    } else {
      answer(new Json(), report.lines(heading));
    }
  }

  private static Map<Model, StateTable.Cell> cells(
      Map<Model, Finding> findings, AnalysisReport report) {
    Function<Finding, Map<String, Object>> columns =
        f ->
            ImmutableMap.of(
                "", f.verdict().key(), "_lower", f.bound(false), "_upper", f.bound(true));
    return Maps.transformValues(
        findings, f -> new StateTable.Cell(report.cell(f), columns.apply(f)));
  }

  /** Beyond the reach of the program, bounds that decide are an answer although they stay apart. */
  private int status(Map<Model, Finding> findings, boolean finished) {
    Predicate<Finding> open =
        found ->
            found.verdict() == Verdict.Kind.UNDECIDED || (exact && found.closedForm().isEmpty());
    return ExitStatus.of(
        finished && Maps.filterKeys(findings, models::includes).values().stream().noneMatch(open));
  }
}
