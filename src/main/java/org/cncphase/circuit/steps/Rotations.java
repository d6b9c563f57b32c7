package org.cncphase.circuit.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;

/**
 * Turns qubit rotations into operations. An angle a is in half turns: the rotation about a Pauli
 * operator P is exp(-i a pi P / 2). A multiple of 1/2 becomes Clifford gates, and an odd multiple
 * of 1/4 one T gate and Clifford gates.
 */
public final class Rotations {
  // An angle this close to a multiple of 1/4 is one, but for the rounding of its digits.
  private static final double ROUNDING = 1e-12;

  private static final double MAX_HALF_TURNS = 1e9;

  private Rotations() {}

  /** Gathers the axis on its first qubit as Z, rotates there, and undoes the gathering. */
  static void add(CircuitBuilder circuit, Pauli axis, double halfTurns) {
    if (!(Math.abs(halfTurns) <= MAX_HALF_TURNS)) {
      throw BadInputException.of(
          "an angle is %s pi, which is not a number within the limit of 1e9 pi", halfTurns);
    }
    double angle = Math.IEEEremainder(halfTurns, 2);
    boolean round = Math.abs(angle - Math.rint(4 * angle) / 4) < ROUNDING;
    int eighths = Math.floorMod(Math.round(4 * angle), 8);
    if (axis.weight() == 0 || (round && eighths == 0)) {
      return;
    }
    if (round && eighths == 4) {
      for (int k = 0; k < axis.weight(); k++) {
        circuit.addUnitary(
            axis.x(k) == 0 ? Gate.Z : axis.z(k) == 0 ? Gate.X : Gate.Y, false, axis.qudit(k));
      }
      return;
    }
    exchangeWithZ(circuit, axis);
    gather(circuit, axis);
    if (round) {
      addEighths(circuit, axis.qudit(0), eighths);
    } else {
      circuit.addRotation(axis.qudit(0), angle);
    }
    gather(circuit, axis);
    exchangeWithZ(circuit, axis);
  }

  private static void exchangeWithZ(CircuitBuilder circuit, Pauli axis) {
    for (int k = 0; k < axis.weight(); k++) {
      if (axis.x(k) != 0) {
        circuit.addUnitary(axis.z(k) == 0 ? Gate.H : Gate.H_YZ, false, axis.qudit(k));
      }
    }
  }

  private static void gather(CircuitBuilder circuit, Pauli axis) {
    IntStream.range(1, axis.weight())
        .forEach(k -> circuit.addUnitary(Gate.CX, false, 1, axis.qudit(k), axis.qudit(0)));
  }

  private static void addEighths(CircuitBuilder circuit, int qubit, int eighths) {
    if (eighths % 2 == 1) {
      circuit.addInjection(qubit);
    }
    if (eighths >= 2) {
      circuit.addUnitary(eighths / 2 == 2 ? Gate.Z : Gate.S, eighths / 2 == 3, qubit);
    }
  }

  /**
   * Rotates about Z by lambda, about Y by theta, and about Z by phi. For a whole theta the first
   * and the last are one rotation, which may be a Clifford although they are not.
   */
  public static void addEuler(
      CircuitBuilder circuit, int qubit, double theta, double phi, double lambda) {
    boolean whole = Math.abs(theta - Math.rint(theta)) < ROUNDING;
    double merged = Math.rint(theta) % 2 == 0 ? phi + lambda : phi - lambda;
    add(circuit, Pauli.on(qubit, 1, 0), whole ? 0 : lambda);
    add(circuit, Pauli.on(qubit, 1, 1), theta);
    add(circuit, Pauli.on(qubit, 1, 0), whole ? merged : phi);
  }

  /**
   * Rotates if all k controls are 1. The projector on that is a product of (1 - Z) / 2, so this is
   * 2^k commuting rotations.
   */
  public static void addControlled(
      CircuitBuilder circuit, int[] controls, Pauli axis, double halfTurns) {
    for (int subset = 0; subset < 1 << controls.length; subset++) {
      List<Pauli> factors = new ArrayList<>(List.of(axis));
      for (int k = 0; k < controls.length; k++) {
        if (((subset >> k) & 1) == 1) {
          factors.add(Pauli.on(controls[k], 1, 0));
        }
      }
      int sign = Integer.bitCount(subset) % 2 == 0 ? 1 : -1;
      add(circuit, Pauli.product(factors), sign * halfTurns / (1 << controls.length));
    }
  }

  /** Multiplies by exp(i a pi) if all the controls are 1. */
  public static void addPhase(CircuitBuilder circuit, int[] controls, double halfTurns) {
    if (controls.length > 0) {
      int[] rest = Arrays.copyOf(controls, controls.length - 1);
      addControlled(circuit, rest, Pauli.on(controls[rest.length], 1, 0), halfTurns);
      addPhase(circuit, rest, halfTurns / 2);
    }
  }
}
