package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.ResultWriter;
import org.cncphase.io.StateExpression;
import org.cncphase.report.AnalysisReport;
import org.cncphase.state.ProductState;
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
      description =
          "Then report the bounds so far, as Ctrl-C does (default: none, but 40 for a program that may not close).")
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
      description =
          "Save the analysis (.json), also every few minutes while it runs; or a table (.csv, .tex, .md). May be repeated.")
  private List<Path> outputs = new ArrayList<>();

  @Mixin private LabelOptions names = new LabelOptions();

  @Override
  int run() {
    for (Path output : outputs) {
      Outputs.check(
          output,
          states.sources(inputs),
          resume == null && !exact
              ? new String[] {"json", "csv", "tex", "md"}
              : new String[] {"json"});
    }
    if (exact && (inputs.size() != 1 || resume != null || tolerance != null)) {
      throw new BadInputException("--exact takes one STATE, and no --resume or --tolerance");
    }
    if (resume != null) {
      return one(resume.toString(), resumed(resume), result -> {});
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("analyze needs a STATE, such as 'strange^2' or rho.npy");
    }
    String text = inputs.get(0);
    if (exact) {
      return one(text, Study.of(states.closedForms(text)), result -> {});
    }
    StateExpression expression = states.expression(this::note);
    if (inputs.size() > 1 || StateList.isFolder(text)) {
      return many(StateList.of(inputs, expression));
    }
    List<ProductState> stack = expression.products(text);
    if (stack.size() > 1 || StateTable.isAllFor(outputs)) {
      return many(StateList.ofStack(text, stack));
    }
    StateList named = StateList.ofStack(text, stack).named(names);
    return one(
        text,
        Study.of(states.noisy(stack.get(0))),
        result -> StateTable.saveRow(named, row(result), outputs, new Ticker(err())));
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

  private Study configured(Study study, Deadline deadline, UnaryOperator<Analyser> more) {
    return study
        .withModels(models.chosen())
        .withDecideOnly(decide)
        .withTimeLimit(deadline.left())
        .withAnalysers(
            analyser ->
                more.apply(
                    (tolerance == null ? analyser : analyser.withTolerance(tolerance))
                        .withMethod(method)
                        .withNotes(this::note)
                        .withStop(deadline)));
  }

  private int one(String text, Study study, Consumer<Result> saveTables) {
    List<Path> documents = outputs.stream().filter(file -> !StateTable.isFor(file)).toList();
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Ticker ticker = new Ticker(err());
      Study ready =
          configured(
              study,
              deadline,
              analyser ->
                  analyser.withThreads(threads).withProgress(ticker.bounds(analyser.model())));
      Result result =
          (documents.isEmpty()
                  ? ready
                  : ready.withCheckpoints(
                      soFar -> AnalysisFile.writeResult(documents.get(0), soFar)))
              .run();
      if (json) {
        AnalysisReport.notes(result).forEach(this::note);
      }
      answer(
          json ? ResultWriter.document(result) : new Json(),
          Lists.transform(
              AnalysisReport.lines(states.heading(text, result.state().qudits()), result),
              Flags::in));
      documents.forEach(file -> AnalysisFile.writeResult(file, result));
      saveTables.accept(result);
      return status(result);
    }
  }

  private int many(StateList list) {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      int threadsEach = Math.max(1, threads / list.entries().size());
      return new StateTable(
              list.named(names),
              threads,
              new Ticker(err()),
              entry ->
                  row(
                      configured(
                              Study.of(states.noisy(entry.state().get())),
                              deadline,
                              analyser -> analyser.withThreads(threadsEach))
                          .run()))
          .report(this, outputs);
    }
  }

  /** Beyond the reach of the program, bounds that decide are an answer although they stay apart. */
  private int status(Result result) {
    boolean decided =
        Maps.filterKeys(result.findings(), models::includes).values().stream()
            .noneMatch(
                found ->
                    found.verdict() == Verdict.Kind.UNDECIDED
                        || (exact && found.closedForm().isEmpty()));
    return decided && result.remedy() != Result.Remedy.MORE_TIME
        ? ExitStatus.ANSWERED
        : ExitStatus.UNDECIDED;
  }

  private StateTable.Outcome row(Result result) {
    return new StateTable.Outcome(
        result.state().qudits(),
        AnalysisReport.notes(result),
        result.state().origin().assumptions(),
        Maps.transformValues(
            result.findings(),
            found ->
                new StateTable.Cell(
                    AnalysisReport.cell(found, result),
                    ImmutableMap.of(
                        "",
                        found.verdict().key(),
                        "_lower",
                        found.bound(false),
                        "_upper",
                        found.bound(true)))),
        ResultWriter.summary(result),
        status(result));
  }
}
