package org.cncphase.simulation.input;

import java.util.Arrays;
import java.util.List;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.circuit.steps.Operation;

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

  private final double[] weights;
  private final double[] moduli;

  /** Takes the angle in half turns, and the noise on the magic state. */
  public CliffordMixture(double halfTurns, double noise) {
    double c = (1 - noise) * StrictMath.cos(Math.PI * halfTurns);
    double s = (1 - noise) * StrictMath.sin(Math.PI * halfTurns);
    double rest = 1 - Math.abs(s);
    weights = new double[] {(rest + c) / 2, Math.max(s, 0), (rest - c) / 2, Math.max(-s, 0)};
    moduli = Arrays.stream(weights).map(Math::abs).toArray();
  }

  public static CliffordMixture ofT(Circuit circuit) {
    return new CliffordMixture(Operation.Inject.HALF_TURNS, circuit.magicNoise());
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
        + logNorm(circuit.operations());
  }

  private static double logNorm(List<Operation> steps) {
    double[] sum = {0};
    Operation.Visitor add =
        new Operation.Visitor(
            gate -> {},
            measure -> {},
            feedback -> {},
            noise -> {},
            inject -> {},
            rotation -> sum[0] += new CliffordMixture(rotation.halfTurns(), 0).logNorm(),
            probe -> {},
            choice -> sum[0] += logNorm(choice.body()) + logNorm(choice.otherwise()),
            loop -> sum[0] += loop.count() * logNorm(loop.body()));
    steps.forEach(step -> step.accept(add));
    return sum[0];
  }

  public double logNorm() {
    return StrictMath.log1p(-2 * Math.min(0, Math.min(weights[0], weights[2])));
  }

  /** Draws the power of S, with probability proportional to the modulus of its weight. */
  public int draw(Chance chance) {
    return chance.choose(moduli);
  }

  public boolean isNegative(int power) {
    return weights[power] < 0;
  }
}
