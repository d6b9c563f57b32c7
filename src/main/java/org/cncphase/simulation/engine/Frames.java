package org.cncphase.simulation.engine;

import java.util.Arrays;
import org.cncphase.algebra.PauliRows;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * One label u for each of a batch of shots, held as the values [Q, u] of every Z and X.
 *
 * <p>For Algorithm 1, u is the Wigner point. For Algorithm 2 it is the Pauli operator by which the
 * shot differs from the reference run. Either way it adds [a, u] to the outcome of measuring a.
 */
final class Frames extends Observables {
  final Lanes lanes;
  private final boolean wigner;

  Frames(int qudits, Lanes lanes, boolean wigner) {
    super(lanes.d(), qudits, lanes.width());
    this.lanes = lanes;
    this.wigner = wigner;
  }

  void clear() {
    for (short[] row : rows) {
      Arrays.fill(row, (short) 0);
    }
  }

  @Override
  void combine(Pauli label, int @Nullable [] slots, short[] out) {
    combineLinearly(label, slots, out);
  }

  /** A Wigner point moves by a_g as well; otherwise the reference run takes the phases. */
  @Override
  void shift(short[] row, int value) {
    lanes.addToAll(row, wigner ? (d - value) % d : 0);
  }

  /** Applies a Pauli operator, to the power given for each shot. */
  void push(Pauli pauli, short[] powers) {
    for (int k = 0; k < pauli.weight(); k++) {
      PauliRows.addMultiple(rows[2 * pauli.qudit(k)], powers, pauli.x(k), d);
      PauliRows.addMultiple(rows[2 * pauli.qudit(k) + 1], powers, (d - pauli.z(k)) % d, d);
    }
  }

  /** Applies a power of a Pauli operator in one shot. */
  void push(Pauli pauli, int power, int lane) {
    for (int k = 0; k < pauli.weight(); k++) {
      add(2 * pauli.qudit(k), lane, power * pauli.x(k));
      add(2 * pauli.qudit(k) + 1, lane, power * (d - pauli.z(k)));
    }
  }

  /** Applies a gate that is a Pauli operator in one shot. */
  void push(Operation.Unitary pauliGate, int lane) {
    for (Action.Change change : pauliGate.action().changes()) {
      add(rowOf(pauliGate, change), lane, d - change.value());
    }
  }

  private void add(int row, int lane, int amount) {
    lanes.add(rows[row], lane, amount);
  }
}
