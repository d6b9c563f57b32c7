package org.cncphase.circuit.steps;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.BadInputException;

/**
 * One line of a circuit, which is checked and turned into operations.
 *
 * @param gate the entry of the table
 * @param inverse whether the name ended in _DAG
 * @param arguments the numbers in parentheses
 * @param targets the targets
 */
public record Instruction(
    Gate gate, boolean inverse, List<Double> arguments, List<Target> targets) {
  public void addTo(CircuitBuilder circuit) {
    if (!gate.existsFor(circuit.d)) {
      throw BadInputException.of("%s is for qubits only, and here d = %d", gate, circuit.d);
    }
    if (gate.kind() == Gate.Kind.RESET && !arguments.isEmpty()) {
      throw new BadInputException(
          "R, RX, RY and RZ are resets and take no argument; the rotations are R_X, R_Y and R_Z");
    }
    if (gate.kind().arguments() >= 0) {
      expectArguments(gate.kind().arguments());
    }
    switch (gate.kind()) {
      case UNITARY -> groups().forEach(group -> addUnitary(circuit, group));
      case MULTIPLY -> {
        int factor = factor(circuit.d);
        groups().forEach(group -> addMultiplication(circuit, factor, qudits(circuit, group)[0]));
      }
      case INJECTED -> groups().forEach(group -> addInjection(circuit, qudits(circuit, group)[0]));
      case PRODUCT_PHASE, PRODUCT_ROTATION ->
          products(circuit)
              .forEach(p -> Rotations.add(circuit, p.label(), (1 - 2 * p.sign()) * halfTurns()));
      case CONTROLLED -> groups().forEach(group -> addControlled(circuit, qudits(circuit, group)));
      case ROTATION -> {
        PauliLabel axis = circuit.labels(gate).get(0);
        groups()
            .forEach(
                group ->
                    Rotations.add(circuit, Pauli.on(qudits(circuit, group), axis), halfTurns()));
      }
      case EULER -> groups().forEach(group -> addEuler(circuit, qudits(circuit, group)[0]));
      case MEASURE, RESET, MEASURE_RESET -> {
        PauliLabel basis = circuit.labels(gate).get(0);
        groups().forEach(group -> addCollapse(circuit, basis, group));
      }
      case MEASURE_PRODUCT ->
          products(circuit)
              .forEach(
                  p ->
                      circuit.addMeasure(
                          new Operation.Measure(p.label(), true, p.sign(), error())));
      case PAD -> targets.forEach(target -> addPadding(circuit, target));
      case UNIFORM_NOISE, CHANNEL, HERALDED, CORRELATED -> NoiseChannels.add(this, circuit);
      case PARITY -> circuit.annotations.add(this, circuit);
      case IGNORED -> {}
    }
  }

  public void expectArguments(int count) {
    if (arguments.size() != count) {
      throw BadInputException.of(
          "%s takes %d argument(s) in parentheses, not %d", gate, count, arguments.size());
    }
  }

  double probability(int index) {
    double p = arguments.get(index);
    if (!(p >= 0 && p <= 1)) {
      throw BadInputException.of("%s needs a probability from 0 to 1, not %s", gate, p);
    }
    return p;
  }

  /** Returns the targets of each application. */
  List<List<Target>> groups() {
    int arity = gate.arity();
    if (targets.size() % arity != 0) {
      throw BadInputException.of(
          "%s takes %s of targets, but has %d",
          gate, arity == 2 ? "pairs" : "triples", targets.size());
    }
    return Lists.partition(targets, arity);
  }

  int[] qudits(CircuitBuilder circuit, List<Target> group) {
    boolean mayInvert =
        circuit.d == 2
            && (gate.kind() == Gate.Kind.MEASURE || gate.kind() == Gate.Kind.MEASURE_RESET);
    for (Target target : group) {
      if (target.type() != Target.QUDIT || (target.inverted() && !mayInvert)) {
        throw BadInputException.of("%s cannot take the target '%s' here", gate, target.text());
      }
    }
    for (int i = 1; i < group.size(); i++) {
      int index = group.get(i).index();
      // A group has at most three targets.
      if (index == group.get(0).index() || index == group.get(i - 1).index()) {
        throw BadInputException.of("%s needs different qudits, but has %d twice", gate, index);
      }
    }
    int[] slots = new int[group.size()];
    Arrays.setAll(slots, i -> circuit.slot(group.get(i).index()));
    return slots;
  }

  private void addUnitary(CircuitBuilder circuit, List<Target> group) {
    for (int side = 0; side < gate.axes().length(); side++) {
      if (gate.takesBit(side) && group.get(side).isClassical()) {
        addFeedback(circuit, group.get(side), 1 - side, group.get(1 - side));
        return;
      }
    }
    int[] qudits = qudits(circuit, group);
    circuit.addUnitary(gate, inverse, 1, qudits[0], qudits[qudits.length - 1]);
  }

  /** As in Stim, a sweep bit is 0 when no table is given, and CZ between two bits does nothing. */
  private void addFeedback(CircuitBuilder circuit, Target control, int side, Target target) {
    int lookback = control.type() == Target.RECORD ? circuit.lookback(control.index()) : 0;
    if (gate.takesBit(side) && target.isClassical()) {
      return;
    }
    int[] qudit = qudits(circuit, List.of(target));
    if (lookback > 0) {
      PauliLabel label = PauliText.label(gate.axes().substring(side, side + 1), circuit.d);
      circuit.add(
          new Operation.Feedback(lookback, Pauli.on(qudit, label.times(inverse ? -1 : 1))), 1);
    }
  }

  private int factor(int d) {
    double k = arguments.get(0);
    if (k != (int) k || (int) k % d == 0) {
      throw BadInputException.of("MUL needs an integer that is not a multiple of %d, not %s", d, k);
    }
    return Math.floorMod((int) k, d);
  }

  private void addMultiplication(CircuitBuilder circuit, int factor, int qudit) {
    circuit.addUnitary(Gate.MUL, inverse, factor, qudit, qudit);
  }

  /** The inverse of T is T then S_DAG for qubits, and T between two negations for odd d. */
  private void addInjection(CircuitBuilder circuit, int qudit) {
    if (inverse && circuit.d > 2) {
      addMultiplication(circuit, circuit.d - 1, qudit);
    }
    circuit.addInjection(qudit);
    if (inverse && circuit.d > 2) {
      addMultiplication(circuit, circuit.d - 1, qudit);
    } else if (inverse) {
      circuit.addUnitary(Gate.S, true, qudit);
    }
  }

  private double halfTurns() {
    double angle =
        switch (gate) {
          case TPP -> 0.25;
          case SPP, CS -> 0.5;
          case CCZ, CCX -> 1;
          default -> arguments.get(0);
        };
    return inverse ? -angle : angle;
  }

  /** The gate is a phase where every qubit has the outcome 1 on its axis. */
  private void addControlled(CircuitBuilder circuit, int[] qubits) {
    int[] controls = Arrays.copyOf(qubits, qubits.length - 1);
    Pauli axis =
        gate == Gate.CCX
            ? Pauli.on(qubits[controls.length], 0, 1)
            : Pauli.on(qubits[controls.length], 1, 0);
    Rotations.addControlled(circuit, controls, axis, halfTurns());
    Rotations.addPhase(circuit, controls, halfTurns() / 2);
  }

  private void addEuler(CircuitBuilder circuit, int qubit) {
    Rotations.addEuler(circuit, qubit, arguments.get(0), arguments.get(1), arguments.get(2));
  }

  private void addCollapse(CircuitBuilder circuit, PauliLabel basis, List<Target> group) {
    int[] qudits = qudits(circuit, group);
    int shift = (int) group.stream().filter(Target::inverted).count() % 2;
    circuit.addMeasure(
        new Operation.Measure(
            Pauli.on(qudits, basis), gate.kind() != Gate.Kind.RESET, shift, error()));
    if (gate.kind() != Gate.Kind.MEASURE) {
      // Each power of this operator lowers the outcome by one.
      Pauli lowering =
          basis.x(0) == 0 ? Pauli.on(qudits[0], 0, circuit.d - 1) : Pauli.on(qudits[0], 1, 0);
      circuit.add(new Operation.Feedback(Operation.LATEST, lowering), 1);
    }
  }

  private void addPadding(CircuitBuilder circuit, Target target) {
    if (target.type() != Target.QUDIT || target.inverted() || target.index() >= circuit.d) {
      throw BadInputException.of(
          "MPAD takes values from 0 to %d, not '%s'", circuit.d - 1, target.text());
    }
    circuit.addMeasure(
        new Operation.Measure(Pauli.product(List.of()), true, target.index(), error()));
  }

  private double error() {
    if (arguments.isEmpty()) {
      return 0;
    }
    expectArguments(1);
    return probability(0);
  }

  private List<PauliProduct> products(CircuitBuilder circuit) {
    List<PauliProduct> products = new ArrayList<>();
    List<Target> factors = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      factors.add(targets.get(i));
      if (i + 2 < targets.size() && targets.get(i + 1).type() == Target.COMBINER) {
        i++;
      } else {
        products.add(PauliProduct.of(factors, circuit.d, circuit::slot));
        factors.clear();
      }
    }
    return products;
  }
}
