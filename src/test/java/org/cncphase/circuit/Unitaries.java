package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;

/** Multiplies out the operations of a qubit circuit that has only gates. */
public final class Unitaries {
  private Unitaries() {}

  /** Asserts that a circuit is a unitary up to a phase. */
  public static void assertIs(Circuit circuit, ComplexMatrix expected) {
    Qudits qudits = Qudits.ofDimension(expected.size());
    Map<Integer, Integer> named = new HashMap<>();
    circuit.slots().forEach((qubit, slot) -> named.put(slot, qubit));
    ComplexMatrix u = ComplexMatrix.identity(expected.size());
    for (Operation step : circuit.operations()) {
      u = matrix(step, qudits, named).multiply(u);
    }
    ComplexMatrix quotient = u.multiply(expected.adjoint());
    double phase = Math.atan2(quotient.im(0, 0), quotient.re(0, 0)) / (2 * Math.PI);
    assertThat(u.distance(Dense.phased(expected, phase))).isLessThan(1e-10);
  }

  private static ComplexMatrix matrix(Operation step, Qudits qudits, Map<Integer, Integer> named) {
    if (step instanceof Operation.Unitary gate) {
      int[] targets =
          IntStream.of(gate.first(), gate.second()).distinct().map(named::get).toArray();
      return GateMatrices.embed(clifford(gate.action(), targets.length), qudits, targets);
    }
    ComplexMatrix z = GateMatrices.pauli("Z");
    return step instanceof Operation.Rotate rotation
        ? GateMatrices.embed(
            GateMatrices.rotation(z, rotation.halfTurns()), qudits, named.get(rotation.qubit()))
        : GateMatrices.embed(
            GateMatrices.of(Gate.T, 2), qudits, named.get(((Operation.Inject) step).qudit()));
  }

  /** Finds the gate of the table, or its inverse, that has this action. */
  private static ComplexMatrix clifford(Action action, int arity) {
    for (Gate gate : Gate.values()) {
      if (gate.kind() == Gate.Kind.UNITARY && gate.arity() == arity) {
        if (describe(new Action(gate.clifford(2))).equals(describe(action))) {
          return GateMatrices.of(gate, 2);
        }
        if (describe(new Action(gate.clifford(2).inverse())).equals(describe(action))) {
          return GateMatrices.of(gate, 2).adjoint();
        }
      }
    }
    throw new AssertionError("no gate has this action");
  }

  private static String describe(Action action) {
    StringBuilder text = new StringBuilder();
    for (Action.Change change : action.changes()) {
      text.append(';').append(change.coordinate()).append(change.value());
      Pauli label = change.before();
      for (int k = 0; k < label.weight(); k++) {
        text.append(label.qudit(k)).append(label.z(k)).append(label.x(k));
      }
    }
    return text.toString();
  }
}
