package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.base.Remedy;
import org.cncphase.solver.FullProgram;
import org.cncphase.solver.Settings;
import org.cncphase.solver.SolutionStore;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.structure.BlockExpansions;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.ProductBounder;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether states are nonnegative mixtures of a model's points. Immutable and thread-safe.
 *
 * <pre>{@code
 * DensityMatrix rho = States.strange().tensorPower(2).depolarize(0.5);
 * Verdict verdict = Analyser.of(Model.CNC).decide(rho);
 * }</pre>
 *
 * <p>Every verdict is checked before it is returned. Unless a run is stopped early, the result does
 * not depend on the number of threads.
 */
public final class Analyser {
  /** The tolerance for a state that is exact. */
  public static final double DEFAULT_TOLERANCE = 1e-7;

  static final Duration FOREVER = Duration.ofDays(36_500);

  private final Model model;
  // The rest are set only on a fresh copy, before it is returned.
  private Method method = Method.SEARCH;
  private OptionalDouble tolerance = OptionalDouble.empty();
  private int threads = Parallel.cores();
  private Duration timeLimit = FOREVER;
  private BooleanSupplier stop = () -> false;
  private Progress progress = (round, bounds) -> {};

  private Consumer<String> notes = note -> {};

  private @Nullable SolutionStore store;

  private Analyser(Model model) {
    this.model = model;
  }

  /** Returns the analyser of a model, which searches on all cores with no time limit. */
  public static Analyser of(Model model) {
    return new Analyser(model);
  }

  private Analyser with(Consumer<Analyser> change) {
    Analyser copy = new Analyser(model);
    copy.method = method;
    copy.tolerance = tolerance;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.stop = stop;
    copy.progress = progress;
    copy.notes = notes;
    copy.store = store;
    change.accept(copy);
    return copy;
  }

  /** Returns an analyser that takes the given route. */
  public Analyser withMethod(Method route) {
    return with(copy -> copy.method = route);
  }

  /** Returns an analyser with a tolerance from 1e-10 to 0.1. A state's uncertainty still counts. */
  public Analyser withTolerance(double value) {
    Rule.checkTolerance(value);
    return with(copy -> copy.tolerance = OptionalDouble.of(value));
  }

  /** Returns an analyser that uses at most this many threads. */
  public Analyser withThreads(int count) {
    Parallel.checkThreads(count);
    return with(copy -> copy.threads = count);
  }

  /**
   * Returns an analyser that stops searching after this time and returns the bounds so far. The
   * programs of three ququints, and the stabilizer program of seven qubits, start only if a limit
   * is set.
   */
  public Analyser withTimeLimit(Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit is %s", limit);
    return with(copy -> copy.timeLimit = limit.compareTo(FOREVER) < 0 ? limit : FOREVER);
  }

  /** Returns an analyser that also stops once the condition holds. Any thread may ask it. */
  public Analyser withStop(BooleanSupplier condition) {
    return with(copy -> copy.stop = condition);
  }

