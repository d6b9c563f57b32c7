package org.cncphase.lp;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * S A, for a symmetric S that brings the few largest singular values of A down to the next one. The
 * steps of a first-order method can then be longer. S A x = S b has the solutions of A x = b.
 */
public final class Deflated implements FirstOrder.Operator {
  private static final int DIRECTIONS = 3;

  // A little of a random vector keeps the rest of an old direction from vanishing.
  private static final double FRESH_SHARE = 0.1;
  // Spares a division by zero if the matrix has too low a rank.
  private static final double LEAST_LENGTH = 1e-100;

  private final FirstOrder.Operator matrix;
  private final double[][] directions = new double[DIRECTIONS + 1][];
  private final double[] values = new double[DIRECTIONS + 1];

  /**
   * Finds the singular vectors by the power method, from those of a similar matrix if there is one.
   */
  public Deflated(FirstOrder.Operator matrix, @Nullable Deflated similar) {
    this.matrix = matrix;
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k <= DIRECTIONS; k++) {
      double[] u = matrix.times(random.doubles(matrix.costs().length, -1, 1).toArray());
      if (similar != null) {
        double[] fresh = u;
        u = similar.directions[k].clone();
        Kernels.add(
            u, FRESH_SHARE / Math.max(1, Math.sqrt(Kernels.dot(fresh, fresh, 0))), fresh, 0);
      }
      normalise(u, k);
      for (int i = 0; i < (similar == null ? 6 : 2) * (k == DIRECTIONS ? 2 : 1); i++) {
        u = matrix.times(matrix.transposeTimes(u));
        values[k] = Math.sqrt(normalise(u, k));
      }
      directions[k] = u;
    }
  }

  /** Makes u a unit vector orthogonal to the first directions, and returns the length it had. */
  private double normalise(double[] u, int count) {
    for (int k = 0; k < count; k++) {
      Kernels.add(u, -Kernels.dot(u, directions[k], 0), directions[k], 0);
    }
    double length = Math.max(Math.sqrt(Kernels.dot(u, u, 0)), LEAST_LENGTH);
    Kernels.add(u, 1 / length - 1, u, 0);
    return length;
  }

  /** Returns about the spectral norm. The columns in use at one time have a smaller one. */
  public double norm() {
    return Math.max(1, values[DIRECTIONS]);
  }

  /** Returns S^power v. */
  public double[] scaled(double[] v, int power) {
    double[] result = v.clone();
    for (int k = 0; k < DIRECTIONS; k++) {
      double factor = Math.pow(Math.min(1, norm() / values[k]), power) - 1;
      Kernels.add(result, factor * Kernels.dot(v, directions[k], 0), directions[k], 0);
    }
    return result;
  }

  @Override
  public double[] times(double[] x) {
    return scaled(matrix.times(x), 1);
  }

  @Override
  public double[] transposeTimes(double[] y) {
    return matrix.transposeTimes(scaled(y, 1));
  }

  @Override
  public double[] costs() {
    return matrix.costs();
  }

  @Override
  public boolean isSigned() {
    return matrix.isSigned();
  }
}
