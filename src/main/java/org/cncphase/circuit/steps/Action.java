package org.cncphase.circuit.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;

/**
 * A Clifford gate in the form that simulators use: for each Z and X of its qudits, the statement
 * before the gate that is equivalent to its having outcome 0 after the gate.
 */
public final class Action {
  /**
   * One of those statements, where it is not the trivial one.
   *
   * @param coordinate 2k for Z and 2k + 1 for X on the gate's k-th qudit
   * @param before a label on the gate's own qudits, numbered from 0
   * @param value its outcome
   */
  public record Change(int coordinate, Pauli before, int value) {}

  private final List<Change> changes = new ArrayList<>();
  private final boolean pauli;

  /** Compiles a Clifford. */
  public Action(Clifford gate) {
    Clifford inverse = gate.inverse();
    int n = gate.qudits().n();
    boolean labelsFixed = true;
    for (int coordinate = 0; coordinate < 2 * n; coordinate++) {
      int k = coordinate / 2;
      int x = coordinate % 2;
      PauliValue image = (x == 0 ? inverse.zImages() : inverse.xImages()).get(k);
      boolean fixed = image.label().equals(PauliLabel.single(gate.qudits(), k, 1 - x, x));
      labelsFixed &= fixed;
      if (!fixed || image.value() != 0) {
        changes.add(
            new Change(
                coordinate,
                Pauli.on(IntStream.range(0, n).toArray(), image.label()),
                image.value()));
      }
    }
    pauli = labelsFixed;
  }

  /** Returns the statements that the gate changes. The list must not be modified. */
  public List<Change> changes() {
    return changes;
  }

  /** Returns whether the gate is a Pauli operator, which changes values only. */
  public boolean isPauli() {
    return pauli;
  }
}
