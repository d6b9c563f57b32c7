package org.cncphase.circuit.steps;

import java.util.Arrays;

/** The weights of a signed mixture, ready to be drawn from. Immutable. */
public final class SignedWeights {
  // A 1-norm this close to 1 is that of a distribution, but for rounding.
  private static final double ROUNDING = 1e-9;

  private final double[] weights;
  private final double[] moduli;
  private final double logNorm;

  public SignedWeights(double... weights) {
    this.weights = weights.clone();
    moduli = Arrays.stream(weights).map(Math::abs).toArray();
    double norm = Arrays.stream(moduli).sum();
    logNorm = Math.abs(norm - 1) <= ROUNDING ? 0 : StrictMath.log(norm);
  }

  /** Returns the logarithm of the 1-norm: exactly 0 for a distribution. */
  public double logNorm() {
    return logNorm;
  }

  /** Draws a term, with probability proportional to the modulus of its weight. */
  public int draw(Chance chance) {
    return chance.choose(moduli);
  }

  public double get(int term) {
    return weights[term];
  }
}
