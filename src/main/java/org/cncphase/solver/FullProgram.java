package org.cncphase.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.lp.Column;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;

/** The robustness program written out: every vertex, with both signs, in one ojAlgo program. */
public final class FullProgram {
  /** The most entries of its matrix. */
  public static final long MAX_ENTRIES = 5_000_000;

  private FullProgram() {}

  /** Returns whether the program is small enough. */
  public static boolean fits(Points model, Qudits qudits) {
    // The census behind the count is slow for the larger systems, which are far too large anyway.
    return !(model == Points.CNC && qudits.labelCount() > 256 && qudits.n() > 1)
        && vertices(model, qudits).count().points().doubleValue() * qudits.labelCount()
            <= MAX_ENTRIES;
  }

  private static Enumerator vertices(Points model, Qudits qudits) {
    return Enumerator.of(qudits, model == Points.CNC ? Family.VERTICES : Family.STABILIZER);
  }

  /** Returns the optimum; nothing if ojAlgo fails its checks or runs out of time. */
  public static Optional<Solution> solve(
      PauliCoefficients state, Settings settings, Duration patience) {
    double[] probabilities = state.probabilities();
    Program program = Program.robustness(Orbits.trivial(Lines.of(state.qudits())), probabilities);
    List<PackedTerm> terms = new ArrayList<>();
    vertices(settings.model(), state.qudits())
        .forEach(
            point -> {
              terms.add(new PackedTerm(PackedPoint.of(point), 1));
              terms.add(terms.get(terms.size() - 1).times(-1));
            });
    List<Column> columns = terms.stream().map(program::column).toList();
    return Arrays.stream(Simplex.Variant.values())
        .takeWhile(variant -> !settings.stop().getAsBoolean())
        .flatMap(variant -> Simplex.solve(columns, program.target(), variant, patience).stream())
        .map(optimum -> withFeasibleDual(program, terms, optimum))
        .filter(
            solution ->
                new Bracket(
                        solution.witness().ofProbabilities(probabilities),
                        PackedTerm.oneNorm(solution.expansion().terms()))
                    .agreeTo(settings.gap()))
        .findFirst();
  }

  private static Solution withFeasibleDual(
      Program program, List<PackedTerm> terms, Simplex.Solution optimum) {
    Scores dual = program.scores(optimum.dual());
    double largest =
        terms.stream()
            .mapToDouble(term -> Math.abs(dual.ofPoint(term.point())))
            .reduce(1, Math::max);
    return new Solution(
        new Expansion(Crossover.reweighted(terms, optimum.weights()), List.of(), Expansion.OJALGO),
        dual.times(1 / largest),
        true);
  }
}
