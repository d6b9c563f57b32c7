package org.cncphase.circuit;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.base.BadInputException;

/**
 * One line of a circuit, which is checked and turned into operations.
 *
 * @param gate the entry of the table
 * @param inverse whether the name ended in _DAG
 * @param arguments the numbers in parentheses
 * @param targets the targets
 */
record Instruction(Gate gate, boolean inverse, List<Double> arguments, List<Target> targets) {
  void addTo(CircuitBuilder circuit) {
    if (!gate.existsFor(circuit.d)) {
      throw BadInputException.of("%s is for qubits only, and here d = %d", gate, circuit.d);
    }
    if (gate.kind().hasInverse() || gate.kind() == Gate.Kind.RESET) {
      expectArguments(gate == Gate.MUL ? 1 : 0);
    }
    switch (gate.kind()) {
      case UNITARY -> groups().forEach(group -> addUnitary(circuit, group));
      case MULTIPLY -> {
        int factor = factor(circuit.d);
        groups().forEach(group -> addMultiplication(circuit, factor, qudits(circuit, group)[0]));
      }
      case INJECTED -> groups().forEach(group -> addInjection(circuit, qudits(circuit, group)[0]));
      case PRODUCT_PHASE -> products(circuit).forEach(product -> addPhase(circuit, product));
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
      case IGNORED -> {}
    }
  }

  void expectArguments(int count) {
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
      throw BadInputException.of("%s takes pairs of targets, but has %d", gate, targets.size());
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
    if (group.size() == 2 && group.get(0).index() == group.get(1).index()) {
      throw BadInputException.of(
          "%s needs two different qudits, but has %d twice", gate, group.get(0).index());
    }
    return group.stream().mapToInt(target -> circuit.slot(target.index())).toArray();
  }

  private void addUnitary(CircuitBuilder circuit, List<Target> group) {
    for (int side = 0; side < gate.axes().length(); side++) {
      if (gate.axes().charAt(side) == 'Z' && group.get(side).isClassical()) {
        addFeedback(circuit, group.get(side), gate.axes().charAt(1 - side), group.get(1 - side));
        return;
      }
    }
    int[] qudits = qudits(circuit, group);
    circuit.addUnitary(gate, inverse, 1, qudits[0], qudits[qudits.length - 1]);
  }

  /** As in Stim, a sweep bit is 0 when no table is given, and CZ between two bits does nothing. */
  private void addFeedback(CircuitBuilder circuit, Target control, char axis, Target target) {
    int lookback = control.type() == Target.RECORD ? circuit.lookback(control.index()) : 0;
    if (axis == 'Z' && target.isClassical()) {
      return;
    }
    int[] qudit = qudits(circuit, List.of(target));
    if (lookback > 0) {
      PauliLabel label = Gate.statement(String.valueOf(axis), circuit.d).label();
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

  /** Gathers the product on its first qubit as Z, applies S there, and undoes the gathering. */
  private void addPhase(CircuitBuilder circuit, PauliProduct product) {
    boolean negative = product.sign() == 1;
    Pauli label = product.label();
    if (label.weight() == 0) {
      return;
    }
    IntConsumer rotate =
        k ->
            circuit.addUnitary(
                label.x(k) == 0 ? Gate.I : label.z(k) == 0 ? Gate.H : Gate.H_YZ,
                false,
                label.qudit(k));
    IntConsumer gather = k -> circuit.addUnitary(Gate.CX, false, 1, label.qudit(k), label.qudit(0));
    IntStream.range(0, label.weight()).forEach(rotate);
    IntStream.range(1, label.weight()).forEach(gather);
    circuit.addUnitary(Gate.S, inverse != negative, label.qudit(0));
    IntStream.range(1, label.weight()).forEach(gather);
    IntStream.range(0, label.weight()).forEach(rotate);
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
