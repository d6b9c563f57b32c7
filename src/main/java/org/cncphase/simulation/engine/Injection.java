package org.cncphase.simulation.engine;

import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Gate;

/**
 * A T gate by injection: the paper's Figure 1, with the wires exchanged so that the result stays on
 * the data qudit.
 *
 * <p>After subtracting the data j from the magic state and measuring that as m, the data has gained
 * the phase t(j + m). The correction t(j) / t(j + m) is a diagonal Clifford.
 */
final class Injection {
  final Action subtraction;
  private final Action[] corrections;

  Injection(int d) {
    subtraction = new Action(Gate.CX.clifford(d).inverse());
    corrections = new Action[d];
    Arrays.setAll(corrections, m -> new Action(m == 0 ? Gate.I.clifford(d) : correction(d, m)));
  }

  Action correction(int outcome) {
    return corrections[outcome];
  }

  private static Clifford correction(int d, int m) {
    if (d == 2) {
      return Gate.S.clifford(2);
    }
    // With t(j) = omega^(c j^3 / 3), the correction is omega^(-c (m j^2 + m^2 j)). It takes X to
    // omega^(-c m^2) T_(-2cm, 1).
    int c = d == 3 ? 1 : 3;
    Qudits one = new Qudits(d, 1);
    return new Clifford(
        List.of(new PauliValue(PauliLabel.single(one, 0, 1, 0), 0)),
        List.of(new PauliValue(PauliLabel.single(one, 0, -2 * c * m, 1), c * m * m % d)));
  }
}
