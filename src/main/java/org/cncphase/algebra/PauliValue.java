package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import org.cncphase.base.BadInputException;

/**
 * The statement that T_label has outcome {@code value}, that is, eigenvalue omega^value. It stands
 * for the term omega^(-value) T_label of a phase-point operator.
 *
 * @param label the observable
 * @param value the outcome, from 0 to d - 1
 */
public record PauliValue(PauliLabel label, int value) {
  /** Checks that the value is a residue modulo d. */
  public PauliValue {
    int d = label.qudits().d();
    if (value < 0 || value >= d) {
      throw BadInputException.of("the value of %s is %d, outside 0 to %d", label, value, d - 1);
    }
  }

  /**
   * Returns what the two statements imply: gamma(a + b) = gamma(a) + gamma(b) + beta(a, b).
   *
   * @throws IllegalArgumentException if the labels do not commute
   */
  public PauliValue plus(PauliValue other) {
    int sum = value + other.value + label.beta(other.label);
    return new PauliValue(label.plus(other.label), sum % label.qudits().d());
  }

  /**
   * Returns the sum under a linear assignment, whether or not the labels commute.
   *
   * @throws IllegalArgumentException for qubits, where no assignment is linear
   */
  public PauliValue plusLinear(PauliValue other) {
    int d = label.qudits().d();
    checkArgument(d != 2, "linear assignments need an odd d");
    return new PauliValue(label.plus(other.label), (value + other.value) % d);
  }

  /** Returns the statement about the k-th power of the observable. */
  public PauliValue times(int k) {
    int d = label.qudits().d();
    return new PauliValue(label.times(k), Math.floorMod(k, d) * value % d);
  }

  @Override
  public String toString() {
    return label + "=" + value;
  }
}
