package org.cncphase.solver;

import com.google.common.collect.Sets;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.lp.Deflated;
import org.cncphase.lp.FirstOrder;
import org.cncphase.lp.Kernels;
import org.cncphase.search.Scores;
import org.cncphase.symmetry.Orbits;
import org.jspecify.annotations.Nullable;

/**
 * A large program on the columns found so far, and an approximate solution by the first-order
 * method. It needs no dense matrix, and a change of columns does not set it back.
 */
final class FirstOrderProgram {
  // A column with no weight stays if it scores this much, since it may soon be wanted.
  private static final double WORTH_KEEPING = 0.98;
  // The share of its natural step that a cautious dual takes.
  private static final double CAUTION = 0.06;

  // Keeps the rounding errors of a uniform line from being scaled up to unit length.
  private static final double LEAST_LENGTH = 1e-6;

  private final Orbits orbits;
  private final boolean signed;
  private final int threads;
  private final double[] target;
  private Map<PointMatrix.Listed, Double> weights = new LinkedHashMap<>();
  // The latest columns to leave. Without them an exact solution could take the dual far away.
  private final Set<PointMatrix.Listed> retired = new LinkedHashSet<>();
  private final int mostRetired;
  private double[] dual;
  private double[] residual;
  private double balance;
  private @Nullable Deflated deflated;

  FirstOrderProgram(Program program, double[] probabilities, int threads) {
    this.threads = threads;
    mostRetired = 3 * program.target().length / 2;
    orbits = program.orbits();
    signed = program.isSigned();
    target = Arrays.copyOf(orbits.average(probabilities), probabilities.length + 1);
    Arrays.setAll(target, e -> target[e] - 1.0 / orbits.lines().d());
    target[probabilities.length] = signed ? 1 : 0;
    dual = new double[target.length];
    residual = target;
  }

  /** Returns the state's probabilities less 1/d, scaled to unit length on each line. */
  Scores signs() {
    int d = orbits.lines().d();
    double[] unit = Arrays.copyOf(target, target.length - 1);
    for (int first = 0; first < unit.length; first += d) {
      double length =
          MathArrays.safeNorm(Arrays.copyOfRange(unit, first, first + d)) + LEAST_LENGTH;
      for (int e = first; e < first + d; e++) {
        unit[e] /= length;
      }
    }
    return new Scores(orbits.lines(), 0, unit);
  }

  /** Adds the points that are new, with a share of their weights. */
  void add(List<PackedTerm> terms, double share) {
    for (PackedTerm term : terms) {
      weights.merge(
          new PointMatrix.Listed(term.point(), orbits), share * term.weight(), Double::sum);
    }
  }

  void startFrom(Scores scores) {
    dual = PointMatrix.vector(scores);
  }

  /**
   * Takes so many steps, and then retires the columns that seem of no use.
   *
   * @param cautious whether the dual should move slowly, so as not to fit columns that are still
   *     few
   */
  void run(int steps, boolean cautious) {
    PointMatrix matrix = new PointMatrix(List.copyOf(weights.keySet()), orbits, signed, threads);
    Deflated scaled = new Deflated(matrix, deflated);
    deflated = scaled;
    double[] x = Doubles.toArray(weights.values());
    Kernels.divide(x, x, matrix.costs());
    // About the length of the dual over that of the primal.
    double natural =
        Math.sqrt(target.length / Kernels.dot(target, target, 0)) * Stats.meanOf(matrix.costs());
    balance = cautious || balance == 0 ? CAUTION * natural : balance;
    FirstOrder method =
        new FirstOrder(
            scaled, scaled.norm(), scaled.scaled(target, 1), x, scaled.scaled(dual, -1), balance);
    for (int done = 0; done < steps; ) {
      done += method.restart(steps - done);
    }
    balance = Math.min(method.balance(), 2 * balance);
    x = method.primal();
    dual = scaled.scaled(method.dual(), 1);
    matrix.centre(dual);
    System.arraycopy(orbits.average(dual), 0, dual, 0, dual.length - 1);
    residual = target.clone();
    Kernels.add(residual, -1, matrix.times(x), 0);
    keep(matrix, x);
  }

  private void keep(PointMatrix matrix, double[] x) {
    double[] scores = matrix.scores(dual);
    weights = new LinkedHashMap<>();
    for (int j = 0; j < x.length; j++) {
      PointMatrix.Listed column = matrix.columns().get(j);
      retired.remove(column);
      if (x[j] != 0 || (signed ? Math.abs(scores[j]) : scores[j]) > WORTH_KEEPING) {
        weights.put(column, x[j] * matrix.costs()[j]);
      } else {
        retired.add(column);
      }
    }
    Iterator<PointMatrix.Listed> oldest = retired.iterator();
    while (retired.size() > mostRetired) {
      oldest.next();
      oldest.remove();
    }
  }

  Scores dual() {
    return PointMatrix.scores(orbits.lines(), dual);
  }

  /** Returns the terms of nonzero weight. */
  List<PackedTerm> support() {
    List<PackedTerm> terms = new ArrayList<>();
    weights.forEach(
        (column, weight) -> {
          if (weight != 0) {
            terms.add(new PackedTerm(column.point, weight));
          }
        });
    return terms;
  }

  /** Returns an exact decomposition: the iterate, with its residual made good on unbiased bases. */
  List<PackedTerm> decomposition() {
    List<PackedTerm> terms = support();
    terms.addAll(UnbiasedBases.expand(orbits.lines().qudits(), residual, signed));
    return terms;
  }

  /**
   * Returns every column with its weight. One that has none gets the least of the sign of its
   * score.
   */
  List<PackedTerm> columns() {
    List<PointMatrix.Listed> all = List.copyOf(Sets.union(weights.keySet(), retired));
    double[] x = Arrays.copyOf(Doubles.toArray(weights.values()), all.size());
    double[] scores = new PointMatrix(all, orbits, signed, threads).scores(dual);
    return IntStream.range(0, x.length)
        .mapToObj(
            j ->
                new PackedTerm(
                    all.get(j).point,
                    x[j] != 0 ? x[j] : Math.copySign(Double.MIN_NORMAL, signed ? scores[j] : 1)))
        .toList();
  }
}
