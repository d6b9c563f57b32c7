package org.cncphase.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.Zd;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.simulation.input.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * The reference run: the Clifford U for which the current point is U (A tensor zeros) U^dagger,
 * where A is the sampled point of the inputs, or a state vector. Each row is U^dagger Q U for one Z
 * or X.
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

  /** Returns the number of qudits, unless it is too large. */
  static Attempt<Integer> fitting(int qudits) {
    return qudits <= MAX_QUDITS
        ? Attempt.of(qudits)
        : Attempt.refused(
            "the circuit and its inputs have %,d qudits, over the limit of %,d for all but Wigner sampling",
            qudits, MAX_QUDITS);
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

  /** Applies a Pauli operator. */
  void push(Pauli pauli) {
    for (int k = 0; k < pauli.weight(); k++) {
      shift(rows[2 * pauli.qudit(k)], (d - pauli.x(k)) % d);
      shift(rows[2 * pauli.qudit(k) + 1], pauli.z(k));
    }
  }

  /** Measures, and takes a uniformly random outcome to be 0. */
  ReferenceOutcome measure(Pauli observable) {
    ReferenceOutcome reading = read(observable);
    if (reading.collapses()) {
      isolate(observable, disturbedZero());
    }
    return reading;
  }

  ReferenceOutcome measure(Operation.Measure measure) {
    return measure.peeks() ? read(measure.observable()) : measure(measure.observable());
  }

  /** Returns a qudit in |0> with which the observable just read fails to commute, or -1. */
  int disturbedZero() {
    for (int q = 0; q < n; q++) {
      if (positions[q] < 0 && pulled[n + q] != 0) {
        return q;
      }
    }
    return -1;
  }

  /** Returns what measuring would come to, and leaves U as it is. */
  ReferenceOutcome read(Pauli observable) {
    combine(observable, null, pulled);
    if (disturbedZero() >= 0) {
      return ReferenceOutcome.COLLAPSE;
    }
    int weight = 0;
    for (int q = 0; q < n; q++) {
      weight += positions[q] >= 0 && pulled[q] + pulled[n + q] > 0 ? 1 : 0;
    }
    int offset = (d - pulled[2 * n]) % d;
    if (weight == 0) {
      return offset == 0 ? ReferenceOutcome.ZERO : new ReferenceOutcome(false, null, offset);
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
    return new ReferenceOutcome(false, Pauli.of(qudits, z, x), offset);
  }

  /**
   * Changes U so that the observable a that was just read becomes Z_j. Let S be Z_j if a has an X
   * there, and otherwise X_j. A power of S becomes X_j, and a Pauli operator on the other qudits
   * takes on the power of S that makes it commute with a. So if qudit j was fixed by S it is now in
   * |+>, and the other qudits are as they were.
   *
   * <p>A row r is a power of a, which clears the entry that fails to commute with S, times an
   * operator on the other qudits, times the new X_j to the power [a, r].
   */
  void isolate(Pauli observable, int j) {
    int column = pulled[n + j] != 0 ? n + j : j;
    int scale = Zd.inverse(pulled[column], d);
    for (int k = 0; k < observable.weight(); k++) {
      products[2 * observable.qudit(k)] = (d - observable.x(k)) % d;
      products[2 * observable.qudit(k) + 1] = observable.z(k);
    }
    for (int r = 0; r < 2 * n; r++) {
      short[] row = rows[r];
      int z = row[column] * scale % d;
      int x = products[r];
      products[r] = 0;
      if (d == 2 && z == 1) {
        // X Z is -i Y.
        PauliRows.addToValue(row, ((PauliRows.quarterTurns(row, pulled) - x) & 3) / 2, 2);
      }
      PauliRows.addMultiple(row, pulled, (d - z) % d, d);
      row[j] = (short) z;
      row[n + j] = (short) x;
    }
  }

  /** Returns the label of U X_j U^dagger. */
  Pauli raising(int j) {
    int[] qudits =
        IntStream.range(0, n).filter(q -> rows[2 * q][j] + rows[2 * q + 1][j] > 0).toArray();
    return Pauli.of(
        qudits,
        Arrays.stream(qudits).map(q -> (d - rows[2 * q + 1][j]) % d).toArray(),
        Arrays.stream(qudits).map(q -> rows[2 * q][j]).toArray());
  }
}
