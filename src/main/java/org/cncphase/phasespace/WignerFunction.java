package org.cncphase.phasespace;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * Gross's Wigner function W(u) = d^-n Tr(rho A_u) of a state of odd d, so that rho is the sum of
 * W(u) A_u. The point u = (z, x) has position x and momentum z. Immutable.
 */
public final class WignerFunction {
  private final Qudits qudits;
  private final double[] values;

  private WignerFunction(Qudits qudits, double[] values) {
    this.qudits = qudits;
    this.values = values;
  }

  /** Returns the Wigner function of a state, in O(n d^(2n+1)) steps. */
  public static WignerFunction of(DensityMatrix state) {
    return of(state.coefficients());
  }

  /** Returns the Wigner function of any Hermitian operator. */
  public static WignerFunction of(PauliCoefficients operator) {
    Qudits qudits = operator.qudits();
    if (qudits.d() == 2) {
      throw new BadInputException("the Wigner function is defined for odd d only, not for qubits");
    }
    int count = qudits.labelCount();
    double[] re = new double[count];
    double[] im = new double[count];
    Lines lines = Lines.of(qudits);
    for (int b = 0; b < count; b++) {
      re[dual(lines, b)] = operator.re(b) / count;
      im[dual(lines, b)] = operator.im(b) / count;
    }
    new Fourier(qudits.d(), 1).transformInPlace(re, im);
    return new WignerFunction(qudits, re);
  }

  /** Returns the sum of weights[u] A_u over the indices u of the Wigner points. */
  @Internal
  public static PauliCoefficients operator(Qudits qudits, double[] weights) {
    double[] re = weights.clone();
    double[] im = new double[re.length];
    new Fourier(qudits.d(), -1).transformInPlace(re, im);
    Lines lines = Lines.of(qudits);
    double[] coefficientRe = new double[re.length];
    double[] coefficientIm = new double[re.length];
    Arrays.setAll(coefficientRe, b -> re[dual(lines, b)]);
    Arrays.setAll(coefficientIm, b -> im[dual(lines, b)]);
    return PauliCoefficients.copyOf(qudits, coefficientRe, coefficientIm);
  }

  /** Returns (b_x, -b_z), whose dot product with u is [u, b]. */
  private static int dual(Lines lines, int b) {
    int size = lines.qudits().dimension();
    return b % size * size + lines.times(b / size, lines.d() - 1);
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns W(u). */
  public double at(PauliLabel u) {
    checkArgument(u.qudits().equals(qudits), "%s is not a label on %s", u, qudits);
    return values[u.index()];
  }

  /** Returns a copy of all values, listed by {@link PauliLabel#index}. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the sum of |W(u)|, which for a state is 1 exactly when W is nonnegative. */
  public double norm() {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  /** Returns the mana, the natural logarithm of the norm. */
  public double mana() {
    return Math.log(norm());
  }
}
