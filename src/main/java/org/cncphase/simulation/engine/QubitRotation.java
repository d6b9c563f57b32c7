package org.cncphase.simulation.engine;

import org.cncphase.circuit.steps.Pauli;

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
    // -i T is (-i)^(1 + z.x) Z^z X^x, so its entries are real or imaginary as z.x is odd or even.
    int dot = Integer.bitCount(z & x);
    double entry = (dot & 3) < 2 ? -sin : sin;
    double[] signed = {entry, -entry};
    if (x == 0) {
      applyDiagonal(vector, cos, signed);
      return;
    }
    int block = Integer.highestOneBit(x);
    for (int pair = 0; pair < vector.length / 4; pair++) {
      int y = pair + (pair & -block);
      int own = 2 * y;
      int other = 2 * (y ^ x);
      double s = signed[Integer.bitCount(z & y) & 1];
      double ownRe = vector[own];
      double ownIm = vector[own + 1];
      double otherRe = vector[other];
      double otherIm = vector[other + 1];
      if (dot % 2 == 0) {
        vector[own] = cos * ownRe - s * otherIm;
        vector[own + 1] = cos * ownIm + s * otherRe;
        vector[other] = cos * otherRe - s * ownIm;
        vector[other + 1] = cos * otherIm + s * ownRe;
      } else {
        vector[own] = cos * ownRe + s * otherRe;
        vector[own + 1] = cos * ownIm + s * otherIm;
        vector[other] = cos * otherRe - s * ownRe;
        vector[other + 1] = cos * otherIm - s * ownIm;
      }
    }
  }

  private void applyDiagonal(double[] vector, double cos, double[] signed) {
    for (int y = 0; y < vector.length / 2; y++) {
      double s = signed[Integer.bitCount(z & y) & 1];
      double re = vector[2 * y];
      vector[2 * y] = cos * re - s * vector[2 * y + 1];
      vector[2 * y + 1] = cos * vector[2 * y + 1] + s * re;
    }
  }
}
