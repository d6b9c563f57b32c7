package org.cncphase.simulation.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.ComplexMatrix;

/**
 * A density matrix as a mixture of as many kets as its rank, of which the first is an eigenvector
 * of the largest eigenvalue, or near one. A ket holds real and imaginary parts in turn.
 *
 * <p>For any u, taking the ket rho u / sqrt(u* rho u) out of rho leaves a positive matrix of lower
 * rank. After the first, u is the basis vector of the largest diagonal entry, as in a pivoted
 * Cholesky factor.
 */
public final class Kets {
  private static final double NEGLIGIBLE = 1e-14;
  private static final int POWER_STEPS = 100;

  public final double[] weights;
  private final List<double[]> kets = new ArrayList<>();

  public Kets(ComplexMatrix rho) {
    int size = rho.size();
    double[][] rest = new double[size][2 * size];
    for (int column = 0; column < size; column++) {
      for (int row = 0; row < size; row++) {
        rest[column][2 * row] = rho.re(row, column);
        rest[column][2 * row + 1] = rho.im(row, column);
      }
    }
    for (int pivot = pivot(rest);
        rest[pivot][2 * pivot] > NEGLIGIBLE && kets.size() < size;
        pivot = pivot(rest)) {
      double[] ket = kets.isEmpty() ? dominant(rest, rest[pivot]) : column(rest, pivot);
      subtract(rest, ket);
      kets.add(ket);
    }
    weights = kets.stream().mapToDouble(Amplitudes::squaredNorm).toArray();
    kets.forEach(Amplitudes::normalizeInPlace);
  }

  /** Returns a unit vector, which must not be changed. */
  public double[] ket(int index) {
    return kets.get(index);
  }

  private static int pivot(double[][] columns) {
    int best = 0;
    for (int i = 1; i < columns.length; i++) {
      best = columns[i][2 * i] > columns[best][2 * best] ? i : best;
    }
    return best;
  }

  private static double[] dominant(double[][] columns, double[] start) {
    double[] u = start.clone();
    for (int step = 0; step < POWER_STEPS; step++) {
      u = times(columns, Amplitudes.normalizeInPlace(u));
    }
    double[] image = times(columns, u);
    double overlap = 0;
    for (int i = 0; i < u.length; i++) {
      overlap += u[i] * image[i];
    }
    double root = Math.sqrt(overlap);
    return Arrays.stream(image).map(part -> part / root).toArray();
  }

  private static double[] times(double[][] columns, double[] u) {
    double[] image = new double[u.length];
    for (int column = 0; column < columns.length; column++) {
      Amplitudes.addMultiple(image, 0, columns[column], u[2 * column], u[2 * column + 1]);
    }
    return image;
  }

  /** No entry may exceed what the diagonal allows, so that a tiny pivot cannot magnify rounding. */
  private static double[] column(double[][] columns, int pivot) {
    double[] ket = new double[2 * columns.length];
    double root = Math.sqrt(columns[pivot][2 * pivot]);
    for (int row = 0; row < columns.length; row++) {
      double re = columns[pivot][2 * row] / root;
      double im = columns[pivot][2 * row + 1] / root;
      double allowed = Math.max(0, columns[row][2 * row]);
      double scale = re * re + im * im > allowed ? Math.sqrt(allowed / (re * re + im * im)) : 1;
      ket[2 * row] = scale * re;
      ket[2 * row + 1] = scale * im;
    }
    return ket;
  }

  private static void subtract(double[][] columns, double[] ket) {
    for (int column = 0; column < columns.length; column++) {
      Amplitudes.addMultiple(columns[column], 0, ket, -ket[2 * column], ket[2 * column + 1]);
    }
  }
}
