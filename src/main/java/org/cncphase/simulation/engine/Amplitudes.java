package org.cncphase.simulation.engine;

/** Arithmetic on complex vectors, which hold real and imaginary parts in turn. */
final class Amplitudes {
  private Amplitudes() {}

  static double squaredNorm(double[] vector) {
    double sum = 0;
    for (double part : vector) {
      sum += part * part;
    }
    return sum;
  }

  static double[] normalizeInPlace(double[] vector) {
    double scale = 1 / Math.sqrt(squaredNorm(vector));
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= scale;
    }
    return vector;
  }

  /** Adds (re + i im) times the source to the target, from an offset on. */
  static void addMultiple(double[] target, int offset, double[] source, double re, double im) {
    for (int i = 0; i < source.length; i += 2) {
      target[offset + i] += re * source[i] - im * source[i + 1];
      target[offset + i + 1] += re * source[i + 1] + im * source[i];
    }
  }

  /** Returns the tensor product in which {@code high} has the more significant digits. */
  static double[] tensor(double[] high, double[] low) {
    double[] product = new double[high.length / 2 * low.length];
    for (int i = 0; i < high.length; i += 2) {
      addMultiple(product, i / 2 * low.length, low, high[i], high[i + 1]);
    }
    return product;
  }

  /** Returns the entries exp(2 pi i t) for the given turns t. */
  static double[] phases(double... turns) {
    double[] phases = new double[2 * turns.length];
    for (int i = 0; i < turns.length; i++) {
      phases[2 * i] = StrictMath.cos(2 * Math.PI * turns[i]);
      phases[2 * i + 1] = StrictMath.sin(2 * Math.PI * turns[i]);
    }
    return phases;
  }

  /** Adds the product of the i-th entry of a and the j-th of b to the k-th of the target. */
  static void addProduct(double[] target, int k, double[] a, int i, double[] b, int j) {
    target[2 * k] += a[2 * i] * b[2 * j] - a[2 * i + 1] * b[2 * j + 1];
    target[2 * k + 1] += a[2 * i] * b[2 * j + 1] + a[2 * i + 1] * b[2 * j];
  }

  /** Sets the k-th entry of the target to the product of the i-th of a and the j-th of b. */
  static void setProduct(double[] target, int k, double[] a, int i, double[] b, int j) {
    double re = a[2 * i] * b[2 * j] - a[2 * i + 1] * b[2 * j + 1];
    target[2 * k + 1] = a[2 * i] * b[2 * j + 1] + a[2 * i + 1] * b[2 * j];
    target[2 * k] = re;
  }
}
