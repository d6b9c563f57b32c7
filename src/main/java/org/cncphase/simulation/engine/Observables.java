package org.cncphase.simulation.engine;

import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.PauliRows;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * A row of residues for each Z_q and X_q of a circuit, which gates transform as they do the
 * observables themselves. Row 2q belongs to Z_q and row 2q + 1 to X_q.
 */
abstract class Observables {
  final int d;
  final short[][] rows;
  private final short[][] spare;
  private final int[] slots = new int[2];

  Observables(int d, int qudits, int width) {
    this.d = d;
    rows = new short[2 * qudits][width];
    spare = new short[4][width];
  }

  /**
   * Sets {@code out} to the row of a label; its k-th qudit is {@code slots[k]} if slots are given.
   */
  abstract void combine(Pauli label, int @Nullable [] slots, short[] out);

  /** Accounts for an observable that was omega^(-value) times the label of the row. */
  abstract void shift(short[] row, int value);

  final void apply(Operation.Unitary gate) {
    slots[0] = gate.first();
    slots[1] = gate.second();
    List<Action.Change> changes = gate.action().changes();
    for (int i = 0; i < changes.size(); i++) {
      combine(changes.get(i).before(), slots, spare[i]);
      shift(spare[i], changes.get(i).value());
    }
    for (int i = 0; i < changes.size(); i++) {
      int row = rowOf(gate, changes.get(i));
      short[] old = rows[row];
      rows[row] = spare[i];
      spare[i] = old;
    }
  }

  static int rowOf(Operation.Unitary gate, Action.Change change) {
    return 2 * (change.coordinate() < 2 ? gate.first() : gate.second()) + change.coordinate() % 2;
  }

  /** Adds up the rows of a label's factors. */
  final void combineLinearly(Pauli label, int @Nullable [] places, short[] out) {
    Arrays.fill(out, (short) 0);
    for (int k = 0; k < label.weight(); k++) {
      int qudit = places == null ? label.qudit(k) : places[label.qudit(k)];
      PauliRows.addMultiple(out, rows[2 * qudit], label.z(k), d);
      PauliRows.addMultiple(out, rows[2 * qudit + 1], label.x(k), d);
    }
  }
}
