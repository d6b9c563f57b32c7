package org.cncphase.lp;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

    /** Returns a copy of y. */
    public double[] dual() {
      return dual.clone();
    }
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
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = patience.toMillis();
    options.sparse = false;
    if (variant == Variant.DUAL) {
      options.linear().dual();
    } else {
      options.linear().primal();
    }
    Optimisation.Result result =
        LinearSolver.newBuilder(costs)
            .equalities(matrix, R064Store.wrap(Arrays.stream(b).map(Math::abs).toArray()))
            .build(options)
            .solve();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    double[] x = new double[costs.length];
    Arrays.setAll(x, j -> Math.max(0, result.doubleValue(j)));
    if (!Arrays.stream(Column.residual(columns, x, b)).allMatch(r -> Math.abs(r) <= FEASIBILITY)) {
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
