package org.cncphase.simulation;

import java.util.Arrays;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.Zd;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * The reference run: the Clifford U for which the current point is U (A tensor zeros) U^dagger,
 * where A is the sampled point of the inputs. Each row is U^dagger Q U for one Z or X.
 *
 * <p>A gate takes O(n) steps. A measurement that fails to commute with some |0> is random whatever
 * A is, and changes U in O(n^2) steps; any other is a measurement on A alone and leaves U as it is.
 * So U does not depend on A.
 */
final class Tableau extends Observables {
  private static final int MAX_QUDITS = 4096;

  private final int n;
  // The position of each qudit in A, or -1 if it starts in |0>.
  private final int[] positions;
  private final short[] pulled;
  private final int[] products;

  Tableau(int d, int[] positions) {
    super(d, positions.length, 2 * positions.length + 1);
    this.positions = positions;
    n = positions.length;
    pulled = new short[2 * n + 1];
    products = new int[2 * n];
    reset();
  }

  static void checkSize(int qudits) {
    if (qudits > MAX_QUDITS) {
      throw BadInputException.of(
          "the circuit and its inputs have %,d qudits, over the limit of %,d for all but Wigner sampling",
          qudits, MAX_QUDITS);
    }
  }

  void reset() {
    for (int row = 0; row < 2 * n; row++) {
      Arrays.fill(rows[row], (short) 0);
      rows[row][row % 2 * n + row / 2] = 1;
    }
  }

  @Override
  void combine(Pauli label, int @Nullable [] slots, short[] out) {
    if (d != 2) {
      combineLinearly(label, slots, out);
      return;
    }
    Arrays.fill(out, (short) 0);
    int turns = 0;
    boolean empty = true;
    for (int k = 0; k < label.weight(); k++) {
      int qudit = slots == null ? label.qudit(k) : slots[label.qudit(k)];
      turns -= label.z(k) * label.x(k);
      for (int x = 1 - label.z(k); x <= label.x(k); x++) {
        turns += empty ? 0 : PauliRows.quarterTurns(out, rows[2 * qudit + x]);
        PauliRows.addMultiple(out, rows[2 * qudit + x], 1, 2);
        empty = false;
      }
    }
    PauliRows.addToValue(out, (turns & 3) / 2, 2);
  }

  @Override
  void shift(short[] row, int value) {
    PauliRows.addToValue(row, value, d);
  }

  Reading measure(Pauli observable) {
    combine(observable, null, pulled);
    int weight = 0;
    for (int q = 0; q < n; q++) {
      if (positions[q] < 0 && pulled[n + q] != 0) {
        collapse(observable, q);
        return Reading.COLLAPSE;
      }
      weight += positions[q] >= 0 && pulled[q] + pulled[n + q] > 0 ? 1 : 0;
    }
    int offset = (d - pulled[2 * n]) % d;
    if (weight == 0) {
      return offset == 0 ? Reading.ZERO : new Reading(false, null, offset);
    }
    int[] qudits = new int[weight];
    int[] z = new int[weight];
    int[] x = new int[weight];
    for (int q = 0, k = 0; q < n; q++) {
      if (positions[q] >= 0 && pulled[q] + pulled[n + q] > 0) {
        qudits[k] = positions[q];
        z[k] = pulled[q];
        x[k++] = pulled[n + q];
      }
    }
    return new Reading(false, Pauli.of(qudits, z, x), offset);
  }

  /**
   * Exchanges the measured statement a with Z_j, which it fails to commute with, and fixes all that
   * commutes with both. A row r has the parts [r, a] Z_j and [Z_j, r] a in their plane.
   */
  private void collapse(Pauli observable, int j) {
    int scale = Zd.inverse(pulled[n + j], d);
    for (int k = 0; k < observable.weight(); k++) {
      products[2 * observable.qudit(k)] = observable.x(k) * scale % d;
      products[2 * observable.qudit(k) + 1] = (d - observable.z(k)) * scale % d;
    }
    // For qubits, a Z_j is i^turns times the row that this leaves in pulled.
    int turns = pulled[j] == 0 ? 3 : 1;
    pulled[j] ^= (short) (d == 2 ? 1 : 0);
    for (int r = 0; r < 2 * n; r++) {
      short[] row = rows[r];
      int alpha = products[r];
      int beta = row[n + j];
      products[r] = 0;
      if (d != 2) {
        PauliRows.addMultiple(row, pulled, (2 * d - alpha - beta) % d * scale % d, d);
        row[j] = (short) ((row[j] + beta + d - alpha) % d);
      } else if (alpha != beta) {
        int sign = ((PauliRows.quarterTurns(row, pulled) + turns) & 3) / 2;
        PauliRows.addMultiple(row, pulled, 1, 2);
        PauliRows.addToValue(row, sign + alpha, 2);
      } else {
        PauliRows.addToValue(row, alpha, 2);
      }
    }
  }
}
