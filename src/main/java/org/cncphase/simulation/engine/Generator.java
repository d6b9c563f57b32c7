package org.cncphase.simulation.engine;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Subspace;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.state.DensityMatrix;

/**
 * A generator of a stabilizer state. The state is prepared by measuring each generator and setting
 * its outcome right.
 *
 * @param observable its label
 * @param value its outcome in the state
 * @param raising adds 1 to that outcome, and commutes with the other generators
 */
record Generator(Pauli observable, int value, Pauli raising) {
  private static final double ROUNDING = 1e-12;

  static List<Generator> of(List<PauliValue> state, int[] qudits) {
    List<PauliLabel> labels = Lists.transform(state, PauliValue::label);
    Subspace all = Subspace.span(labels.get(0).qudits(), List.of()).perp();
    return IntStream.range(0, labels.size())
        .mapToObj(
            i ->
                new Generator(
                    Pauli.on(qudits, labels.get(i)),
                    state.get(i).value(),
                    Pauli.on(qudits, all.dual(labels, i))))
        .toList();
  }

  /** Returns the generators of a pure stabilizer state, and none for any other state. */
  static List<PauliValue> find(DensityMatrix state) {
    return PointRecognizer.stabilizerState(state.coefficients(), ROUNDING)
        .map(PhasePoint::generators)
        .orElse(List.of());
  }

  List<Operation> preparation(int d) {

    return List.of(
        new Operation.Measure(observable, false, 0, 0),
        new Operation.Feedback(Operation.LATEST, raising.power(d - 1, d)),
        Operation.applying(raising.power(value, d)));
  }
}
