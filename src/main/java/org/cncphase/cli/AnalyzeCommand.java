package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.ResultWriter;
import org.cncphase.report.AnalysisReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code analyze}. */
@Command(
    description = {
      "Decide whether a state is a nonnegative mixture of each model's points.",
      "Without --time-limit, a program that may not close gets 40 seconds. --out also saves every few minutes."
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
      description = "search (default), or full: all vertices in one program.")
  private Method method = Method.SEARCH;

  @Option(names = "--decide", description = "Stop as soon as the verdict is proven.")
  private boolean decide;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Continue a saved analysis; STATE may be left out.")
  private @Nullable Path resume;

  @Override
  int run() {
    if (resume == null && !exact) {
      return solveAll();
    }
    outputs.forEach(file -> Outputs.check(file, states.sources(inputs), "json"));
    if (exact && (inputs.size() != 1 || resume != null || tolerance != null)) {
      throw new BadInputException("--exact takes one STATE, and no --resume or --tolerance");
    }
    Study study = resume == null ? Study.of(states.closedForms(inputs.get(0))) : resumed(resume);
    start(time.seconds);
    return solve(resume == null ? inputs.get(0) : resume.toString(), study, threads, true).status();
  }

  private Study resumed(Path file) {
    if (inputs.size() > 1 || (inputs.isEmpty() && states.isNoisy())) {
      throw new BadInputException(
          "--resume continues one state, with the noise that it was saved with");
    }
    Result saved = AnalysisFile.readResult(file);
    for (String text : inputs) {
      if (!states
          .noisy(states.expression(this::note).products(text).get(0))
          .isSameAs(saved.state())) {
        throw BadInputException.of(
            "%s is an analysis of another state than %s", file, states.describe(text));
      }
    }
    return states.statesNoRounding() ? Study.resumingAsExact(saved) : Study.resuming(saved);
  }

  @Override
  StateTable.Outcome solve(NamedState state, int threadCount, boolean alone) {
    return solve(state.text(), Study.of(states.noisy(state.state().get())), threadCount, alone);
  }

  private StateTable.Outcome solve(String text, Study study, int threadCount, boolean alone) {
    UnaryOperator<Analyser> setUp =
        analyser ->
            configured(tolerant(analyser))
                .withMethod(method)
                .withThreads(threadCount)
                .withProgress(alone ? ticker.bounds(analyser.model()) : (round, bounds) -> {});
    Study ready =
        study
            .withModels(models.chosen())
            .withDecideOnly(decide)
            .withTimeLimit(deadline().left())
            .withAnalysers(setUp);
    List<Path> files = alone ? documents() : List.of();
    Consumer<Result> save = result -> files.forEach(file -> AnalysisFile.writeResult(file, result));
    Result result = (files.isEmpty() ? ready : ready.withCheckpoints(save)).run();
    List<String> notes = AnalysisReport.notes(result);
    Qudits qudits = result.state().qudits();
    if (alone && json) {
      notes.forEach(this::note);
      answer(ResultWriter.document(result), List.of());
    } else if (alone) {
      answer(
          new Json(),
          Lists.transform(AnalysisReport.lines(states.heading(text, qudits), result), Flags::in));
    }
    save.accept(result);
    return new StateTable.Outcome(
        qudits,
        notes,
        result.state().origin().assumptions(),
        Maps.transformValues(result.findings(), found -> cell(found, result)),
        alone ? new Json() : ResultWriter.summary(result),
        status(result));
  }

  private static StateTable.Cell cell(Finding found, Result result) {
    return new StateTable.Cell(
        AnalysisReport.cell(found, result),
        ImmutableMap.of(
            "", found.verdict().key(), "_lower", found.bound(false), "_upper", found.bound(true)));
  }

  /** Beyond the reach of the program, bounds that decide are an answer although they stay apart. */
  private int status(Result result) {
    Predicate<Finding> open =
        found ->
            found.verdict() == Verdict.Kind.UNDECIDED || (exact && found.closedForm().isEmpty());
    return ExitStatus.of(
        result.remedy() != Result.Remedy.MORE_TIME
            && Maps.filterKeys(result.findings(), models::includes).values().stream()
                .noneMatch(open));
  }
}
