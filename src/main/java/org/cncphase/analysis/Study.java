package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.solver.Settings;
import org.cncphase.solver.SolutionStore;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.ProductBounder;

/**
 * Analyses a state of any size in several models. It shares the time among them, lets each improve
 * the others' bounds, resumes, and saves checkpoints. Immutable.
 *
 * <pre>{@code
 * Result result = Study.of(ProductState.power(States.h(), 7)).withModels(Model.CNC).run();
 * }</pre>
 */
public final class Study {

  private final ProductState state;

  // The rest are set only on a fresh copy, before it is returned.
  private Optional<Result> earlier = Optional.empty();
  private Optional<ClosedForms> forms = Optional.empty();
  private Optional<Consumer<Result>> checkpoints = Optional.empty();
  private List<Model> chosen = List.of();
  private UnaryOperator<Analyser> configure = UnaryOperator.identity();
  private Duration timeLimit = Analyser.FOREVER;
  private boolean decideOnly;

  private Study(ProductState state) {
    this.state = state;
  }

  /** Returns the study of a product, in all the models that exist for it, with no time limit. */
  public static Study of(ProductState state) {
    return new Study(state);
  }

  /** Returns the study of one matrix. */
  public static Study of(DensityMatrix state) {
    return new Study(ProductState.of(state));
  }

  /** Returns a study that derives each robustness in closed form. */
  public static Study of(ClosedForms state) {
    return of(state.state()).with(copy -> copy.forms = Optional.of(state));
  }

  /**
   * Returns a study that verifies a result, outside the time limit, and goes on from it, by default
   * in its models and at its tolerance. The bounds never get looser, and the verdicts are drawn
   * anew.
   */
  public static Study resuming(Result result) {
    return of(result.state()).with(copy -> copy.earlier = Optional.of(result));
  }

  /** Like {@link #resuming(Result)}, for the same matrix with its numbers taken as exact. */
  @Internal
  public static Study resumingAsExact(Result result) {
    return of(result.state().map(factor -> factor.withUncertainty(0)))
        .with(copy -> copy.earlier = Optional.of(result));
  }

  private Study with(Consumer<Study> change) {
    Study copy = new Study(state);
    copy.earlier = earlier;
    copy.forms = forms;
    copy.checkpoints = checkpoints;
    copy.chosen = chosen;
    copy.configure = configure;
    copy.timeLimit = timeLimit;
    copy.decideOnly = decideOnly;
    change.accept(copy);
    return copy;
  }

  /** Returns a study in those of these models that exist for the state; in all if none is given. */
  public Study withModels(Model... models) {
    return with(copy -> copy.chosen = List.of(models));
  }

  /**
   * Returns a study that sets up each model's analyser, as in {@code a -> a.withThreads(1)}. All
   * need one tolerance.
   */
  public Study withAnalysers(UnaryOperator<Analyser> change) {
    return with(copy -> copy.configure = change);
  }

  /**
   * Returns a study whose models share this much time. Without it, a program that may not close
   * gets 40 seconds.
   */
  public Study withTimeLimit(Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit is %s", limit);
    return with(copy -> copy.timeLimit = Comparators.min(limit, Analyser.FOREVER));
  }

  /** Returns a study that does or does not stop in each model once its verdict is proven. */
  public Study withDecideOnly(boolean enabled) {
    return with(copy -> copy.decideOnly = enabled);
  }

  /**
   * Returns a study that hands over its result so far, each minute at first, on a thread of its
   * own.
   */
  public Study withCheckpoints(Consumer<Result> save) {
    return with(copy -> copy.checkpoints = Optional.of(save));
  }

  private List<Model> models() {
    return Reach.existing(
        chosen.isEmpty() && earlier.isPresent() ? earlier.get().findings().keySet() : chosen,
        state.qudits());
  }

  private Analyser analyser(Model model) {
    return configure.apply(
        earlier
            .filter(result -> result.tolerance() == result.rule().margin())
            .map(result -> Analyser.of(model).withTolerance(result.tolerance()))
            .orElse(Analyser.of(model)));
  }

  /**
   * Returns the result, with open bounds if it is stopped.
   *
   * @throws BadInputException if no chosen model exists, or the result to resume does not hold
   */
  public Result run() {
    if (forms.isPresent()) {
      models().forEach(model -> Reach.check(model, state.qudits()));
      TimeShares time = new TimeShares(timeLimit);
      List<Analyser> analysers =
          Lists.transform(models(), model -> analyser(model).withTimeLimit(time.left()));
      return forms.get().analyze(Lists.reverse(analysers));
    }
    Settings settings = analyser(Model.CNC).settings();
    Verifier verifier = Verifier.create().withQuickSearch(true).withThreads(settings.threads());
    Map<Model, Certificate> kept =
        earlier
            .map(result -> carriedOver(result, verifier.audit(result, new Rule(settings.gap()))))
            .orElse(Map.of());
    SolutionStore store = settings.store();
    // A second run that is stopped at once finds the bounds so far in the store.
    Supplier<Result> soFar = () -> run(model -> idle(model).withStore(store), kept);
    Optional<Checkpoints> saving =
        checkpoints.map(
            save ->
                new Checkpoints(
                    Checkpoints.PERIOD, () -> save.accept(soFar.get()), settings.notes()));
    try {
      return run(model -> analyser(model).withStore(store), kept);
    } finally {
      saving.ifPresent(Checkpoints::close);
    }
  }

