package org.cncphase.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.ClosedForms;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.ProductAnalysis;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.ProductFile;
import org.cncphase.io.StateExpression;
import org.cncphase.solver.SolutionStore;
import org.cncphase.state.DensityMatrix;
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
  int run() throws IOException {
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
      return resumed(resume);
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("analyze needs a STATE, such as 'strange^2' or rho.npy");
    }
    String text = inputs.get(0);
    if (exact) {
      return closedForms(text);
    }
    StateExpression expression = states.expression(this::note);
    if (inputs.size() > 1 || StateList.isFolder(text)) {
      return many(StateList.of(inputs, expression));
    }
    List<ProductState> stack = expression.products(text);
    if (stack.size() > 1 || StateTable.isAllFor(outputs)) {
      return many(StateList.ofStack(text, stack));
    }
    ProductState state = stack.get(0);
    StateList row = StateList.ofStack(text, stack).named(names);
    return one(
        text,
        (run, deadline) -> analyse(state, run),
        result -> StateTable.saveRow(row, AnalysisReport.row(result), outputs, new Ticker(err())));
  }

  private AnalysisRun.Result analyse(ProductState state, AnalysisRun run) {
    return method == Method.FULL || AnalysisRun.takesMatrix(models, state.qudits())
        ? run.of(states.noisy(state.toMatrix()), Map.of())
        : run.of(states.noisy(state), Map.of());
  }

  private int closedForms(String text) throws IOException {
    DensityMatrix state = states.read(text, this::note);
    ClosedForms forms = states.closedForms(text, state);
    return one(
        text,
        (run, deadline) ->
            run.of(
                forms.analyze(
                    Lists.transform(
                        Lists.reverse(models.forSystem(state.qudits())),
                        model -> analyser(model, threads, deadline))),
                true));
  }

  private int resumed(Path file) throws IOException {
    if (inputs.size() > 1 || (inputs.isEmpty() && states.isNoisy())) {
      throw new BadInputException(
          "--resume continues one state, with the noise that it was saved with");
    }
    Verifier verifier = Verifier.create().withThreads(threads);
    if (ProductFile.holds(file)) {
      ProductAnalysis saved = ProductFile.read(file, verifier);
      checkSame(file, saved.state());
      tolerance = tolerance == null ? saved.tolerance() : tolerance;
      return one(file.toString(), (run, deadline) -> run.of(saved.state(), saved.plans()));
    }
    Analysis saved = AnalysisFile.read(file);
    checkSame(file, new ProductState(List.of(saved.state()), 0));
    Verification check = verifier.verify(saved);
    if (!check.isValid()) {
      throw BadInputException.of(
          "cannot resume from an invalid analysis: %s", String.join("; ", check.problems()));
    }
    if (tolerance == null
        && saved.tolerance() != Analyser.of(Model.CNC).toleranceFor(saved.state())) {
      tolerance = saved.tolerance();
    }
    return one(
        file.toString(),
        (run, deadline) ->
            run.of(
                states.statesNoRounding() ? saved.state().withUncertainty(0) : saved.state(),
                saved.verdicts()));
  }

  private void checkSame(Path file, ProductState saved) {
    BiPredicate<DensityMatrix, DensityMatrix> same =
        (a, b) -> a.qudits().equals(b.qudits()) && a.matrix().distance(b.matrix()) <= 1e-12;
    for (String text : inputs) {
      ProductState given = states.noisy(states.expression(this::note).products(text).get(0));
      boolean equal =
          given.qudits().equals(saved.qudits())
              && ((given.factors().size() == saved.factors().size()
                      && given.noise() == saved.noise())
                  ? Streams.zip(given.factors().stream(), saved.factors().stream(), same::test)
                      .allMatch(alike -> alike)
                  : same.test(given.toMatrix(), saved.toMatrix()));
      if (!equal) {
        throw BadInputException.of(
            "%s is an analysis of another state than %s", file, states.describe(text));
      }
    }
  }

  private Analyser analyser(Model model, int threadCount, Deadline deadline) {
    Analyser analyser =
        Analyser.of(model)
            .withMethod(method)
            .withNotes(this::note)
            .withThreads(threadCount)
            .withStop(deadline);
    return tolerance == null ? analyser : analyser.withTolerance(tolerance);
  }

  private int one(String text, BiFunction<AnalysisRun, Deadline, AnalysisRun.Result> task)
      throws IOException {
    return one(text, task, result -> {});
  }

  private int one(
      String text,
      BiFunction<AnalysisRun, Deadline, AnalysisRun.Result> task,
      Consumer<AnalysisRun.Result> saveTables)
      throws IOException {
    List<Path> documents = outputs.stream().filter(file -> !StateTable.isFor(file)).toList();
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Ticker ticker = new Ticker(err());
      SolutionStore store = new SolutionStore();
      Function<UnaryOperator<Analyser>, AnalysisRun.Result> run =
          change ->
              task.apply(
                  new AnalysisRun(
                      model -> change.apply(analyser(model, threads, deadline).withStore(store)),
                      models,
                      decide,
                      deadline),
                  deadline);
      AnalysisRun.Result result;
      // A second run that is stopped at once finds the bounds so far in the store.
      Checkpoints saving =
          new Checkpoints(
              Checkpoints.PERIOD,
              () -> {
                if (!documents.isEmpty() && !exact) {
                  AtomicFile.writeText(
                      documents.get(0),
                      run.apply(
                              analyser ->
                                  analyser
                                      .withMethod(Method.SEARCH)
                                      .withStop(() -> true)
                                      .withNotes(note -> {}))
                          .document());
                }
              },
              this::note);
      try (saving) {
        result = run.apply(analyser -> analyser.withProgress(ticker.bounds(analyser.model())));
      }
      if (json) {
        AnalysisReport.notes(result).forEach(this::note);
        result.document().writeTo(out());
      } else {
        AnalysisReport.print(this, states.heading(text, result.summary().qudits()), result);
      }
      for (Path output : documents) {
        AtomicFile.writeText(output, result.document());
      }
      saveTables.accept(result);
      return result.status();
    }
  }

  private int many(StateList list) throws IOException {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      int threadsEach = Math.max(1, threads / list.entries().size());
      return new StateTable(
              list.named(names),
              threads,
              new Ticker(err()),
              entry ->
                  AnalysisReport.row(
                      analyse(
                          entry.state().get(),
                          new AnalysisRun(
                              model -> analyser(model, threadsEach, deadline),
                              models,
                              decide,
                              deadline))))
          .report(this, outputs);
    }
  }
}
