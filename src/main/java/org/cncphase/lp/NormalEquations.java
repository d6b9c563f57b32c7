package org.cncphase.lp;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.cncphase.base.Parallel;

/**
 * The system (A Theta A^T) y = r, assembled from sparse columns and solved by a blocked,
 * square-root-free Cholesky factorisation. Each entry is summed in a fixed order, so the result
 * does not depend on the number of threads.
 */
public final class NormalEquations {

  private static final int PANEL = 48;
  private static final int BLOCK = 24;
  private static final int PARALLEL_ROWS = 400;

  // Sparse columns are added to a part of the matrix at a time, which then stays in the cache.
  private static final int ENTRIES_PER_PART = 1 << 20;

  // A pivot below this share of its diagonal entry is lost to rounding, and marks a dependent row.
  private static final double LOST_PIVOT = 1e-13;

  private final int size;
  private final int threads;
  // The upper triangle; after factoring, U with U^T D^-1 U the matrix and D the diagonal of U.
  private final double[][] upper;
  private final double[] minusInverse;
  private final double[] diagonal;

  NormalEquations(int size, int threads) {
    this.size = size;
    this.threads = size >= PARALLEL_ROWS ? threads : 1;
    upper = new double[size][size];
    minusInverse = new double[size];
    diagonal = new double[size];
  }

  /** Returns the factored system. */
  public static NormalEquations of(List<Column> columns, double[] theta, int size) {
    NormalEquations system = new NormalEquations(size, 1);
    system.factor(columns, theta, () -> false);
    return system;
  }

  /** Assembles and factors the matrix; returns false if stopped first. */
  boolean factor(List<Column> columns, double[] theta, BooleanSupplier stop) {
    assemble(columns, theta);
    Arrays.setAll(diagonal, i -> upper[i][i]);
    for (int start = 0; start < size; start += PANEL) {
      if (stop.getAsBoolean()) {
        return false;
      }
      int first = start;
      int end = Math.min(size, start + PANEL);
      for (int i = first; i < end; i++) {
        Kernels.addOuterProducts(upper, i, i + 1, upper, minusInverse, first, i);
        // A dependent row is left out.
        minusInverse[i] = upper[i][i] > LOST_PIVOT * diagonal[i] ? -1 / upper[i][i] : 0;
      }
      update(end, upper, minusInverse, first, end);
    }
    return true;
  }

  /** Adds outer products to the rows from one on, in blocks of a fixed size. */
  private void update(int from, double[][] vectors, double[] scale, int first, int end) {
    Parallel.forEach(
        size - from > 4 * PANEL ? threads : 1,
        (size - from + BLOCK - 1) / BLOCK,
        task -> {
          int row = from + task * BLOCK;
          Kernels.addOuterProducts(
              upper, row, Math.min(size, row + BLOCK), vectors, scale, first, end);
        });
  }

  private void assemble(List<Column> columns, double[] theta) {
    double[][] dense = new double[columns.size()][];
    double[] scale = new double[columns.size()];
    int full = 0;
    for (int j = 0; j < columns.size(); j++) {
      double[] entries = columns.get(j).dense;
      if (entries != null) {
        dense[full] = entries;
        scale[full++] = theta[j];
      }
    }
    int parts = Math.max(Math.min(threads, 8), size * size / ENTRIES_PER_PART);
    Parallel.forEach(
        threads,
        parts,
        part -> addSparse(columns, theta, boundary(part, parts), boundary(part + 1, parts)));
    for (int start = 0; start < full; start += 2 * PANEL) {
      update(0, dense, scale, start, Math.min(full, start + 2 * PANEL));
    }
  }

  /** Cuts the triangle into parts of equal area. */
  private int boundary(int part, int parts) {
    return size - (int) (size * Math.sqrt(1 - (double) part / parts));
  }

  private void addSparse(List<Column> columns, double[] theta, int from, int to) {
    for (int i = from; i < to; i++) {
      Arrays.fill(upper[i], Math.max(0, i - BLOCK), size, 0);
    }
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).dense == null) {
        addSparse(columns.get(j).rows, columns.get(j).values, theta[j], from, to);
      }
    }
  }

  private void addSparse(int[] rows, double[] values, double theta, int from, int to) {
    for (int p = 0; p < rows.length && rows[p] < to; p++) {
      if (rows[p] >= from) {
        double[] row = upper[rows[p]];
        double factor = theta * values[p];
        for (int q = p; q < rows.length; q++) {
          row[rows[q]] += factor * values[q];
        }
      }
    }
  }

  /** Overwrites the right-hand side with the solution. */
  public void solveInPlace(double[] r) {
    for (int i = 0; i < size; i++) {
      Kernels.add(r, r[i] * minusInverse[i], upper[i], i + 1);
    }
    for (int i = size - 1; i >= 0; i--) {
      r[i] = (Kernels.dot(upper[i], r, i + 1) - r[i]) * minusInverse[i];
    }
  }
}