  private Analyser idle(Model model) {
    return analyser(model)
        .withMethod(Method.SEARCH)
        .withStop(() -> true)
        .withNotes(note -> {})
        .withProgress((round, bounds) -> {});
  }

  /** A distribution carries over only if it proves its verdict by this run's rule. */
  static Map<Model, Certificate> carriedOver(Result result, Audit audit) {
    if (!audit.verification().isValid()) {
      throw BadInputException.of(
          "cannot resume from an invalid analysis: %s",
          String.join("; ", audit.verification().problems()));
    }
    Predicate<Model> proven =
        model -> requireNonNull(audit.proven().get(model)).verdict().equals("inside");
    Set<Model> kept =
        Sets.filter(
            result.findings().keySet(),
            model -> result.finding(model).verdict() != Verdict.Kind.INSIDE || proven.test(model));
    return Maps.toMap(kept, result::certificate);
  }

  private Result run(Function<Model, Analyser> analysers, Map<Model, Certificate> kept) {
    Qudits qudits = state.qudits();
    TimeShares time = new TimeShares(timeLimit);
    Route route = Route.of(state, analysers.apply(Model.CNC).withTimeLimit(timeLimit).settings());
    // Verdicts on rounded numbers say nothing about the same numbers taken as exact.
    boolean sameState =
        earlier.filter(result -> Rule.radius(result.state()) != Rule.radius(state)).isEmpty();
    Map<Model, Certificate> found = new EnumMap<>(Model.class);
    Set<Model> cutShort = EnumSet.noneOf(Model.class);
    BiConsumer<Model, Analyser> certify =
        (model, analyser) -> {
          // Only the user's own limit starts the largest programs.
          Settings settings = analyser.settings().withPatience(time.isLimited());
          Optional<Certificate> start =
              Optional.ofNullable(kept.get(model)).filter(any -> sameState);
          found.put(model, analyser.certify(route, settings, decideOnly, start));
          if (settings.stop().getAsBoolean()) {
            cutShort.add(model);
          }
        };
    time.forEach(
        models(),
        (model, share) -> {
          Duration limit = time.patience(model, qudits, share);
          certify.accept(model, analysers.apply(model).withTimeLimit(limit));
        });
    // A verdict that is only carried over must still hold at this run's tolerance.
    earlier.ifPresent(
        result ->
            Sets.difference(result.findings().keySet(), Set.copyOf(models()))
                .forEach(model -> certify.accept(model, idle(model))));
    // A result that was saved by its factors stays so.
    boolean compact = earlier.filter(before -> before.compact().isEmpty()).isEmpty();
    Result result =
        Result.of(
            route,
            route.ordered(found),
            Optional.of(analysers.apply(Model.CNC)).filter(any -> compact));
    return result.with(remedy(result, route.rule, !Collections.disjoint(cutShort, models()), time));
  }

  private Result.Remedy remedy(Result result, Rule rule, boolean cutShort, TimeShares time) {
    List<Finding> wanted = Lists.transform(models(), result::finding);
    boolean decided =
        wanted.stream().noneMatch(finding -> finding.verdict() == Verdict.Kind.UNDECIDED);
    // The search for a mixture that agrees with rounded numbers takes time too.
    if ((wanted.stream().allMatch(finding -> finding.agreeTo(rule.margin()))
            && (decided || !cutShort))
        || (decideOnly && decided)) {
      return Result.Remedy.NONE_NEEDED;
    }
    if (cutShort || models().stream().allMatch(model -> Reach.covers(model, state.qudits()))) {
      return Result.Remedy.MORE_TIME;
    }
    Qudits qudits = state.qudits();
    if (models().stream()
        .noneMatch(
            model -> model != Model.WIGNER && MatrixBounder.hasSearch(qudits, model.points()))) {
      return Result.Remedy.NOTHING;
    }
    return !time.isLimited()
        ? Result.Remedy.TIME_LIMIT
        : qudits.d() > 2 ? Result.Remedy.MORE_TIME : Result.Remedy.NOTHING;
  }

  /**
   * Returns the findings for 1, 2, ... copies of the state, with no program that takes long. If it
   * is stopped it returns those so far, and at least one.
   */
  public List<Map<Model, Finding>> copies(int most) {
    DensityMatrix one = state.toMatrix();
    Settings shared = analyser(Model.CNC).withTimeLimit(timeLimit).settings();
    Route route = Route.of(ProductState.power(one, most), shared);
    Pieces pieces = Pieces.of(route.state);

    Map<Model, Certificate.Floor> floors = new EnumMap<>(Model.class);
    List<Map<Model, Finding>> rows = new ArrayList<>();
    for (int n = 1; n <= most && (n == 1 || !shared.stop().getAsBoolean()); n++) {
      Pieces first = pieces.first(n * one.qudits().n());
      Map<Model, Finding> row = new EnumMap<>(Model.class);
      for (Model model : models()) {
        ProductBounder bounder = route.bounder(first, analyser(model).settings());
        Certificate own =
            MatrixBounder.isQuick(first.qudits()) ? bounder.bound(bounds -> false) : bounder.free();
        // Fewer copies are a marginal of more.
        floors.merge(model, own.floor(), (fewer, now) -> now.orBetter(fewer));
        row.put(
            model,
            route.rule.finding(
                WholeState.of(route.state), own.with(requireNonNull(floors.get(model)))));
      }
      rows.add(Maps.immutableEnumMap(row));
    }
    return rows;
  }
}
