package org.cncphase.simulation.engine;

import com.google.common.primitives.ImmutableIntArray;
import org.cncphase.circuit.Circuit;

/**
 * Where the inputs and the magic states lie among the qudits that a circuit's operations name.
 *
 * @param slots the operations' number for each qudit of the inputs, and then of the magic states
 * @param magic the number of magic states
 * @param qudits the number of qudits in all
 */
record QuditLayout(ImmutableIntArray slots, int magic, int qudits) {
  static QuditLayout of(Circuit circuit, int inputQudits, int magic) {
    ImmutableIntArray.Builder slots = ImmutableIntArray.builder();
    int count = circuit.slots().size();
    for (int q = 0; q < inputQudits + magic; q++) {
      Integer slot = q < inputQudits ? circuit.slots().get(q) : null;
      slots.add(slot == null ? count++ : slot);
    }
    return new QuditLayout(slots.build(), magic, count);
  }

  int slot(int qudit) {
    return slots.get(qudit);
  }

  int magicSlot(int index) {
    return slots.get(slots.length() - magic + index);
  }
}
