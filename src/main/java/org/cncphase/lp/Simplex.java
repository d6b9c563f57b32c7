package org.cncphase.lp;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The program of this package, solved by ojAlgo. Its status is never taken on trust: a solution is
 * returned only if its signs and its residual hold. Optimality is for the caller to prove.
 */
public final class Simplex {
  /** The most rows for which a dense simplex method is quick enough. */
  public static final int MAX_ROWS = 1024;

  // How far ojAlgo's solution may miss a constraint and still pass the checks.
  private static final double FEASIBILITY = 1e-10;

  private Simplex() {}

  /** ojAlgo's two simplex methods. */
  public enum Variant {
    DUAL,
    PRIMAL
  }

  /** The form of {@link #solve}. */
  @FunctionalInterface
  public interface Solver {
    /** Returns a checked solution, or nothing. */
    Optional<Solution> solve(List<Column> columns, double[] b, Variant variant, Duration patience);
  }

  /** A checked, feasible solution, and multipliers that are not checked. */
  public static final class Solution {
    private final double[] weights;
    private final double[] dual;

    private Solution(double[] weights, double[] dual) {
      this.weights = weights;
      this.dual = dual;
    }

    /** Returns a copy of x. */
    public double[] weights() {
      return weights.clone();
    }

    /** Returns a copy of y, which is empty after {@link #solveFrom}. */
    public double[] dual() {
      return dual.clone();
    }
  }

  /**
   * Like {@link #solve}, from weights that are nearly optimal. ojAlgo takes no start, so they are
   * thinned to a basis, and it gets the program with the weights of that basis as its slack
   * variables. That saves a pivot for each row.
   *
   * @param rivals how many of the first other columns it may bring in
   */
  public static Optional<Solution> solveFrom(
      List<Column> columns, double[] weights, double[] b, int rivals, Duration patience) {
    Thinning thinning = Thinning.of(columns, weights, b);
    int[] basis = thinning.basis();
    int[] others =
        IntStream.range(0, columns.size())
            .filter(j -> !Ints.contains(basis, j))
            .limit(rivals)
            .toArray();
    if (others.length == 0) {
      return Optional.empty();
    }
    double[] start = Arrays.stream(basis).mapToDouble(thinning::weight).toArray();
    R064Store matrix = R064Store.FACTORY.make(basis.length, others.length);
    double[] costs = new double[others.length];
    for (int j = 0; j < costs.length; j++) {
      double[] column = new double[b.length];
      columns.get(others[j]).addTo(column, 1);
      double[] inBasis = thinning.coordinates(column);
      matrix.fillColumn(j, R064Store.wrap(inBasis));
      costs[j] = 1 - Arrays.stream(inBasis).sum();
    }
    if (!Double.isFinite(Kernels.oneNorm(costs) + Kernels.oneNorm(start))) {
      return Optional.empty();
    }
    Optimisation.Result result =
        LinearSolver.newBuilder(costs)
            .inequalities(matrix, R064Store.wrap(start))
            .build(options(Variant.PRIMAL, patience))
            .solve();
    double[] x = new double[columns.size()];
    for (int j = 0; j < others.length; j++) {
      x[others[j]] = Math.max(0, result.doubleValue(j));
    }
    // A second pass wins back the digits that the inverse of the basis has lost.
    for (int pass = 0; pass < 2; pass++) {
      double[] change = thinning.coordinates(Column.residual(columns, x, b));
      for (int p = 0; p < basis.length; p++) {
        x[basis[p]] = Math.max(0, x[basis[p]] + change[p]);
      }
    }
    return result.getState().isOptimal() && isFeasible(columns, x, b)
        ? Optional.of(new Solution(x, new double[0]))
        : Optional.empty();
  }

  private static boolean isFeasible(List<Column> columns, double[] x, double[] b) {
    return Arrays.stream(Column.residual(columns, x, b)).allMatch(r -> Math.abs(r) <= FEASIBILITY);
  }

  private static Optimisation.Options options(Variant variant, Duration patience) {
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = patience.toMillis();
    options.sparse = false;
    if (variant == Variant.DUAL) {
      options.linear().dual();
    } else {
      options.linear().primal();
    }
    return options;
  }

  /** Solves the program, giving up after a time; ojAlgo's own default is a day. */
  public static Optional<Solution> solve(
      List<Column> columns, double[] b, Variant variant, Duration patience) {
    // The tableau method flips rows with a negative right-hand side, and their multipliers with
    // them. Flipping them here keeps the signs known.
    double[] flip = Arrays.stream(b).map(value -> value < 0 ? -1 : 1).toArray();
    R064Store matrix = R064Store.FACTORY.make(b.length, columns.size());
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      for (int i = 0; i < column.rows.length; i++) {
        matrix.set(column.rows[i], j, flip[column.rows[i]] * column.values[i]);
      }
    }
    double[] costs = new double[columns.size()];
    Arrays.fill(costs, 1);
    Optimisation.Result result =
        LinearSolver.newBuilder(costs)
            .equalities(matrix, R064Store.wrap(Arrays.stream(b).map(Math::abs).toArray()))
            .build(options(variant, patience))
            .solve();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    double[] x = new double[costs.length];
    Arrays.setAll(x, j -> Math.max(0, result.doubleValue(j)));
    if (!isFeasible(columns, x, b)) {
      return Optional.empty();
    }
    double[] y = new double[b.length];
    result
        .getDualSolution()
        .map(Supplier::get)
        .ifPresent(multipliers -> Arrays.setAll(y, i -> -flip[i] * multipliers.doubleValue(i)));
    return Optional.of(new Solution(x, y));
  }
}
