package org.cncphase.analysis;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.lp.Column;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.search.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.symmetry.Orbits;

/** The plain route: every vertex, with both signs, in one ojAlgo program. */
final class FullProgram {
  private static final long MAX_ENTRIES = 5_000_000;

  private FullProgram() {}

  /** Refuses a program that would be too large. */
  static void checkSize(Model model, Qudits qudits) {
    // The census behind the count is slow for the larger systems, which are far too large anyway.
    if ((model == Model.CNC && qudits.labelCount() > 256 && qudits.n() > 1)
        || vertices(model, qudits).count().points().doubleValue() * qudits.labelCount()
            > MAX_ENTRIES) {
      throw BadInputException.of(
          "the %s polytope of %s has too many vertices for --method full, whose matrix may have"
              + " %,d entries (three qubits, or one ququint); use --method search",
          model.title(), qudits, MAX_ENTRIES);
    }
  }

  private static Enumerator vertices(Model model, Qudits qudits) {
    return Enumerator.of(qudits, model == Model.CNC ? Family.VERTICES : Family.STABILIZER);
  }

  static Verdict analyse(DensityMatrix state, Settings settings, Duration patience) {
    Lines lines = Lines.of(state.qudits());
    Orbits orbits = Orbits.trivial(lines);
    Program program = Program.robustness(orbits, state.coefficients().probabilities());
    List<PackedTerm> terms = new ArrayList<>();
    vertices(settings.model(), state.qudits())
        .forEach(
            point -> {
              terms.add(new PackedTerm(PackedPoint.of(point), 1));
              terms.add(terms.get(terms.size() - 1).times(-1));
            });
    List<Column> columns = terms.stream().map(program::column).toList();
    for (Simplex.Variant variant : Simplex.Variant.values()) {
      Optional<Verdict> verdict =
          settings.stop().getAsBoolean()
              ? Optional.empty()
              : Simplex.solve(columns, program.target(), variant, patience)
                  .map(solution -> verdict(state, settings, program, terms, solution));
      if (verdict.isPresent() && verdict.get().robustness().agreeTo(settings.gap())) {
        return verdict.get();
      }
    }
    // ojAlgo failed its checks or ran out of time. The search gives valid bounds in either case.
    return Robustness.analyse(state, settings, null);
  }

  private static Verdict verdict(
      DensityMatrix state,
      Settings settings,
      Program program,
      List<PackedTerm> terms,
      Simplex.Solution solution) {
    Scores dual = program.scores(solution.dual());
    double largest =
        terms.stream()
            .mapToDouble(term -> Math.abs(dual.ofPoint(term.point())))
            .reduce(1, Math::max);
    Witness witness =
        new Witness(dual.times(1 / largest).toMatrix().hermitianPart(), Witness.Proof.COMPLETE);
    List<Term> support =
        Lists.transform(
            Crossover.reweighted(terms, solution.weights()), term -> term.unpack(dual.lines()));
    return Verdicts.of(state, Decomposition.of(support), witness, settings.tolerance());
  }
}
