package org.cncphase.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.lp.Column;
import org.cncphase.lp.Simplex;
import org.cncphase.lp.Thinning;
import org.cncphase.search.PackedPoint;
import org.cncphase.symmetry.Symmetry;

/** Turns column generation's many small weights into a decomposition of at most d^(2n) terms. */
final class Crossover {
  private static final int MAX_ROWS = 1024;
  // One qudit has few columns beyond its rows, so thinning them is quick.
  private static final int MAX_ONE_QUDIT_ROWS = 2401;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Symmetry symmetry;
  private final double[] probabilities;
  private final Polytope polytope;
  private final Program program;
  private final Lines lines;

  /** Takes the robustness program on the orbits of the whole group. */
  Crossover(Program program, Symmetry symmetry, double[] probabilities, Polytope polytope) {
    this.program = program;
    this.symmetry = symmetry;
    this.probabilities = probabilities;
    this.polytope = polytope;
    lines = program.orbits().lines();
  }

  /**
   * Returns a vertex solution that costs no more than the terms.
   *
   * @param terms an exact decomposition on orbits
   * @param support the likely optimal columns, or nothing
   */
  Expansion finish(List<PackedTerm> terms, List<PackedTerm> support) {
    double cost = PackedTerm.oneNorm(terms);
    int rows = program.target().length;
    Optional<List<PackedTerm>> direct =
        support.size() <= rows + rows / 8 + 32 ? decide(support, cost) : Optional.empty();
    List<PackedTerm> vertex =
        direct.orElseGet(
            () -> {
              List<PackedTerm> thinned = thin(program, terms);
              return decide(thinned, cost).orElse(thinned);
            });
    return explicit(vertex);
  }

  /** Returns ojAlgo's solution on these columns, if it passes the checks and is good enough. */
  private Optional<List<PackedTerm>> decide(List<PackedTerm> support, double cost) {
    if (support.isEmpty() || program.target().length > MAX_ROWS) {
      return Optional.empty();
    }
    List<Column> columns = support.stream().map(program::column).toList();
    return Simplex.solve(columns, program.target(), Simplex.Variant.DUAL, PATIENCE)
        .map(solution -> reweighted(support, solution.weights()))
        .filter(terms -> terms.size() <= program.target().length)
        .filter(terms -> PackedTerm.oneNorm(terms) <= cost * (1 + 1e-11));
  }

  /** Returns the terms with whatever they miss of the state made good. */
  List<PackedTerm> exact(List<PackedTerm> terms) {
    double[] moduli = terms.stream().mapToDouble(term -> Math.abs(term.weight())).toArray();
    List<Column> columns = terms.stream().map(program::column).toList();
    List<PackedTerm> all = program.repair(Column.residual(columns, moduli, program.target()));
    all.addAll(terms);
    return all;
  }

  /** Returns a decomposition in the form that the size of the system calls for. */
  private Expansion explicit(List<PackedTerm> onOrbits) {
    List<PackedTerm> terms =
        polytope == Polytope.STABILIZER ? thin(program, pure(onOrbits)) : onOrbits;
    if (lines.qudits().n() > 1 && lines.qudits().labelCount() > MAX_ROWS) {
      return new Expansion(terms, symmetry.cliffords());
    }
    // Going down the chain one level at a time never lists a whole orbit.
    for (int level = 0; level < lines.qudits().n(); level++) {
      Collection<Symmetry.Coset> cosets = symmetry.cosets(level).values();
      if (cosets.size() > 1) {
        List<PackedTerm> split = new ArrayList<>();
        for (PackedTerm term : terms) {
          for (Symmetry.Coset coset : cosets) {
            split.add(
                new PackedTerm(term.point().map(coset::pullBack), term.weight() / cosets.size()));
          }
        }
        terms = thin(Program.robustness(symmetry.orbits(level + 1), probabilities), split);
      }
    }
    return new Expansion(terms, List.of());
  }

  private List<PackedTerm> pure(List<PackedTerm> codes) {
    List<PackedTerm> terms = new ArrayList<>();
    for (PackedTerm code : codes) {
      List<PackedPoint> states = code.point().stabilizerStates(lines);
      states.forEach(state -> terms.add(new PackedTerm(state, code.weight() / states.size())));
    }
    return terms;
  }

  /** Merges equal columns, and thins them if more remain than the program has rows. */
  private List<PackedTerm> thin(Program program, List<PackedTerm> terms) {
    Map<Column, PackedTerm> merged = new LinkedHashMap<>();
    for (PackedTerm term : terms) {
      merged.merge(
          program.column(term), term, (a, b) -> new PackedTerm(a.point(), a.weight() + b.weight()));
    }
    List<PackedTerm> distinct = List.copyOf(merged.values());
    int rows = program.target().length;
    if (distinct.size() <= rows
        || rows > (lines.qudits().n() == 1 ? MAX_ONE_QUDIT_ROWS : MAX_ROWS)) {
      return distinct;
    }
    double[] weights = distinct.stream().mapToDouble(term -> Math.abs(term.weight())).toArray();
    return reweighted(
        distinct, Thinning.thin(List.copyOf(merged.keySet()), weights, program.target()));
  }

  /** Gives the terms new moduli, and drops those that vanish. */
  static List<PackedTerm> reweighted(List<PackedTerm> terms, double[] moduli) {
    return IntStream.range(0, moduli.length)
        .filter(j -> moduli[j] > PackedTerm.NEGLIGIBLE)
        .mapToObj(j -> new PackedTerm(terms.get(j).point(), terms.get(j).sign() * moduli[j]))
        .toList();
  }
}
