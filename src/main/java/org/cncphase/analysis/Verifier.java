package org.cncphase.analysis;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Findings;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * Rechecks verdicts without any solver: the terms belong to the model and rebuild the state, the
 * bounds are those of the terms and the witness, and a complete search finds no point on which the
 * witness exceeds 1. Immutable.
 */
public final class Verifier {
  /** How far rounding may take a witness above 1. */
  static final double WITNESS_SLACK = 1e-8;

  private static final double ROUNDING = 1e-9;

  private final int threads;
  private final BooleanSupplier stop;

  private Verifier(int threads, BooleanSupplier stop) {
    this.threads = threads;
    this.stop = stop;
  }

  /** Returns a verifier that uses all cores and never gives up. */
  public static Verifier create() {
    return new Verifier(Parallel.cores(), () -> false);
  }

  /** Returns a verifier that uses at most this many threads. */
  public Verifier withThreads(int count) {
    Parallel.checkThreads(count);
    return new Verifier(count, stop);
  }

  /** Returns a verifier that leaves its search unfinished once the condition holds. */
  public Verifier withStop(BooleanSupplier condition) {
    return new Verifier(threads, condition);
  }

  /** Checks every verdict of an analysis. */
  public Verification verify(Analysis analysis) {
    return analysis.verdicts().entrySet().stream()
        .map(
            entry ->
                verify(analysis.state(), entry.getKey(), entry.getValue(), analysis.tolerance()))
        .reduce(new Verification(List.of(), true, analysis.tolerance()), Verification::and);
  }

  /** Checks one verdict. */
  public Verification verify(DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    Reach.check(model, state.qudits());
    Verdicts.checkTolerance(tolerance);
    List<String> problems = checkAllButSearch(state, model, verdict, tolerance);
    boolean finished = true;
    if (!(verdict instanceof Verdict.Inside) && fits(verdict, state)) {
      ComplexMatrix witness = verdict.witness().operator().hermitianPart();
      // The slack stays below the margin by which an outside state's lower bound exceeds 1.
      double ceiling = 1 + Math.min(WITNESS_SLACK, tolerance / 2);
      Findings findings = search(state, model, witness, ceiling);
      if (findings.best() > ceiling) {
        problems.add(
            problem(model, "the witness exceeds 1: it reaches %.10g on a point", findings.best()));
      } else {
        finished = findings.bound() <= ceiling;
      }
    }
    return new Verification(problems, finished, tolerance);
  }

  private Findings search(DensityMatrix state, Model model, ComplexMatrix witness, double ceiling) {
    if (model == Model.WIGNER) {
      double[] values = WignerFunction.of(PauliCoefficients.of(witness)).values();
      double best = Arrays.stream(values).map(w -> Math.abs(w) * witness.size()).max().orElse(0);
      return new Findings(List.of(), best, best);
    }
    Scores scores = Scores.of(witness);
    Orbits orbits = Orbits.trivial(scores.lines());
    double margin = 0;
    if (!Reach.isExplicit(state.qudits())) {
      // Large systems are searched on orbits, if the witness is its own average but for rounding.
      Orbits symmetric = SymmetryFinder.of(state.coefficients()).orbits(0);
      Scores averaged = scores.averaged(symmetric);
      if (scores.distance(averaged) < (ceiling - 1) / 2) {
        margin = scores.distance(averaged);
        scores = averaged;
        orbits = symmetric;
      }
    }
    return new PointSearch(orbits, model == Model.STABILIZER, threads, stop)
        .search(scores, Query.exceeding(ceiling - margin));
  }

  private static boolean fits(Verdict verdict, DensityMatrix state) {
    ComplexMatrix witness = verdict.witness().operator();
    return verdict.decomposition().qudits().equals(state.qudits())
        && witness.size() == state.matrix().size()
        && witness.distance(witness.times(0)) < 1e6;
  }

  /** Returns the problems that can be found without searching the phase space. */
  @Internal
  public static List<String> checkAllButSearch(
      DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    List<String> problems = new ArrayList<>();
    if (!fits(verdict, state)) {
      problems.add(problem(model, "the terms or the witness do not fit %s", state.qudits()));
      return problems;
    }
    Decomposition decomposition = verdict.decomposition();
    int foreign = decomposition.firstOutside(model);
    if (foreign >= 0) {
      problems.add(problem(model, "term %d is not a point of this model", foreign));
    }
    double[] rebuilt = decomposition.probabilities();
    double[] wanted = state.coefficients().probabilities();
    double error =
        IntStream.range(0, wanted.length)
            .mapToDouble(e -> Math.abs(rebuilt[e] - wanted[e]))
            .reduce(0, Math::max);
    // A wide tolerance excuses a distribution, but an upper bound needs an exact expansion.
    if (!(error
        <= (verdict instanceof Verdict.Inside
            ? tolerance
            : Math.min(tolerance, Analyser.DEFAULT_TOLERANCE)))) {
      problems.add(
          problem(
              model, "the terms do not rebuild the state: a probability is off by %.3g", error));
    }
    if (!(Math.abs(decomposition.totalWeight() - 1) <= Math.max(ROUNDING, tolerance))) {
      problems.add(problem(model, "the weights sum to %.10g, not 1", decomposition.totalWeight()));
    }
    if (!(verdict instanceof Verdict.Inside)) {
      checkBounds(state, model, verdict, tolerance, problems);
    } else if (!decomposition.isNonnegative()) {
      problems.add(problem(model, "the verdict is inside, but a weight is negative"));
    }
    return problems;
  }

  private static void checkBounds(
      DensityMatrix state, Model model, Verdict verdict, double tolerance, List<String> problems) {
    Bounds bounds = verdict.robustness();
    ComplexMatrix witness = verdict.witness().operator();
    double slack = Math.min(tolerance, Analyser.DEFAULT_TOLERANCE) * Math.max(1, bounds.upper());
    double norm = verdict.decomposition().oneNorm();
    if (!(Math.abs(norm - bounds.upper()) <= slack)) {
      problems.add(
          problem(
              model, "the terms have 1-norm %.10g, not the stated %.10g", norm, bounds.upper()));
    }
    if (!(witness.distance(witness.adjoint()) <= ROUNDING)) {
      problems.add(problem(model, "the witness is not Hermitian"));
    }
    double value = witness.traceOfProduct(state.matrix());
    if (!(Math.abs(value - bounds.lower()) <= slack)) {
      problems.add(
          problem(model, "the witness gives %.10g, not the stated %.10g", value, bounds.lower()));
    }
    if (verdict instanceof Verdict.Outside
        && !Verdicts.showsOutside(Math.min(value, bounds.lower()), tolerance)) {
      problems.add(
          problem(model, "the verdict is outside, but the lower bound is not above 1 + tolerance"));
    }
  }

  @FormatMethod
  private static String problem(Model model, String format, Object... arguments) {
    return model.key() + ": " + String.format(Locale.ROOT, format, arguments);
  }
}
