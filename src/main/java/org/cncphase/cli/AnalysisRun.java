package org.cncphase.cli;

import com.google.common.collect.Maps;
import java.io.Writer;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Method;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.ProductAnalysis;
import org.cncphase.analysis.Products;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.AtomicFile;
import org.cncphase.io.AnalysisSummary;
import org.cncphase.io.AnalysisWriter;
import org.cncphase.io.ProductFile;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.structure.Certificate;

/**
 * Analyses one state in each model that is wanted, as a matrix or by its factors, within a
 * deadline.
 */
final class AnalysisRun {
  /** How long a program that is not known to close gets, unless the user gives a time. */
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private final Function<Model, Analyser> analysers;
  private final ModelOptions models;
  private final boolean decide;
  private final Deadline deadline;
  private boolean outOfTime;

  /**
   * A finished run.
   *
   * @param summary its figures
   * @param document writes it whole
   * @param status the exit status
   * @param advice how bounds that are open could be narrowed
   */
  record Result(
      AnalysisSummary summary,
      AtomicFile.Content<Writer> document,
      int status,
      Optional<String> advice) {}

  AnalysisRun(
      Function<Model, Analyser> analysers, ModelOptions models, boolean decide, Deadline deadline) {
    this.analysers = analysers;
    this.models = models;
    this.decide = decide;
    this.deadline = deadline;
  }

  /** Returns whether every model that is wanted has a program for the system as one matrix. */
  static boolean takesMatrix(ModelOptions models, Qudits qudits) {
    return models.existing(qudits).stream().allMatch(model -> Reach.covers(model, qudits));
  }

  private void forEach(Qudits qudits, Set<Model> earlier, BiConsumer<Model, Analyser> task) {
    deadline.forEach(
        models.isDefault() && !earlier.isEmpty() ? List.copyOf(earlier) : models.existing(qudits),
        (model, share) -> {
          boolean closes =
              Reach.isQuick(qudits)
                  || qudits.n() == 1
                  || (qudits.d() == 2 && qudits.n() == 6)
                  || (qudits.d() <= 3 && model == Model.STABILIZER);
          Duration time = closes || deadline.isTimed() ? share : PATIENCE;
          long start = System.nanoTime();
          task.accept(model, analysers.apply(model).withTimeLimit(time));
          outOfTime |=
              Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0
                  || deadline.getAsBoolean();
        });
  }

  /** Goes on from earlier verdicts, which have been verified. */
  Result of(DensityMatrix state, Map<Model, Verdict> earlier) {
    models
        .existing(state.qudits())
        .forEach(model -> analysers.apply(model).checkReach(state.qudits()));
    Map<Model, Verdict> verdicts = new EnumMap<>(Model.class);
    forEach(
        state.qudits(),
        earlier.keySet(),
        (model, analyser) -> {
          Verdict before = earlier.get(model);
          verdicts.put(
              model,
              before != null
                  ? analyser.rejudge(state, before)
                  : decide ? analyser.decide(state) : analyser.analyze(state));
        });
    // A verdict that is only carried over must still hold at this run's tolerance.
    earlier.forEach(
        (model, before) ->
            verdicts.computeIfAbsent(
                model,
                key ->
                    analysers
                        .apply(model)
                        .withMethod(Method.SEARCH)
                        .withTimeLimit(Duration.ZERO)
                        .rejudge(state, before)));
    return of(
        new Analysis(state, analysers.apply(Model.CNC).toleranceFor(state), verdicts).ordered(),
        false);
  }

  /** Goes on from earlier plans, which have been verified. */
  Result of(ProductState state, Map<Model, Certificate> earlier) {
    Products products = new Products(state, analysers.apply(Model.CNC));
    earlier.forEach((model, plan) -> products.resume(plan, analysers.apply(model)));
    Map<Model, Certificate> plans = new EnumMap<>(Model.class);
    forEach(
        state.qudits(),
        earlier.keySet(),
        (model, analyser) -> plans.put(model, products.plan(analyser, decide)));
    ProductAnalysis analysis =
        new ProductAnalysis(products.state(), gap(), plans).improved(earlier);
    return (earlier.isEmpty() ? analysis.flattened() : Optional.<Analysis>empty())
        .map(flat -> of(flat, false))
        .orElseGet(
            () ->
                result(
                    AnalysisSummary.of(analysis),
                    writer -> ProductFile.write(writer, analysis),
                    false));
  }

  /** With {@code exact}, a model with no closed form is unfinished. */
  Result of(Analysis analysis, boolean exact) {
    return result(
        AnalysisSummary.of(analysis), writer -> AnalysisWriter.write(writer, analysis), exact);
  }

  private double gap() {
    return analysers.apply(Model.CNC).toleranceFor(States.mixed(2));
  }

  /** Beyond the reach of the program, bounds that decide are an answer although they stay apart. */
  private Result result(
      AnalysisSummary summary, AtomicFile.Content<Writer> document, boolean exact) {
    Collection<AnalysisSummary.Figures> wanted =
        Maps.filterKeys(summary.figures(), models::includes).values();
    boolean decided =
        wanted.stream()
            .noneMatch(
                f ->
                    f.verdict().equals("undecided")
                        || (exact && f.attribution().closedForm().isEmpty()));
    boolean open = wanted.stream().anyMatch(f -> !f.agreeTo(gap())) && !(decide && decided);
    boolean timeHelps = open && (outOfTime || takesMatrix(models, summary.qudits()));
    String advice =
        timeHelps
            ? "the bounds are open; give a longer --time-limit, or save with --out and continue with --resume"
            : summary.qudits().equals(new Qudits(2, 7))
                    && models.includes(Model.STABILIZER)
                    && !deadline.isTimed()
                ? "the bounds are open; unless the state is a product, --models stabilizer --time-limit 3600 starts a program on all seven qubits"
                : "no program takes the factors that matter all together, so more time with --time-limit will not close these bounds";
    return new Result(
        summary,
        document,
        decided && !timeHelps ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED,
        Optional.of(advice).filter(text -> open));
  }
}
