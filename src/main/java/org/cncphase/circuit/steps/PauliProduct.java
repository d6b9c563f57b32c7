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

  public static PauliProduct parse(String text, int d, IntUnaryOperator slots) {
    PauliText product = PauliText.parse(text);
    if (!product.numbered() && !product.isIdentity()) {
      throw BadInputException.of("'%s': give each letter its qudit, as in X0*Z1", text);
    }
    if (product.width() > CircuitBuilder.MAX_INDEX + 1) {
      throw BadInputException.of(
          "the index %d is beyond the limit of %d", product.width() - 1, CircuitBuilder.MAX_INDEX);
    }
    return of(
        product.numbered() ? product : new PauliText(List.of(), true, product.negative()),
        d,
        slots);
  }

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

  private static PauliProduct of(PauliText product, int d, IntUnaryOperator slots) {
    Map<Integer, PauliLabel> byQudit = new LinkedHashMap<>();
    int turns = product.multiply(d, byQudit);
    List<Pauli> parts = new ArrayList<>();
    byQudit.forEach(
        (index, label) -> parts.add(Pauli.on(new int[] {slots.applyAsInt(index)}, label)));
    return new PauliProduct(Pauli.product(parts), turns);
  }

  /** Returns 1 if the product is minus T_label, refusing one that is no observable. */
  public int sign() {
    if (quarterTurns % 2 != 0) {
      throw new BadInputException("the product of these Paulis is not Hermitian");
    }
    return quarterTurns / 2;
  }
}
