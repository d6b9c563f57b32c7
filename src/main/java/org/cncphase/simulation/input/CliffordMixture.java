package org.cncphase.simulation.input;

import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.SignedWeights;

/**
 * A qubit's rotation about Z as a signed mixture of the gates 1, S, Z and S_DAG. It is what
 * injection does to each term of the stabilizer decomposition of the rotation's magic state, and
 * needs no extra qubit.
 *
 * <p>The channel multiplies a qubit's coherence by c + is, and S^k multiplies it by i^k. The least
 * 1-norm is |c| + |s|, or 1 if that is less.
 */
public final class CliffordMixture {
  // With more T gates, their extra qubits cost more than analysing them in blocks can save.
  private static final int MAX_INJECTED = 64;

  private CliffordMixture() {}

  /** Returns the weights of the powers of S. */
  public static SignedWeights of(double c, double s) {
    double rest = 1 - Math.abs(s);
    return new SignedWeights((rest + c) / 2, Math.max(s, 0), (rest - c) / 2, Math.max(-s, 0));
  }

  /** Takes the angle in half turns, and the noise on the magic state. */
  public static SignedWeights ofRotation(double halfTurns, double noise) {
    return of(
        (1 - noise) * StrictMath.cos(Math.PI * halfTurns),
        (1 - noise) * StrictMath.sin(Math.PI * halfTurns));
  }

  public static SignedWeights ofT(Circuit circuit) {
    return ofRotation(Operation.Inject.HALF_TURNS, circuit.magicNoise());
  }

  /** Returns how many T gates can gain by taking a magic state as an extra qudit: all, or none. */
  public static int injectable(Circuit circuit) {
    boolean mixed =
        circuit.d() == 2 && (circuit.tGateCount() > MAX_INJECTED || ofT(circuit).logNorm() == 0);
    return mixed ? 0 : circuit.tGateCount();
  }

  /** Returns the logarithm of the 1-norm of all the gates that are not injected. */
  public static double logNorm(Circuit circuit, int injected) {
    return (circuit.tGateCount() - injected) * ofT(circuit).logNorm()
        + Operation.sum(circuit.operations(), CliffordMixture::logNorm);
  }

  private static double logNorm(Operation step) {
    return step.rotates()
        ? ofRotation(((Operation.Rotate) step).halfTurns(), 0).logNorm()
        : step.weights().isEmpty() ? 0 : step.weights().get(0).logNorm();
  }
}
