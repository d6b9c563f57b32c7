package org.cncphase.lp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Caratheodory reduction: moves a nonnegative solution to one on independent columns, without
 * changing A x or raising the cost. Takes O(rows^2) steps for each exchange.
 */
public final class Thinning {
  // Smaller pivots would spoil the inverse: to fill a free position, and in an exchange.
  private static final double INDEPENDENT = 1e-6;
  private static final double NEGLIGIBLE = 1e-9;

  // How far below zero a weight may be taken for the sake of a larger pivot.
  private static final double OVERSHOOT = 1e-14;

  private final int size;
  // Row i is the expansion of the i-th unit vector in the basis.
  private final double[][] inverse;
  // The column at each position of the basis; -1 where a unit vector still stands.
  private final int[] basis;
  private final double[] x;

  private Thinning(int size, double[] weights) {
    this.size = size;
    x = weights.clone();
    inverse = new double[size][size];
    basis = new int[size];
    for (int i = 0; i < size; i++) {
      inverse[i][i] = 1;
      basis[i] = -1;
    }
  }

  /** Returns weights of which at most {@code b.length} are nonzero, given some with A x near b. */
  public static double[] thin(List<Column> columns, double[] weights, double[] b) {
    return of(columns, weights, b).x;
  }

  /** Thins the weights, and keeps the basis that holds them. */
  public static Thinning of(List<Column> columns, double[] weights, double[] b) {
    Thinning thinning = new Thinning(b.length, weights);
    // With the heavy columns in the basis first, most light ones leave without an exchange.
    IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -weights[j]))
        .forEachOrdered(j -> thinning.absorb(j, columns.get(j)));
    thinning.refine(columns, b);
    return thinning;
  }

  /** Returns the numbers of the columns in the basis. */
  public int[] basis() {
    return Arrays.stream(basis).filter(j -> j >= 0).toArray();
  }

  /** Returns the weight of a column. */
  public double weight(int column) {
    return x[column];
  }

  /** Returns the coefficients of a vector on the columns of {@link #basis}. */
  public double[] coordinates(double[] vector) {
    double[] all = expand(vector);
    return IntStream.range(0, size).filter(p -> basis[p] >= 0).mapToDouble(p -> all[p]).toArray();
  }

  private double[] expand(double[] vector) {
    double[] coordinates = new double[size];
    for (int i = 0; i < size; i++) {
      Kernels.add(coordinates, vector[i], inverse[i], 0);
    }
    return coordinates;
  }

  private void absorb(int j, Column column) {
    double[] t = new double[size];
    for (int i = 0; i < column.rows.length; i++) {
      Kernels.add(t, column.values[i], inverse[column.rows[i]], 0);
    }
    int free = -1;
    double largest = INDEPENDENT;
    double cost = 0;
    for (int p = 0; p < size; p++) {
      if (basis[p] >= 0) {
        cost += t[p];
      } else if (Math.abs(t[p]) > largest) {
        largest = Math.abs(t[p]);
        free = p;
      }
    }
    if (free >= 0) {
      exchange(free, j, t);
    } else {
      shift(j, t, cost <= 1 + NEGLIGIBLE ? 1 : -1);
    }
  }

  /** Moves weight from column j to the basis, or back if the sign is -1, until one runs out. */
  private void shift(int j, double[] t, int sign) {
    // Harris's ratio test: of the positions that nearly tie, the largest pivot leaves.
    double limit = Double.POSITIVE_INFINITY;
    for (int p = 0; p < size; p++) {
      if (basis[p] >= 0 && sign * t[p] < -NEGLIGIBLE) {
        limit = Math.min(limit, (x[basis[p]] + OVERSHOOT) / Math.abs(t[p]));
      }
    }
    int leaving = -1;
    double amount = x[j];
    if (sign < 0 || limit < amount) {
      for (int p = 0; p < size; p++) {
        if (basis[p] >= 0
            && sign * t[p] < -NEGLIGIBLE
            && x[basis[p]] / Math.abs(t[p]) <= limit
            && (leaving < 0 || Math.abs(t[p]) > Math.abs(t[leaving]))) {
          leaving = p;
          amount = x[basis[p]] / Math.abs(t[p]);
        }
      }
    }
    for (int p = 0; p < size; p++) {
      if (basis[p] >= 0) {
        x[basis[p]] = Math.max(0, x[basis[p]] + sign * amount * t[p]);
      }
    }
    x[j] = leaving < 0 ? 0 : x[j] - sign * amount;
    if (leaving >= 0) {
      x[basis[leaving]] = 0;
      exchange(leaving, j, t);
    }
  }

  private void exchange(int position, int j, double[] t) {
    basis[position] = j;
    for (double[] row : inverse) {
      double factor = row[position] / t[position];
      if (factor != 0) {
        Kernels.add(row, -factor, t, 0);
        row[position] = factor;
      }
    }
  }

  /** Removes the rounding that the exchanges have gathered. */
  private void refine(List<Column> columns, double[] b) {
    double[] residual = Column.residual(columns, x, b);
    double[] correction = expand(residual);
    double[] refined = x.clone();
    for (int p = 0; p < size; p++) {
      if (basis[p] >= 0) {
        refined[basis[p]] = Math.max(0, x[basis[p]] + correction[p]);
      }
    }
    double[] left = Column.residual(columns, refined, b);
    if (Kernels.dot(left, left, 0) < Kernels.dot(residual, residual, 0)) {
      System.arraycopy(refined, 0, x, 0, x.length);
    }
  }
}
