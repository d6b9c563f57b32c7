package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * Rechecks verdicts: the terms belong to the model and rebuild the state, the bounds are those of
 * the terms and the witness, and a complete search finds no point on which the witness exceeds 1.
 * Up to six qubits, three qutrits (four, but for CNC points) and two ququints, a checker that
 * shares no code with the solver does that in integers and intervals. Immutable.
 */
public final class Verifier {

  private final int threads;
  private final BooleanSupplier stop;
  private final OptionalDouble tolerance;
  private final boolean quick;

  private Verifier(int threads, BooleanSupplier stop, OptionalDouble tolerance, boolean quick) {
    this.quick = quick;
    this.threads = threads;
    this.stop = stop;
    this.tolerance = tolerance;
  }

  /** Returns a verifier that uses all cores and never gives up. */
  public static Verifier create() {
    return new Verifier(Parallel.cores(), () -> false, OptionalDouble.empty(), false);
  }

  /** Returns a verifier that uses at most this many threads. */
  public Verifier withThreads(int count) {
    Parallel.checkThreads(count);
    return new Verifier(count, stop, tolerance, quick);
  }

  /** Returns a verifier that leaves its search unfinished once the condition holds. */
  public Verifier withStop(BooleanSupplier condition) {
    return new Verifier(threads, condition, tolerance, quick);
  }

  /**
   * Returns a verifier that holds an analysis to this tolerance, and not to the one that it states.
   */
  public Verifier withTolerance(double value) {
    Rule.checkTolerance(value);
    return new Verifier(threads, stop, OptionalDouble.of(value), quick);
  }

  /**
   * Returns a verifier that does or does not leave six qubits and four qutrits to the solver's own
   * search, which is many times quicker than the checker.
   */
  public Verifier withQuickSearch(boolean enabled) {
    return new Verifier(threads, stop, tolerance, enabled);
  }

  /** Checks every verdict of an analysis. */
  public Verification verify(Analysis analysis) {
    return audit(analysis).verification();
  }

  /** Checks one verdict. */
  public Verification verify(DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    return verify(new Analysis(state, tolerance, Map.of(model, verdict)));
  }

  /** Checks every verdict of an analysis, and says what was proven. */
  public Audit audit(Analysis analysis) {
    return audit(analysis, own(analysis.tolerance()));
  }

  private Audit audit(Analysis analysis, Rule own) {
    Checks all = new Checks(ProductState.of(analysis.state()), analysis.tolerance(), true);
    analysis
        .verdicts()
        .forEach((model, verdict) -> all.add(model, all.check(model).of(verdict), own));
    return all.audit();
  }

  /** Checks every finding of a result, and says what was proven. */
  public Audit audit(Result result) {
    return audit(result, own(result.tolerance()));
  }

  /** Takes the rule by which what is proven is judged. */
  Audit audit(Result result, Rule own) {
    if (result.compact().isPresent()) {
      return audit(result.toAnalysis(), own);
    }
    Checks all = new Checks(result.state(), result.tolerance(), false);
    Pieces pieces = Pieces.of(result.state());
    for (Model model : result.findings().keySet()) {
      Finding found = result.finding(model);
      all.add(
          model,
          all.check(model)
              .of(found.verdict(), result.certificate(model), pieces)
              .withFigures(found.verdict(), result.certificate(model), pieces),
          own);
    }
    return all.audit();
  }

  /** Checks every threshold of a state, and says what was proven. */
  public Audit audit(ThresholdAnalysis analysis) {
    return audit(analysis, Map.of());
  }

  /** Checks the gauges of some of those models too. */
  public Audit audit(ThresholdAnalysis analysis, Map<Model, Depth> depths) {
    checkArgument(
        analysis.thresholds().keySet().containsAll(depths.keySet()),
        "a gauge is checked with its threshold");
    Checks all = new Checks(ProductState.of(analysis.state()), analysis.tolerance(), true);
    for (Model model : analysis.thresholds().keySet()) {
      Reach.checkMatrix(model, analysis.state().qudits());
      ThresholdCheck both = new ThresholdCheck(analysis, all.rule, settings(model));
      all.add(model, both.check, both.proven(own(analysis.tolerance())));
      Optional.ofNullable(depths.get(model)).ifPresent(both::check);
    }
    return all.audit();
  }

  /** Returns the settings of a check in a model. */
  @Internal
  public Settings settings(Model model) {
    return Settings.quiet(model.points(), Analyser.DEFAULT_TOLERANCE, threads, stop)
        .withPatience(!quick);
  }

  /** What is proven goes by the usual tolerance or a narrower one, whatever a file states. */
  private Rule own(double stated) {
    return new Rule(tolerance.orElse(Math.min(stated, Analyser.DEFAULT_TOLERANCE)));
  }

  /** The checks of one state so far. */
  private final class Checks {
    final Rule rule;
    private final ProductState state;
    private final double stated;
    private final boolean matrix;
    private final List<CertificateCheck> checks = new ArrayList<>();
    private final Map<Model, Proven> proven = new EnumMap<>(Model.class);

    Checks(ProductState state, double own, boolean matrix) {
      this.state = state;
      this.matrix = matrix;
      stated = tolerance.orElse(own);
      rule = matrix ? Rule.of(stated, Rule.radius(state)) : new Rule(stated);
    }

    CertificateCheck check(Model model) {
      Reach.checkExists(model, state.qudits().d());
      return new CertificateCheck(state, rule, settings(model));
    }

    void add(Model model, CertificateCheck check, Rule own) {
      add(model, check, check.proven(own));
    }

    void add(Model model, CertificateCheck check, Proven found) {
      checks.add(check);
      proven.put(model, found);
    }

    Audit audit() {
      List<String> problems = new ArrayList<>();
      Origin origin = state.origin();
      for (CertificateCheck check : checks) {
        problems.addAll(check.claims.problems());
        origin = origin.assuming(check.assumptions);
      }
      boolean independent = matrix && checks.stream().allMatch(CertificateCheck::isIndependent);
      return new Audit(
          new Verification(
              problems, checks.stream().allMatch(CertificateCheck::isFinished), stated),
          origin.radius(),
          independent,
          proven,
          origin
              .assuming(
                  origin.subject().name().isEmpty()
                      ? List.of()
                      : List.of("the state is that of " + origin.subject().name()))
              .assuming(assumptions(state.qudits(), proven.get(Model.CNC), independent))
              .assumptions());
    }
  }

  /**
   * Only a lower bound in the CNC model rests on a list of all points. The checker finds its own
   * bounds on cliques.
   */
  @Internal
  public static List<String> assumptions(Qudits qudits, @Nullable Proven cnc, boolean independent) {
    if (cnc == null || cnc.verdict().equals(Verdict.Kind.INSIDE.key())) {
      return List.of();
    }
    String bound = "at most %s lines of %s are pairwise non-commuting";
    Stream<String> cliques =
        IntStream.rangeClosed(
                2, qudits.d() == 2 || Checker.isQuick(qudits) || independent ? 0 : qudits.n())
            .mapToObj(m -> new Qudits(qudits.d(), m))
            .takeWhile(part -> MatrixBounder.hasSearch(part, Points.CNC))
            .map(part -> bound.formatted(NoncommutingSets.knownBound(part), part));
    return Stream.concat(Stream.of(Checker.ASSUMPTION), cliques).toList();
  }

  /** Returns the problems that can be found without searching the phase space. */
  @Internal
  public static List<String> checkAllButSearch(
      DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    Claims claims = new Claims(Rule.of(tolerance, state.uncertainty()), model);
    claims.checkFigures(state, verdict);
    return claims.problems();
  }
}
