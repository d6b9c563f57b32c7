package org.cncphase.prepared;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Zd;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * A state that need not be normalised, held as the expectations of all Pauli operators. Immutable.
 */
final class PauliState {
  private final Lines lines;
  private final double[] re;
  private final double[] im;

  private PauliState(Lines lines) {
    this.lines = lines;
    re = new double[lines.qudits().labelCount()];
    im = new double[re.length];
  }

  static PauliState of(ComplexMatrix matrix) {
    PauliCoefficients means = PauliCoefficients.of(matrix);
    PauliState state = new PauliState(Lines.of(means.qudits()));
    Arrays.setAll(state.re, means::re);
    Arrays.setAll(state.im, means::im);
    return state;
  }

  double trace() {
    return re[0];
  }

  ComplexMatrix toMatrix() {
    return PauliCoefficients.copyOf(lines.qudits(), re, im).toMatrix().hermitianPart();
  }

  PauliState times(double factor) {
    PauliState result = new PauliState(lines);
    Arrays.setAll(result.re, a -> factor * re[a]);
    Arrays.setAll(result.im, a -> factor * im[a]);
    return result;
  }

  PauliState plus(PauliState other) {
    PauliState sum = new PauliState(lines);
    Arrays.setAll(sum.re, a -> re[a] + other.re[a]);
    Arrays.setAll(sum.im, a -> im[a] + other.im[a]);
    return sum;
  }

  /** Returns the state that a Clifford takes to this one. */
  PauliState before(Clifford clifford) {
    int d = lines.d();
    int[] images = lines.images(clifford);
    return gathered(a -> images[a] / d, a -> d - images[a] % d);
  }

  /** Returns the state after a Pauli operator. */
  PauliState conjugated(PauliLabel pauli) {
    int p = pauli.index();
    return gathered(a -> a, a -> lines.symplectic(a, p));
  }

  /**
   * Returns the part in which a measurement has an outcome. The zero label always has the outcome
   * 0.
   */
  PauliState projected(PauliLabel observable, int outcome) {
    int d = lines.d();
    int m = observable.index();
    PauliState sum = times(1);
    for (int k = 1; k < d; k++) {
      int power = lines.times(m, k);
      int phase = (d - outcome) * k;
      sum = sum.plus(gathered(a -> lines.plus(a, power), a -> phase + lines.beta(a, power)));
    }
    for (int a = 0; a < re.length; a++) {
      double share = lines.symplectic(a, m) == 0 ? 1.0 / d : 0;
      sum.re[a] *= share;
      sum.im[a] *= share;
    }
    return sum;
  }

  /** Returns the state after the diagonal gate that takes |+> to a given state of one qudit. */
  PauliState phased(int qudit, DensityMatrix image) {
    int d = lines.d();
    int place = IntMath.pow(d, lines.qudits().n() - 1 - qudit);
    ComplexMatrix rho = toMatrix();
    ComplexMatrix.Entries cos = (r, c) -> d * image.matrix().re(r / place % d, c / place % d);
    ComplexMatrix.Entries sin = (r, c) -> d * image.matrix().im(r / place % d, c / place % d);
    return of(
        ComplexMatrix.of(
            rho.size(),
            (r, c) -> rho.re(r, c) * cos.at(r, c) - rho.im(r, c) * sin.at(r, c),
            (r, c) -> rho.re(r, c) * sin.at(r, c) + rho.im(r, c) * cos.at(r, c)));
  }

  /** Gives each label the expectation of another, times a power of omega. */
  private PauliState gathered(IntUnaryOperator source, IntUnaryOperator power) {
    double[] cos = Zd.cosines(lines.d());
    double[] sin = Zd.sines(lines.d());
    PauliState result = new PauliState(lines);
    for (int a = 0; a < re.length; a++) {
      int b = source.applyAsInt(a);
      int k = power.applyAsInt(a) % lines.d();
      result.re[a] = re[b] * cos[k] - im[b] * sin[k];
      result.im[a] = re[b] * sin[k] + im[b] * cos[k];
    }
    return result;
  }
}
