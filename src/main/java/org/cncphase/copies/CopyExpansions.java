package org.cncphase.copies;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * Expansions of 1, 2, 3, ... copies of a one-qudit state, in the CNC and stabilizer models.
 *
 * <p>The copies are fixed by permutations, and by the state's own Cliffords on each qudit. If those
 * leave r coordinates of a qudit besides the trace, the program on weight enumerators has C(n + r,
 * r) rows (Heinrich and Gross, arXiv:1807.10296, for stabilizer states). Each size takes its
 * columns from products of the best columns of smaller sizes, and small sizes also look for
 * entangled points. The result is an upper bound, which depends on nothing but the state and the
 * size.
 */
public final class CopyExpansions {
  /** The largest d. */
  public static final int MAX_D = 7;

  /** The most copies in one block. */
  public static final int MAX_COPIES = 20;

  private static final int MAX_QUBIT_ROWS = 1140;
  private static final int MAX_QUDIT_ROWS = 130;
  // Larger programs are solved only when they are asked for, and lend their columns to none.
  private static final int MAX_LENDING_ROWS = 220;
  private static final int KEPT = 150;
  private static final int MAX_ROUNDS = 20;
  private static final int LARGE_ROUNDS = 3;

  // Keeps d^n well within what Copies will check.
  private static final double MAX_DIMENSION = 1e10;
  // Early rounds are solved loosely, since their duals serve only to find columns.
  private static final double FIRST_GAP = 0.1;
  private static final double LAST_GAP = 1e-6;
  // A round is idle if it is solved this closely, and gains less or finds no violated point.
  private static final double SETTLED = 1e-5;
  private static final double VIOLATED = 1 + 1e-7;
  // A step of a large program is dear, so both its gaps are wider.
  private static final double LARGE_ROUND_GAP = 0.001;
  private static final double LARGE_LAST_GAP = 1e-5;

  private final PauliCoefficients state;
  private final List<Clifford> local;
  private final Symbols symbols;
  private final Settings settings;
  private final Map<List<Object>, CopiesProgram> programs = new HashMap<>();

  /** Takes a state of one qudit of d up to 7. The settings give the threads and hear the notes. */
  public CopyExpansions(PauliCoefficients state, Settings settings) {
    this.state = state;
    this.settings = settings;
    local = SymmetryFinder.of(state).cliffords();
    symbols = new Symbols(state.qudits().d(), local);
  }

  private long rows(int copies) {
    return Monomials.count(copies, symbols.count());
  }

  /** Returns the most copies that one block takes. */
  public int mostCopies() {
    return IntStream.rangeClosed(1, MAX_COPIES)
        .filter(
            n ->
                n <= 2
                    || (rows(n) <= (symbols.d == 2 ? MAX_QUBIT_ROWS : MAX_QUDIT_ROWS)
                        && Math.pow(symbols.d, n) < MAX_DIMENSION))
        .max()
        .orElseThrow();
  }

  /** Returns whether a size is solved anyway on the way to larger ones. */
  public boolean isCheap(int copies) {
    return rows(copies) <= MAX_LENDING_ROWS || copies == 1;
  }

  /** Returns about the 1-norm that {@link #expansion} will have. */
  public double cost(int copies, Points model, double noise) {
    return solved(copies, model, noise).cost();
  }

  /** Returns the expansion of so many copies, with global noise on them all. */
  public Copies expansion(int copies, Points model, double noise) {
    return solved(copies, model, noise).finish(local);
  }

  private CopiesProgram solved(int n, Points model, double noise) {
    List<Object> key = List.of(n, model, noise);
    CopiesProgram known = programs.get(key);
    if (known == null) {
      known = solve(n, model, noise);
      programs.put(key, known);
    }
    return known;
  }

  private List<EnumeratedPoint> kept(int n, Points model) {
    CopiesProgram program = solved(n, model, 0);
    return program.best(KEPT + program.rows());
  }

