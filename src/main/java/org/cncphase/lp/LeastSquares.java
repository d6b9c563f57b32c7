package org.cncphase.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Nonnegative least squares: minimise |b - A x| subject to x &gt;= 0, by Lawson and Hanson's
 * active-set method. Columns may be added between solves.
 *
 * <p>The active columns' Gram matrix is held as L L^T. Each step solves for a correction from a
 * freshly computed residual, so that the result is accurate even when that residual is tiny.
 */
public final class LeastSquares {
  // A relative pivot below this marks a column that depends on the active ones.
  private static final double INDEPENDENT = 1e-11;

  // A column with less slope than this, relative to the residual, would gain only rounding.
  private static final double LEAST_SLOPE = 1e-6;

  private final double[] b;
  private final List<Column> columns = new ArrayList<>();
  private final List<Integer> active = new ArrayList<>();
  private final List<double[]> lower = new ArrayList<>();
  private double[] x = new double[0];

  /** Starts with no columns. */
  public LeastSquares(double[] b) {
    this.b = b.clone();
  }

  /** Changes b, and keeps the weights as a start. */
  public void aimAt(double[] target) {
    System.arraycopy(target, 0, b, 0, b.length);
    descend();
  }

  /** Returns the weight of a column, in the order in which they were added. */
  public double weight(int column) {
    return x[column];
  }

  /** Returns b - A x. */
  public double[] residual() {
    double[] residual = b.clone();
    active.forEach(j -> columns.get(j).addTo(residual, -x[j]));
    return residual;
  }

  /** Adds columns, and finds the best weights on all so far unless it is stopped. */
  public void solve(List<Column> added, BooleanSupplier stop) {
    columns.addAll(added);
    x = Arrays.copyOf(x, columns.size());
    // A column enters at most once in a solve, so rounding cannot make the method circle.
    BitSet tried = new BitSet();
    active.forEach(tried::set);
    while (!stop.getAsBoolean()) {
      double[] residual = residual();
      int best = -1;
      double steepest = LEAST_SLOPE * Math.sqrt(Kernels.dot(residual, residual, 0));
      for (int j = tried.nextClearBit(0); j < x.length; j = tried.nextClearBit(j + 1)) {
        double slope = columns.get(j).dot(residual);
        if (slope > steepest) {
          steepest = slope;
          best = j;
        }
      }
      if (best < 0) {
        return;
      }
      tried.set(best);
      if (activate(best)) {
        descend();
      }
    }
  }

  private boolean activate(int j) {
    double[] dense = new double[b.length];
    columns.get(j).addTo(dense, 1);
    double[] row = Arrays.copyOf(forward(dense), active.size() + 1);
    double square = Kernels.dot(dense, dense, 0);
    double pivot = square - Kernels.dot(row, row, 0);
    if (pivot <= INDEPENDENT * square) {
      return false;
    }
    row[active.size()] = Math.sqrt(pivot);
    lower.add(row);
    return active.add(j);
  }

  /** Returns the inverse of L times the active columns' products with a vector. */
  private double[] forward(double[] vector) {
    double[] y = new double[active.size()];
    for (int i = 0; i < y.length; i++) {
      y[i] =
          (columns.get(active.get(i)).dot(vector) - Kernels.dot(lower.get(i), y, 0))
              / lower.get(i)[i];
    }
    return y;
  }

  /** Moves towards the best weights on the active columns, dropping each that reaches 0. */
  private void descend() {
    while (true) {
      double[] step = forward(residual());
      for (int i = step.length - 1; i >= 0; i--) {
        double[] row = lower.get(i);
        step[i] /= row[i];
        for (int k = 0; k < i; k++) {
          step[k] -= step[i] * row[k];
        }
      }
      double length = 1;
      int blocking = -1;
      for (int i = 0; i < step.length; i++) {
        if (x[active.get(i)] + length * step[i] < 0) {
          length = -x[active.get(i)] / step[i];
          blocking = i;
        }
      }
      for (int i = 0; i < step.length; i++) {
        x[active.get(i)] = i == blocking ? 0 : Math.max(0, x[active.get(i)] + length * step[i]);
      }
      if (blocking < 0) {
        return;
      }
      deactivate(blocking);
    }
  }

  /** Removes a row of L, and makes the rest triangular again by rotations. */
  private void deactivate(int position) {
    active.remove(position);
    lower.remove(position);
    for (int i = position; i < lower.size(); i++) {
      double length = Math.hypot(lower.get(i)[i], lower.get(i)[i + 1]);
      double cos = lower.get(i)[i] / length;
      double sin = lower.get(i)[i + 1] / length;
      for (double[] row : lower.subList(i, lower.size())) {
        double first = row[i];
        row[i] = cos * first + sin * row[i + 1];
        row[i + 1] = cos * row[i + 1] - sin * first;
      }
      lower.set(i, Arrays.copyOf(lower.get(i), i + 1));
    }
  }
}
