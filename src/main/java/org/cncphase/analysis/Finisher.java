package org.cncphase.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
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

/** Turns the scout's many small weights into a decomposition of at most d^(2n) terms. */
final class Finisher {
  private static final int MAX_ROWS = 1024;
  // One qudit has few columns beyond its rows, so thinning them is quick.
  private static final int MAX_ONE_QUDIT_ROWS = 2401;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Symmetry symmetry;
  private final double[] probabilities;
  private final Model model;
  private final Program program;
  private final Lines lines;

  Finisher(Symmetry symmetry, double[] probabilities, Model model) {
    this.symmetry = symmetry;
    this.probabilities = probabilities;
    this.model = model;
    program = Program.robustness(symmetry.orbits(0), probabilities);
    lines = program.orbits().lines();
  }

  /**
   * Returns a vertex solution that costs no more than the terms.
   *
   * @param terms an exact decomposition on orbits
   * @param support the likely optimal columns, or nothing
   */
  Decomposition finish(List<Weighted> terms, List<Weighted> support) {
    double cost = Weighted.oneNorm(terms);
    int rows = program.target().length;
    Optional<List<Weighted>> direct =
        support.size() <= rows + rows / 8 + 32 ? decide(support, cost) : Optional.empty();
    List<Weighted> vertex =
        direct.orElseGet(
            () -> {
              List<Weighted> thinned = thin(program, terms);
              return decide(thinned, cost).orElse(thinned);
            });
    return explicit(vertex);
  }

  /** Returns ojAlgo's solution on these columns, if it passes the checks and is good enough. */
  private Optional<List<Weighted>> decide(List<Weighted> support, double cost) {
    if (support.isEmpty() || program.target().length > MAX_ROWS) {
      return Optional.empty();
    }
    List<Column> columns = support.stream().map(program::column).toList();
    return Simplex.solve(columns, program.target(), Simplex.Variant.DUAL, PATIENCE)
        .map(solution -> reweighted(support, solution.weights()))
        .filter(terms -> terms.size() <= program.target().length)
        .filter(terms -> Weighted.oneNorm(terms) <= cost * (1 + 1e-11));
  }

  /** Returns the terms with whatever they miss of the state made good. */
  List<Weighted> exact(List<Weighted> terms) {
    double[] moduli = terms.stream().mapToDouble(term -> Math.abs(term.weight())).toArray();
    List<Column> columns = terms.stream().map(program::column).toList();
    List<Weighted> all = program.repair(Column.residual(columns, moduli, program.target()));
    all.addAll(terms);
    return all;
  }

  /** Returns a decomposition in the form that the size of the system calls for. */
  private Decomposition explicit(List<Weighted> onOrbits) {
    List<Weighted> terms = model == Model.STABILIZER ? thin(program, pure(onOrbits)) : onOrbits;
    if (!Reach.isExplicit(lines.qudits())) {
      Decomposition orbits = Decomposition.ofOrbits(unpack(terms), symmetry.cliffords());
      return orbits.expand(lines.qudits().labelCount()).orElse(orbits);
    }
    // Going down the chain one level at a time never lists a whole orbit.
    for (int level = 0; level < lines.qudits().n(); level++) {
      Collection<Symmetry.Coset> cosets = symmetry.cosets(level).values();
      if (cosets.size() > 1) {
        List<Weighted> split = new ArrayList<>();
        for (Weighted term : terms) {
          for (Symmetry.Coset coset : cosets) {
            split.add(
                new Weighted(term.point().map(coset::pullBack), term.weight() / cosets.size()));
          }
        }
        terms = thin(Program.robustness(symmetry.orbits(level + 1), probabilities), split);
      }
    }
    return Decomposition.of(unpack(terms));
  }

  private List<Weighted> pure(List<Weighted> codes) {
    List<Weighted> terms = new ArrayList<>();
    for (Weighted code : codes) {
      List<PackedPoint> states = code.point().stabilizerStates(lines);
      states.forEach(state -> terms.add(new Weighted(state, code.weight() / states.size())));
    }
    return terms;
  }

  private List<Term> unpack(List<Weighted> terms) {
    return terms.stream()
        .sorted(Comparator.comparingDouble(term -> -term.weight()))
        .map(term -> term.unpack(lines))
        .toList();
  }

  /** Merges equal columns, and thins them if more remain than the program has rows. */
  private List<Weighted> thin(Program program, List<Weighted> terms) {
    Map<Column, Weighted> merged = new LinkedHashMap<>();
    for (Weighted term : terms) {
      merged.merge(
          program.column(term), term, (a, b) -> new Weighted(a.point(), a.weight() + b.weight()));
    }
    List<Weighted> distinct = List.copyOf(merged.values());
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
  static List<Weighted> reweighted(List<Weighted> terms, double[] moduli) {
    return IntStream.range(0, moduli.length)
        .filter(j -> moduli[j] > Weighted.NEGLIGIBLE)
        .mapToObj(j -> new Weighted(terms.get(j).point(), terms.get(j).sign() * moduli[j]))
        .toList();
  }
}
