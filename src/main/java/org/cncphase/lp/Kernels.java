package org.cncphase.lp;

/** Inner loops, written so that the JIT vectorises them: each index is the loop variable. */
final class Kernels {
  private Kernels() {}

  /** Adds {@code factor * source} to the target, from an index on. */
  static void add(double[] target, double factor, double[] source, int from) {
    for (int j = from; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  /**
   * Adds the sum over k from {@code first} to before {@code end} of scale[k] v_k[i] v_k to row i of
   * a symmetric matrix, from its diagonal on.
   */
  static void addOuterProducts(
      double[] row, int i, double[][] vectors, double[] scale, int first, int end) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      double a = scale[k] * vectors[k][i];
      double b = scale[k + 1] * vectors[k + 1][i];
      double c = scale[k + 2] * vectors[k + 2][i];
      double e = scale[k + 3] * vectors[k + 3][i];
      addFour(row, i, a, vectors[k], b, vectors[k + 1], c, vectors[k + 2], e, vectors[k + 3]);
    }
    for (; k < end; k++) {
      add(row, scale[k] * vectors[k][i], vectors[k], i);
    }
  }

  private static void addFour(
      double[] row,
      int from,
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double e,
      double[] s) {
    for (int j = from; j < row.length; j++) {
      row[j] += (a * p[j] + b * q[j]) + (c * r[j] + e * s[j]);
    }
  }

  /** Returns the dot product from an index on, with four sums to hide the latency of addition. */
  static double dot(double[] a, double[] b, int from) {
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

  static void divide(double[] out, double[] numerators, double[] denominators) {
    for (int j = 0; j < out.length; j++) {
      out[j] = numerators[j] / denominators[j];
    }
  }

  static double oneNorm(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }
}
