package org.cncphase.lp;

import org.cncphase.base.Parallel;

/** Inner loops, written so that the JIT vectorises them: each index is the loop variable. */
public final class Kernels {
  private static final int STRIP = 384;

  private Kernels() {}

  /** Adds {@code factor * source} to the target, from an index on. */
  public static void add(double[] target, double factor, double[] source, int from) {
    for (int j = from; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  /**
   * Adds the sum over k from {@code first} to before {@code end} of scale[k] v_k v_k^T to some rows
   * of a symmetric matrix, from the diagonal of the first of them on.
   *
   * <p>It works on strips of columns, so that four vectors stay in the first-level cache while the
   * rows pass by. The JIT vectorises a loop with one store and four products, and no larger one.
   */
  static void addOuterProducts(
      double[][] matrix,
      int firstRow,
      int endRow,
      double[][] vectors,
      double[] scale,
      int first,
      int end) {
    int size = matrix.length;
    for (int from = firstRow, to; from < size; from = to) {
      to = size - from < 3 * STRIP / 2 ? size : from + STRIP;
      for (int k = first; k < end; k += 4) {
        // Past the end, the last vector stands in with a factor of 0.
        double[] p = vectors[k];
        double[] q = vectors[Math.min(k + 1, end - 1)];
        double[] r = vectors[Math.min(k + 2, end - 1)];
        double[] s = vectors[Math.min(k + 3, end - 1)];
        double b = k + 1 < end ? scale[k + 1] : 0;
        double c = k + 2 < end ? scale[k + 2] : 0;
        double e = k + 3 < end ? scale[k + 3] : 0;
        for (int i = firstRow; i < endRow; i++) {
          if (p[i] != 0 || q[i] != 0 || r[i] != 0 || s[i] != 0) {
            addFour(matrix[i], from, to, scale[k] * p[i], p, b * q[i], q, c * r[i], r, e * s[i], s);
          }
        }
      }
    }
  }

  /** Returns the product of two matrices, each given by its rows. */
  public static double[][] multiply(double[][] left, double[][] right, int threads) {
    double[][] product = new double[left.length][right[0].length];
    Parallel.forEach(
        threads,
        left.length,
        i -> {
          double[] factors = left[i];
          int k = 0;
          for (; k + 4 <= right.length; k += 4) {
            addFour(
                product[i],
                0,
                product[i].length,
                factors[k],
                right[k],
                factors[k + 1],
                right[k + 1],
                factors[k + 2],
                right[k + 2],
                factors[k + 3],
                right[k + 3]);
          }
          for (; k < right.length; k++) {
            add(product[i], factors[k], right[k], 0);
          }
        });
    return product;
  }

  private static void addFour(
      double[] row,
      int from,
      int to,
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double e,
      double[] s) {
    for (int j = from; j < to; j++) {
      row[j] += (a * p[j] + b * q[j]) + (c * r[j] + e * s[j]);
    }
  }

  /** Returns the dot product from an index on, with four sums to hide the latency of addition. */
  public static double dot(double[] a, double[] b, int from) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j + 4 <= a.length; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < a.length; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Divides entry by entry. */
  public static void divide(double[] out, double[] numerators, double[] denominators) {
    for (int j = 0; j < out.length; j++) {
      out[j] = numerators[j] / denominators[j];
    }
  }

  public static double oneNorm(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }
}
