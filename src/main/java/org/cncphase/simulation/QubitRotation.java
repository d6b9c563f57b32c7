package org.cncphase.simulation;

import org.cncphase.circuit.Pauli;

/** {@link VectorPauli#applyInPlace} for qubits, up to a global phase, with bit masks for tables. */
final class QubitRotation {
  private final int z;
  private final int x;

  QubitRotation(Pauli label) {
    int zMask = 0;
    int xMask = 0;
    for (int k = 0; k < label.weight(); k++) {
      zMask |= label.z(k) << label.qudit(k);
      xMask |= label.x(k) << label.qudit(k);
    }
    z = zMask;
    x = xMask;
  }

  /** Applies cos - i sin T, given the cosine and the sine of half the angle. */
  void applyInPlace(double[] vector, double cos, double sin) {
    // -i T is (-i)^(1 + z.x) Z^z X^x.
    int turns = (1 + Integer.bitCount(z & x)) & 3;
    double re = turns == 0 ? sin : turns == 2 ? -sin : 0;
    double im = turns == 3 ? sin : turns == 1 ? -sin : 0;
    int size = vector.length / 2;
    int block = x == 0 ? size : Integer.highestOneBit(x);
    for (int start = 0; start < size; start += 2 * block) {
      for (int y = start; y < start + block; y++) {
        int other = y ^ x;
        double ownRe = vector[2 * y];
        double ownIm = vector[2 * y + 1];
        double otherRe = vector[2 * other];
        double otherIm = vector[2 * other + 1];
        double ownSign = 1 - 2 * (Integer.bitCount(z & y) & 1);
        double otherSign = 1 - 2 * (Integer.bitCount(z & other) & 1);
        vector[2 * y] = cos * ownRe + ownSign * (re * otherRe - im * otherIm);
        vector[2 * y + 1] = cos * ownIm + ownSign * (re * otherIm + im * otherRe);
        vector[2 * other] = cos * otherRe + otherSign * (re * ownRe - im * ownIm);
        vector[2 * other + 1] = cos * otherIm + otherSign * (re * ownIm + im * ownRe);
      }
    }
  }
}
