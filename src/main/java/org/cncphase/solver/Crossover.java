package org.cncphase.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.lp.Column;
import org.cncphase.lp.Simplex;
import org.cncphase.lp.Thinning;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.symmetry.Symmetry;

/**
 * Goes from the many small weights of an interior-point solution to a vertex of at most d^(2n)
 * terms, by giving ojAlgo the program on the columns that were found.
 */
final class Crossover {
  private static final int MAX_ROWS = Simplex.MAX_ROWS;
  // One qudit has few columns beyond its rows, so thinning them is quick.
  private static final int MAX_ONE_QUDIT_ROWS = 2401;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  // Weights count as tiny below a limit that falls between these, until moving them is cheap.
  private static final double FIRST_TINY = 1e-10;
  private static final double LAST_TINY = 1e-14;
  // Dropped terms leave the state missed, so a loose gap allows no more of them than this one.
  private static final double LOOSEST_GAP = 1e-7;
  // A vertex that costs this much more, relatively, is as good up to rounding.
  private static final double COST_ERROR = 1e-11;

  // From this size on ojAlgo is given a start, with so many more columns to improve it by.
  private static final int STARTED_ROWS = 200;
  private static final int RIVALS = 24;

  private final Program program;
  private final Symmetry symmetry;
  private final Settings settings;
  private final Lines lines;

  /** Takes a program on the orbits of the whole group. */
  Crossover(Program program, Symmetry symmetry, Settings settings) {
    this.program = program;
    this.symmetry = symmetry;
    this.settings = settings;
    lines = program.orbits().lines();
  }

  /**
   * Returns a vertex solution, on orbits, that costs no more than the terms.
   *
   * @param terms a feasible solution
   * @param support the likely optimal columns, or nothing
   */
  Expansion vertex(List<PackedTerm> terms, List<PackedTerm> support) {
    return vertex(terms, support, Simplex::solve);
  }

  /** Takes the simplex method too, so that a test can make it fail. */
  Expansion vertex(List<PackedTerm> terms, List<PackedTerm> support, Simplex.Solver simplex) {
    int rows = program.target().length;
    if (terms.isEmpty()) {
      return new Expansion(terms, symmetry.cliffords(), Expansion.NONE);
    }
    if (rows > MAX_ROWS) {
      return new Expansion(
          thin(program, lines.qudits().n() > 1 ? tidied(terms) : terms),
          symmetry.cliffords(),
          Expansion.INTERIOR_POINT);
    }
    double cost = PackedTerm.oneNorm(terms);
    if (rows >= STARTED_ROWS && !support.isEmpty() && terms.size() > rows) {
      // The heaviest terms hold an optimal basis.
      List<PackedTerm> heaviest =
          merged(program, terms).values().stream()
              .sorted(Comparator.comparingDouble(term -> -Math.abs(term.weight())))
              .limit(Math.max(rows, support.size()) + RIVALS)
              .toList();
      double[] moduli = heaviest.stream().mapToDouble(term -> Math.abs(term.weight())).toArray();
      Optional<Expansion> started =
          solve(
              heaviest,
              cost,
              (columns, b, variant, patience) ->
                  Simplex.solveFrom(columns, moduli, b, RIVALS, patience),
              Simplex.Variant.PRIMAL);

      if (started.isPresent()) {
        return started.get();
      }
    }
    Optional<Expansion> direct =
        support.isEmpty() || support.size() > rows + rows / 8 + 32
            ? Optional.empty()
            : solve(support, cost, simplex, Simplex.Variant.DUAL);
    if (direct.isPresent()) {
      return direct.get();
    }
    // ojAlgo is slow on wide programs, and has reported wrong optima on them.
    List<PackedTerm> thinned = thin(program, terms);
    for (Simplex.Variant variant : Simplex.Variant.values()) {
      Optional<Expansion> solved = solve(thinned, cost, simplex, variant);
      if (solved.isPresent()) {
        return solved.get();
      }
    }
    settings
        .notes()
        .accept(
            "ojAlgo's solution failed its checks, so the terms are those of the interior-point method");
    return new Expansion(thinned, symmetry.cliffords(), Expansion.INTERIOR_POINT);
  }