  private CopiesProgram solve(int n, Points model, double noise) {
    boolean cnc = model == Points.CNC;
    List<EnumeratorPricing.Split> splits =
        IntStream.range(1, n)
            .filter(k -> isCheap(k) && isCheap(n - k) && (cnc || 2 * k >= n))
            .mapToObj(
                k -> new EnumeratorPricing.Split(kept(k, model), kept(n - k, Points.STABILIZER)))
            .toList();
    EnumeratorPricing pricing =
        new EnumeratorPricing(
            symbols,
            n,
            local,
            splits,
            Settings.quiet(model, settings.gap(), settings.threads(), () -> false));
    Power power = new Power(state, symbols, n, noise);
    if (!isCheap(n) && symbols.d == 2) {
      return large(power, pricing, splits);
    }
    CopiesProgram program = CopiesProgram.of(power, start(n, splits, cnc), settings);
    double gap = FIRST_GAP;
    int idle = 0;
    for (int round = 0; round < MAX_ROUNDS && idle < (pricing.explores() ? 2 : 1); round++) {
      // The coordinates are fitted to the columns, so they are chosen again as those improve.
      if (round == 2 || (round == 5 && n > 9)) {
        program = CopiesProgram.of(power, program.best(KEPT + 3 * program.rows()), settings);
        idle = 0;
      }
      double before = program.cost();
      double[] dual = program.solve(gap);
      List<EnumeratedPoint> found =
          new ArrayList<>(pricing.products(dual, 1 - gap, program.rows() + 100));
      if (pricing.explores()) {
        found.addAll(pricing.entangled(dual, program.best(program.rows() + 10), round));
      }
      double highest =
          found.stream()
              .mapToDouble(
                  point -> Math.abs(Kernels.dot(dual, point.enumerator().coefficients(), 0)))
              .max()
              .orElse(0);
      idle =
          gap <= SETTLED
                  && (round > 5 || (highest < VIOLATED && !pricing.explores()))
                  && (highest < VIOLATED || Math.abs(program.cost() - before) < SETTLED * before)
              ? idle + 1
              : 0;
      gap = Math.max(LAST_GAP, Math.min(gap / 2, (highest - 1) / 10));
      program.add(found, dual);
    }
    program.solve(LAST_GAP);
    if (n > 9) {
      program = CopiesProgram.of(power, program.best(KEPT + 3 * program.rows()), settings);
      program.solve(LAST_GAP);
    }
    return program;
  }

  /**
   * Returns the first columns: products of good ones, and the Wigner points or those of one qudit.
   */
  private List<EnumeratedPoint> start(int n, List<EnumeratorPricing.Split> splits, boolean cnc) {
    List<EnumeratedPoint> start = new ArrayList<>();
    Qudits one = new Qudits(symbols.d, 1);
    if (n == 1) {
      Enumerator.of(one, Family.STABILIZER)
          .forEach(point -> start.add(EnumeratedPoint.of(symbols, point)));
    }
    SplittableRandom random = new SplittableRandom(n);
    for (int i = 0; i < rows(n) + 20 && n > 1; i++) {
      EnumeratorPricing.Split split = splits.get(random.nextInt(splits.size()));
      UnaryOperator<List<EnumeratedPoint>> useful =
          points ->
              points.subList(
                  0, Math.min(points.size(), points.get(0).enumerator().monomials.size() + 2));
      start.add(
          any(useful.apply(split.left()), random).tensor(any(useful.apply(split.right()), random)));
    }
    Monomials monomials = Monomials.of(n, symbols.count());
    for (int m = 0; m < monomials.size() && cnc && symbols.d > 2; m++) {

      List<EnumeratedPoint> factors = new ArrayList<>();
      for (int v = 0; v < symbols.count(); v++) {
        PhasePoint point =
            LinearPoint.wigner(PauliLabel.ofIndex(one, Ints.indexOf(symbols.classOf, v)));
        factors.addAll(
            Collections.nCopies(monomials.exponent(m, v), EnumeratedPoint.of(symbols, point)));
      }
      start.add(factors.stream().reduce(EnumeratedPoint::tensor).orElseThrow());
    }
    return start;
  }

  private static EnumeratedPoint any(List<EnumeratedPoint> points, SplittableRandom random) {
    return points.get(random.nextInt(points.size()));
  }

  /**
   * Solves a large qubit program in a few rounds, from the products that a first-order method
   * picks.
   */
  private CopiesProgram large(
      Power power, EnumeratorPricing pricing, List<EnumeratorPricing.Split> splits) {

    EnumeratorPricing.Split even =
        Collections.min(
            splits,
            Comparator.comparingInt(
                split -> Math.abs(2 * split.left().get(0).size() - power.monomials.degree)));
    CopiesProgram program = AllProducts.restricted(even, power, settings);
    for (int round = 0; round < LARGE_ROUNDS && !settings.stop().getAsBoolean(); round++) {
      double[] dual = program.solve(LARGE_ROUND_GAP);
      program.add(pricing.products(dual, 1, program.rows()), dual);
    }
    program.solve(LARGE_LAST_GAP);
    return program;
  }
}
