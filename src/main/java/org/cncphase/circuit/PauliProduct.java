package org.cncphase.circuit;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * A product of Pauli targets, as MPP takes them.
 *
 * @param label the sum of the factors' labels
 * @param quarterTurns for qubits, the power of i by which the product differs from T_label
 */
@Internal
public record PauliProduct(Pauli label, int quarterTurns) {
  /** Reads a label such as {@code X0*Z1^2}, or {@code I}, ignoring any phase. */
  public static PauliLabel parseLabel(String text, Qudits qudits) {
    int[] z = new int[qudits.n()];
    int[] x = new int[qudits.n()];
    Pauli label = parse(text, qudits.d(), index -> index).label;
    for (int k = 0; k < label.weight(); k++) {
      if (label.qudit(k) >= qudits.n()) {
        throw BadInputException.of(
            "'%s' acts on qudit %d, but there are only %s", text, label.qudit(k), qudits);
      }
      z[label.qudit(k)] = label.z(k);
      x[label.qudit(k)] = label.x(k);
    }
    return PauliLabel.of(qudits.d(), z, x);
  }

  /** Like {@link #parseLabel}, refusing a product of qubit operators that is not T_label itself. */
  public static PauliLabel parseObservable(String text, Qudits qudits) {
    if (parse(text, qudits.d(), index -> index).quarterTurns != 0) {
      throw BadInputException.of(
          "'%s' has two factors on one qubit; write one letter, or use withDimension if these are qudits",
          text);
    }
    return parseLabel(text, qudits);
  }

  static PauliProduct parse(String text, int d, IntUnaryOperator slots) {
    List<Target> factors = new ArrayList<>();
    for (String word : Splitter.on('*').trimResults().split(text)) {
      if (!word.equalsIgnoreCase("I")) {
        factors.add(Target.parse(word));
      }
    }
    return of(factors, d, slots);
  }

  static PauliProduct of(List<Target> factors, int d, IntUnaryOperator slots) {
    Map<Integer, PauliLabel> byQudit = new LinkedHashMap<>();
    int turns = 0;
    for (Target factor : factors) {
      if (!factor.isPauli()) {
        throw BadInputException.of("expected a Pauli such as X0 or Z1^2, not '%s'", factor.text());
      }
      if (d != 2 && (factor.type() == 'Y' || factor.inverted())) {
        throw BadInputException.of("'%s': Y and ! are for qubits only", factor.text());
      }
      PauliLabel next =
          Gate.statement(String.valueOf(factor.type()), d).label().times(factor.power());
      PauliLabel before = byQudit.getOrDefault(factor.index(), next.times(0));
      turns += (d == 2 ? before.quarterTurns(next) : 0) + (factor.inverted() ? 2 : 0);
      byQudit.put(factor.index(), before.plus(next));
    }
    List<Pauli> parts = new ArrayList<>();
    byQudit.forEach(
        (index, label) -> parts.add(Pauli.on(new int[] {slots.applyAsInt(index)}, label)));
    return new PauliProduct(Pauli.product(parts), turns & 3);
  }

  /** Returns 1 if the product is minus T_label, refusing one that is no observable. */
  int sign() {
    if (quarterTurns % 2 != 0) {
      throw new BadInputException("the product of these Paulis is not Hermitian");
    }
    return quarterTurns / 2;
  }
}
