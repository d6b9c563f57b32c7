package org.cncphase.simulation.engine;

import com.google.common.math.IntMath;
import java.util.Arrays;
import org.cncphase.circuit.steps.Pauli;

/**
 * A Pauli operator T on state vectors, whose qudit k is the digit of d^k in an index.
 *
 * <p>(T v)(y) is a root of unity times v(y - x). Unless x = 0, the indices fall into orbits of d,
 * and each orbit has one index whose digit at the pivot is 0. T is a cyclic shift of the numbers
 * (T^k v)(y) of an orbit, so a Fourier transform of them separates its eigenspaces.
 */
final class VectorPauli {
  private final int d;
  private final int size;
  private final int pivotPlace;
  private final boolean diagonal;
  // The powers of omega; for qubits, those of i.
  private final double[] roots;
  private final int order;
  private final int[] source;
  private final int[] root;

  /** The pivot is a qudit on which the label has an X if it has any, and otherwise a Z. */
  VectorPauli(int d, double[] roots, int qudits, Pauli label, int pivot) {
    this.d = d;
    this.roots = roots;
    order = roots.length / 2;
    size = IntMath.pow(d, qudits);
    pivotPlace = IntMath.pow(d, pivot);
    int[] z = new int[qudits];
    int[] x = new int[qudits];
    long dot = 0;
    for (int k = 0; k < label.weight(); k++) {
      z[label.qudit(k)] = label.z(k);
      x[label.qudit(k)] = label.x(k);
      dot += (long) label.z(k) * label.x(k);
    }
    diagonal = x[pivot] == 0;
    source = new int[size];
    root = new int[size];
    root[0] = Math.floorMod(d == 2 ? -dot : -dot * ((d + 1) / 2), order);
    for (int q = 0, place = 1; q < qudits; q++, place *= d) {
      for (int digit = d - 1; digit >= 0; digit--) {
        int moved = (digit + d - x[q]) % d * place;
        int turned = z[q] * digit % d * (order / d);
        for (int low = 0; low < place; low++) {
          source[digit * place + low] = source[low] + moved;
          root[digit * place + low] = wrap(root[low] + turned);
        }
      }
    }
  }

  /** Returns the roots of unity that the constructor takes. */
  static double[] roots(int d) {
    double[] turns = new double[d == 2 ? 4 : d];
    Arrays.setAll(turns, k -> (double) k / turns.length);
    return d == 2 ? new double[] {1, 0, 0, 1, -1, 0, 0, -1} : Amplitudes.phases(turns);
  }

  private int wrap(int exponent) {
    return exponent < order ? exponent : exponent - order;
  }

  /**
   * Returns a part for each outcome s, on the qudits other than the pivot. Projecting on s gives
   * what it would give from that part, times sqrt(d), with the pivot in |0>; or in |+> if x = 0.
   */
  double[][] split(double[] vector) {
    double[][] parts = new double[d][2 * size / d];
    double[] orbit = new double[2 * d];
    double scale = 1 / Math.sqrt(d);
    for (int high = 0, index = 0; high < size; high += d * pivotPlace) {
      for (int y = high; y < high + pivotPlace; y++, index++) {
        if (diagonal) {
          for (int at = y; at < high + d * pivotPlace; at += pivotPlace) {
            double[] part = parts[root[at] / (order / d)];
            part[2 * index] = vector[2 * at];
            part[2 * index + 1] = vector[2 * at + 1];
          }
          continue;
        }
        gather(vector, y, orbit);
        for (int s = 0; s < d; s++) {
          int step = wrap((d - s) * (order / d));
          for (int k = 0, exponent = 0; k < d; k++, exponent = wrap(exponent + step)) {
            Amplitudes.addProduct(parts[s], index, orbit, k, roots, exponent);
          }
          parts[s][2 * index] *= scale;
          parts[s][2 * index + 1] *= scale;
        }
      }
    }
    return parts;
  }

  private void gather(double[] vector, int y, double[] orbit) {
    for (int k = 0, at = y, exponent = 0; k < d; k++) {
      Amplitudes.setProduct(orbit, k, vector, at, roots, exponent);
      exponent = wrap(exponent + root[at]);
      at = source[at];
    }
  }

  /** Multiplies the eigenspace of each outcome s by the entry s + shift of the phases. */
  void applyInPlace(double[] vector, double[] phases, int shift) {
    if (diagonal) {
      for (int y = 0; y < size; y++) {
        Amplitudes.setProduct(vector, y, vector, y, phases, (root[y] / (order / d) + shift) % d);
      }
      return;
    }
    // The function is the sum of these coefficients times the powers of T.
    double[] coefficients = new double[2 * d];
    for (int k = 0; k < d; k++) {
      for (int s = 0; s < d; s++) {
        Amplitudes.addProduct(
            coefficients, k, phases, (s + shift) % d, roots, (d - s) * k % d * (order / d));
      }
    }
    Arrays.setAll(coefficients, i -> coefficients[i] / d);
    double[] orbit = new double[2 * d];
    double[] sum = new double[2];
    for (int high = 0; high < size; high += d * pivotPlace) {
      for (int y = high; y < high + pivotPlace; y++) {
        gather(vector, y, orbit);
        for (int j = 0, at = y, exponent = 0; j < d; j++) {
          sum[0] = 0;
          sum[1] = 0;
          for (int k = 0; k < d; k++) {
            Amplitudes.addProduct(sum, 0, coefficients, k, orbit, j + k < d ? j + k : j + k - d);
          }
          Amplitudes.setProduct(vector, at, sum, 0, roots, wrap(order - exponent));
          exponent = wrap(exponent + root[at]);
          at = source[at];
        }
      }
    }
  }
}