  /** Returns an analyser that reports its bounds as they close. */
  public Analyser withProgress(Progress listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Returns an analyser that says when it falls back on another method. */
  public Analyser withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  /** Returns an analyser whose runs all keep their solutions in one store. */
  @Internal
  public Analyser withStore(SolutionStore shared) {
    return with(copy -> copy.store = shared);
  }

  /** Returns the tolerance for a state: the one set, or else the default or its uncertainty. */
  public double toleranceFor(DensityMatrix state) {
    return tolerance.orElse(Rule.widened(state.uncertainty()));
  }

  /**
   * Returns the verdict as soon as it is proven; the bounds of an outside state may be far apart.
   *
   * @throws BadInputException if the state is beyond the reach of the model or the method
   */
  public Verdict decide(DensityMatrix state) {
    return run(state, true, Optional.empty());
  }

  /** Like {@link #decide}, but goes on until the bounds on the robustness agree. */
  public Verdict analyze(DensityMatrix state) {
    return run(state, false, Optional.empty());
  }

  /**
   * Like {@link #analyze}, starting from an earlier verdict, whose bounds it never loosens. The
   * earlier verdict is verified first, outside the time limit.
   *
   * @throws BadInputException if the earlier verdict does not hold for this state
   */
  public Verdict resume(DensityMatrix state, Verdict earlier) {
    Analysis analysis = new Analysis(state, toleranceFor(state), Map.of(model, earlier));
    Audit audit = Verifier.create().withQuickSearch(true).withThreads(threads).audit(analysis);
    Map<Model, Certificate> kept = Study.carriedOver(Result.of(analysis), audit);
    return run(state, false, Optional.ofNullable(kept.get(model)));
  }

  /** Returns bounds on the least p for which (1 - p) rho + p 1/d^n is inside. */
  public Bounds threshold(DensityMatrix state) {
    return provenThreshold(state, false).noise();
  }

  /** Returns bounds on the least p for which the state is inside after noise p on each qudit. */
  public Bounds localThreshold(DensityMatrix state) {
    return provenThreshold(state, true).noise();
  }

  /** Returns {@link #threshold}, or else {@link #localThreshold}, with its proof. */
  public Threshold provenThreshold(DensityMatrix state, boolean local) {
    Reach.check(model, state.qudits());
    return new Thresholds(state, this).find(local);
  }

  /** Returns the gauge of a state, inside or outside, with its proof. */
  public Depth depth(DensityMatrix state) {
    Reach.check(model, state.qudits());
    return new Thresholds(state, this).depth();
  }

  /** Refuses a system that this model and method cannot take, without doing any work. */
  public void checkReach(Qudits qudits) {
    Reach.checkMatrix(model, qudits);
    if (method == Method.FULL
        && model != Model.WIGNER
        && !(MatrixBounder.hasProgram(qudits) && FullProgram.fits(model.points(), qudits))) {
      throw BadInputException.of(
          "the %s polytope of %s has too many vertices for %s, whose matrix may have %,d entries (three qubits, or one ququint); use %s",
          model.title(),
          qudits,
          Remedy.METHOD.with(Method.FULL),
          FullProgram.MAX_ENTRIES,
          Remedy.METHOD.with(Method.SEARCH));
    }
  }

  /**
   * Returns an expansion of a state to sample from, in blocks of at most so many copies.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  @Internal
  public Certificate expansion(ProductState state, int mostCopies) {
    Settings settings = settings();
    BlockExpansions blocks = new BlockExpansions(settings, mostCopies);
    return new ProductBounder(Pieces.of(state), state.noise(), new MatrixBounder(settings), blocks)
        .expansion();
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  Settings settings(DensityMatrix state) {
    return settings().withGap(Rule.of(toleranceFor(state), state.uncertainty()).margin());
  }

  /** Returns the settings for an exact state, and starts the clock. */
  @Internal
  public Settings settings() {
    long start = System.nanoTime();
    long allowed = timeLimit.toNanos();
    return new Settings(
        model.points(),
        tolerance.orElse(DEFAULT_TOLERANCE),
        threads,
        () -> System.nanoTime() - start >= allowed || stop.getAsBoolean(),
        (bounds, round) -> progress.report(round, Bounds.of(bounds)),
        Message.naming(model.title(), notes),
        store == null ? new SolutionStore() : store,
        !timeLimit.equals(FOREVER));
  }

  private Verdict run(DensityMatrix matrix, boolean decideOnly, Optional<Certificate> earlier) {
    checkReach(matrix.qudits());
    Settings settings = settings(matrix);
    Route route = Route.of(ProductState.of(matrix), settings);
    Certificate found = certify(route, settings, decideOnly, earlier);
    Verdict verdict = Result.verdict(route, model, found);
    Claims.checkOwn(matrix, model, verdict, route.rule);
    return verdict;
  }

  Certificate certify(
      Route route, Settings settings, boolean decideOnly, Optional<Certificate> earlier) {
    boolean full = method == Method.FULL && model != Model.WIGNER;
    if (full) {
      checkReach(route.state.qudits());
    }
    Supplier<Certificate> afresh =
        () ->
            full
                ? route.full(settings, timeLimit, decideOnly)
                : route.certify(settings, decideOnly);
    return earlier
        .filter(any -> model != Model.WIGNER)
        .map(before -> route.resume(before, settings, afresh))
        .orElseGet(afresh);
  }
}