  /** Returns as few terms as cost next to no more. */
  private List<PackedTerm> tidied(List<PackedTerm> terms) {
    boolean signed = terms.stream().anyMatch(term -> term.weight() < 0);
    for (double tiny = FIRST_TINY; signed && tiny > LAST_TINY; tiny /= 10) {
      List<PackedTerm> fewer = tidied(terms, tiny);
      if (PackedTerm.oneNorm(fewer) <= PackedTerm.oneNorm(terms) * (1 + settings.gap() / 10)) {
        return fewer;
      }
    }
    return tidied(terms, 0);
  }

  /**
   * Moves the many terms on single lines, and those of tiny weight, to unbiased bases. They are
   * dropped if they come to nothing there.
   */
  private List<PackedTerm> tidied(List<PackedTerm> terms, double tiny) {
    Map<Boolean, List<PackedTerm>> moving =
        terms.stream()
            .collect(
                Collectors.partitioningBy(
                    term ->
                        Math.abs(term.weight()) < tiny || term.point().events(lines).length <= 1));
    List<PackedTerm> kept = new ArrayList<>(moving.getOrDefault(false, List.of()));
    List<PackedTerm> moved =
        UnbiasedBases.rewrite(moving.getOrDefault(true, List.of()), program.orbits());
    if (PackedTerm.oneNorm(moved) > Math.min(settings.gap(), LOOSEST_GAP) / 50) {
      moved.stream()
          .filter(term -> Math.abs(term.weight()) > PackedTerm.NEGLIGIBLE)
          .forEach(kept::add);
    }
    return kept;
  }

  /** Returns ojAlgo's solution on these columns, if it passes the checks and is good enough. */
  private Optional<Expansion> solve(
      List<PackedTerm> columns, double cost, Simplex.Solver simplex, Simplex.Variant variant) {
    return simplex
        .solve(columns.stream().map(program::column).toList(), program.target(), variant, PATIENCE)
        .map(solution -> reweighted(columns, solution.weights()))
        .filter(terms -> terms.size() <= program.target().length)
        .filter(
            terms ->
                PackedTerm.oneNorm(terms)
                    <= cost * (1 + Math.max(COST_ERROR, settings.gap() / 1000)))
        .map(terms -> new Expansion(terms, symmetry.cliffords(), Expansion.OJALGO));
  }

  /** Returns the terms with whatever they miss of the state made good. */
  List<PackedTerm> exact(List<PackedTerm> terms) {
    double[] moduli = terms.stream().mapToDouble(term -> Math.abs(term.weight())).toArray();
    List<Column> columns = terms.stream().map(program::column).toList();
    List<PackedTerm> all = program.repair(Column.residual(columns, moduli, program.target()));
    all.addAll(terms);
    return all;
  }

  /** Lists the points of a solution on orbits, unless the system is too large for that. */
  Expansion explicit(Expansion onOrbits) {
    List<PackedTerm> terms =
        settings.model() == Points.STABILIZER
            ? thin(program, pure(onOrbits.terms()))
            : onOrbits.terms();
    if (lines.qudits().n() > 1 && lines.qudits().labelCount() > MAX_ROWS) {
      return new Expansion(terms, onOrbits.symmetry(), onOrbits.solver());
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
        terms = thin(program.on(symmetry.orbits(level + 1)), split);
      }
    }
    return new Expansion(terms, List.of(), onOrbits.solver());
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
    Map<Column, PackedTerm> merged = merged(program, terms);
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

  private static Map<Column, PackedTerm> merged(Program program, List<PackedTerm> terms) {
    Map<Column, PackedTerm> merged = new LinkedHashMap<>();
    for (PackedTerm term : terms) {
      merged.merge(
          program.column(term), term, (a, b) -> new PackedTerm(a.point(), a.weight() + b.weight()));
    }
    return merged;
  }

  /** Gives the terms new moduli, and drops those that vanish. */
  static List<PackedTerm> reweighted(List<PackedTerm> terms, double[] moduli) {
    return IntStream.range(0, moduli.length)
        .filter(j -> moduli[j] > PackedTerm.NEGLIGIBLE)
        .mapToObj(j -> new PackedTerm(terms.get(j).point(), terms.get(j).sign() * moduli[j]))
        .toList();
  }
}
