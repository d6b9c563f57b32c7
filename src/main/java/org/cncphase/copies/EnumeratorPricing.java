package org.cncphase.copies;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Parallel;
import org.cncphase.base.Seeds;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.Points;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Findings;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;

/** Proposes columns for one number of copies: products of smaller ones, and entangled points. */
final class EnumeratorPricing {
  private static final int MAX_SEARCHED_LABELS = 729;
  private static final int MAX_ANNEALED_ENTRIES = 800;
  private static final int MAX_ANNEALED_QUBITS = 9;
  private static final int MAX_STEPS = 4000;
  private static final int CODES_ROUND = 3;
  private static final int WALKS = 24;
  private static final double WORK_PER_WALK = 100_000;

  // Scores that agree to ten decimals are taken for splits of one product.
  private static final double SCORE_SCALE = 1e10;
  // A search only proposes columns here, so it takes points far from tight and may stop early.
  private static final double SEARCH_FLOOR = 0.5;
  private static final long SEARCH_BUDGET = 2000;

  private final Symbols symbols;
  private final Qudits qudits;
  private final List<Clifford> local;
  private final List<Split> splits;
  private final Settings settings;
  private final Supplier<Annealer> annealer;

  /**
   * Points of two smaller sizes, any two of which may be multiplied.
   *
   * @param left points of the model
   * @param right stabilizer states
   */
  record Split(List<EnumeratedPoint> left, List<EnumeratedPoint> right) {}

  private record Pair(double score, EnumeratedPoint left, EnumeratedPoint right) {}

  EnumeratorPricing(
      Symbols symbols, int n, List<Clifford> local, List<Split> splits, Settings settings) {
    this.symbols = symbols;
    this.local = local;
    this.splits = splits;
    this.settings = settings;
    qudits = new Qudits(symbols.d, n);
    annealer = Suppliers.memoize(() -> new Annealer(symbols, n));
  }

  /** Returns about so many products whose scores have the largest moduli, above a floor. */
  List<EnumeratedPoint> products(double[] dual, double floor, int count) {
    PriorityQueue<Pair> best = new PriorityQueue<>(Comparator.comparingDouble(Pair::score));
    Set<Long> seen = new HashSet<>();
    for (Split split : splits) {
      double[][] right =
          split.right.stream()
              .map(point -> point.enumerator().coefficients())
              .toArray(double[][]::new);
      for (EnumeratedPoint left : split.left) {
        double[] rest = contracted(dual, left);
        for (int j = 0; j < right.length; j++) {
          double score = Math.abs(Kernels.dot(rest, right[j], 0));
          // One product has many splits, which share their score.
          if (score > (best.size() < count ? floor : best.element().score)
              && seen.add(Math.round(score * SCORE_SCALE))) {
            best.add(new Pair(score, left, split.right.get(j)));
            if (best.size() > count) {
              best.remove();
            }
          }
        }
      }
    }
    return best.stream().map(pair -> pair.left.tensor(pair.right)).toList();
  }

  /** Returns the dual that gives each smaller point the score of its product with this one. */
  private double[] contracted(double[] dual, EnumeratedPoint point) {
    int[][] products = Monomials.of(qudits.n(), symbols.count()).products(point.size());
    double[] coefficients = point.enumerator().coefficients();
    double[] rest = new double[products[0].length];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < rest.length && coefficients[i] != 0; j++) {
        rest[j] += coefficients[i] * dual[products[i][j]];
      }
    }
    return rest;
  }

  /** Returns whether {@link #entangled} has anything to offer at this size. */
  boolean explores() {
    return isSearched()
        || (Annealer.fit(symbols, qudits.n())
            && qudits.n() <= MAX_ANNEALED_QUBITS
            && Math.pow(symbols.d, qudits.n()) <= MAX_ANNEALED_ENTRIES);
  }

  private boolean isSearched() {
    return Math.pow(symbols.d, 2.0 * qudits.n()) <= MAX_SEARCHED_LABELS;
  }

  /**
   * Returns the best points of a search of all, or on more qudits those of walks from good ones.
   */
  List<EnumeratedPoint> entangled(double[] dual, List<EnumeratedPoint> good, int round) {
    if (isSearched()) {
      return searched(dual);
    }
    List<EnumeratedPoint> found = new ArrayList<>(walked(dual, good, round));
    if (round == CODES_ROUND && symbols.d == 2) {
      CyclicCodes.points(qudits, settings.model() == Points.CNC)
          .forEach(point -> found.add(EnumeratedPoint.of(symbols, point)));
    }
    return found;
  }

  private List<EnumeratedPoint> walked(double[] dual, List<EnumeratedPoint> good, int round) {
    List<Cone> starts =
        good.stream()
            .map(column -> column.point().get())
            .filter(
                point -> point instanceof Cone && Entries.count(point) <= 3 * MAX_ANNEALED_ENTRIES)
            .map(Cone.class::cast)
            .toList();
    double[] table = annealer.get().table(dual);
    return Parallel.map(
            settings.threads(),
            starts.isEmpty() ? 0 : WALKS,
            walk -> {
              SplittableRandom random = Seeds.stream(round, walk);
              Cone start = starts.get(random.nextInt(starts.size()));
              int steps = (int) Math.min(MAX_STEPS, WORK_PER_WALK / Entries.count(start));
              return annealer
                  .get()
                  .run(start, table, steps, random)
                  .map(point -> EnumeratedPoint.of(symbols, point));
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private List<EnumeratedPoint> searched(double[] dual) {
    int d = symbols.d;
    Monomials monomials = Monomials.of(qudits.n(), symbols.count());
    double[] byLabel = new double[qudits.labelCount()];
    for (int a = 0; a < byLabel.length; a++) {
      PauliLabel label = PauliLabel.ofIndex(qudits, a);
      int[] powers = new int[symbols.count()];
      int sign = 1;
      for (int q = 0; q < qudits.n(); q++) {
        int symbol = label.z(q) * d + label.x(q);
        sign *= symbols.classOf[symbol] < 0 ? 0 : symbols.sign[symbol];
        powers[Math.max(0, symbols.classOf[symbol])]++;
      }
      byLabel[a] =
          sign
              * dual[monomials.numberOf(powers)]
              * (d == 2 ? qudits.dimension() : 1.0 / qudits.dimension());
    }
    PauliCoefficients y =
        d == 2
            ? PauliCoefficients.copyOf(qudits, byLabel, new double[byLabel.length])
            : WignerFunction.operator(qudits, byLabel);
    Lines lines = Lines.of(qudits);
    Findings found =
        settings
            .search(Orbits.of(lines, Copies.symmetry(qudits, local)))
            .search(
                Scores.of(y),
                new Query(
                    true,
                    SEARCH_FLOOR,
                    Math.max(100, dual.length),
                    SEARCH_BUDGET,
                    List.of(),
                    false));
    return found.points().stream()
        .map(best -> EnumeratedPoint.of(symbols, best.point().toPoint(lines)))
        .toList();
  }
}
