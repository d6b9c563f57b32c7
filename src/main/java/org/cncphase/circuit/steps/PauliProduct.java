package org.cncphase.circuit.steps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.BadInputException;

/**
 * A product of Pauli targets, as MPP takes them.
 *
 * @param label the sum of the factors' labels
 * @param quarterTurns for qubits, the power of i by which the product differs from T_label
 */
public record PauliProduct(Pauli label, int quarterTurns) {

  static PauliProduct of(List<Target> targets, int d, IntUnaryOperator slots) {
    List<PauliText.Power> factors = new ArrayList<>();
    boolean negative = false;
    for (Target factor : targets) {
      if (!factor.isPauli()) {
        throw BadInputException.of("expected a Pauli such as X0 or Z1^2, not '%s'", factor.text());
      }
      factors.add(new PauliText.Power(factor.type(), factor.index(), factor.power()));
      negative ^= factor.inverted();
    }
    return of(new PauliText(factors, true, negative), d, slots);
  }

  /** Returns the product that a text names, on the slots of its qudits. */
  public static PauliProduct of(PauliText text, int d, IntUnaryOperator slots) {
    Map<Integer, PauliLabel> byQudit = new LinkedHashMap<>();
    int turns = text.multiply(d, byQudit);
    return new PauliProduct(Pauli.of(byQudit, slots), turns);
  }

  /** Returns 1 if the product is minus T_label, refusing one that is no observable. */
  public int sign() {
    if (quarterTurns % 2 != 0) {
      throw new BadInputException("the product of these Paulis is not Hermitian");
    }
    return quarterTurns / 2;
  }
}
