package org.cncphase.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.base.Internal;

/**
 * An operator M in the Pauli basis: the numbers c(a) = Tr(M T_a), with M = d^-n sum of c(a)
 * T_a^dagger. For a state they are the expectation values. Immutable. Converting to or from a
 * matrix takes O(n d^(2n+1)) steps.
 */
public final class PauliCoefficients {
  private final Qudits qudits;
  private final double[] re;
  private final double[] im;

  private PauliCoefficients(Qudits qudits, double[] re, double[] im) {
    this.qudits = qudits;
    this.re = re;
    this.im = im;
  }

  /** Returns a copy of the coefficients, which are listed by {@link PauliLabel#index}. */
  public static PauliCoefficients copyOf(Qudits qudits, double[] re, double[] im) {
    checkArgument(
        re.length == qudits.labelCount() && im.length == re.length,
        "%s need %s coefficients",
        qudits,
        qudits.labelCount());
    return new PauliCoefficients(qudits, re.clone(), im.clone());
  }

  /** Returns the coefficients of a matrix whose size is a prime power. */
  public static PauliCoefficients of(ComplexMatrix matrix) {
    Qudits qudits = Qudits.ofDimension(matrix.size());
    Lines lines = Lines.of(qudits);
    int size = matrix.size();
    double[] re = new double[size * size];
    double[] im = new double[size * size];
    double[] partRe = new double[size];
    double[] partIm = new double[size];
    Fourier fourier = new Fourier(qudits.d(), 1);
    Phases phases = new Phases(lines);
    // Z^z X^x has the entry omega^(z.j) at (j, j - x), so each x is one transform over j.
    for (int x = 0; x < size; x++) {
      int minusX = lines.times(x, qudits.d() - 1);
      for (int j = 0; j < size; j++) {
        partRe[j] = matrix.re(lines.plus(j, minusX), j);
        partIm[j] = matrix.im(lines.plus(j, minusX), j);
      }
      fourier.transformInPlace(partRe, partIm);
      phases.multiplyInPlace(partRe, partIm, x, 1);
      for (int z = 0; z < size; z++) {
        re[z * size + x] = partRe[z];
        im[z * size + x] = partIm[z];
      }
    }
    return new PauliCoefficients(qudits, re, im);
  }

  /** Returns the operator as a matrix. */
  public ComplexMatrix toMatrix() {
    Lines lines = Lines.of(qudits);
    int size = qudits.dimension();
    double[][] matrixRe = new double[size][size];
    double[][] matrixIm = new double[size][size];
    double[] partRe = new double[size];
    double[] partIm = new double[size];
    Fourier fourier = new Fourier(qudits.d(), -1);
    Phases phases = new Phases(lines);
    for (int x = 0; x < size; x++) {
      for (int z = 0; z < size; z++) {
        partRe[z] = re[z * size + x] / size;
        partIm[z] = im[z * size + x] / size;
      }
      phases.multiplyInPlace(partRe, partIm, x, -1);
      fourier.transformInPlace(partRe, partIm);
      int minusX = lines.times(x, qudits.d() - 1);
      for (int j = 0; j < size; j++) {
        matrixRe[lines.plus(j, minusX)][j] = partRe[j];
        matrixIm[lines.plus(j, minusX)][j] = partIm[j];
      }
    }
    return ComplexMatrix.copyOf(matrixRe, matrixIm);
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the real part of the coefficient of the label with the given index. */
  public double re(int index) {
    return re[index];
  }

  /** Returns the imaginary part of the coefficient of the label with the given index. */
  public double im(int index) {
    return im[index];
  }

  /** Returns the Frobenius distance to another operator of the same system. */
  @Internal
  public double distance(PauliCoefficients other) {
    double sum = 0;
    for (int a = 0; a < re.length; a++) {
      sum +=
          (re[a] - other.re[a]) * (re[a] - other.re[a])
              + (im[a] - other.im[a]) * (im[a] - other.im[a]);
    }
    return Math.sqrt(sum / qudits.dimension());
  }

  /** Returns Tr(M Pi_a^s) of a Hermitian M for every event of {@link Lines}. */
  @Internal
  public double[] probabilities() {
    Lines lines = Lines.of(qudits);
    int d = qudits.d();
    double[] probabilities = new double[lines.eventCount()];
    double[] partRe = new double[d];
    double[] partIm = new double[d];
    Fourier fourier = new Fourier(d, -1);
    for (int line = 0; line < lines.count(); line++) {
      for (int k = 0; k < d; k++) {
        partRe[k] = re[lines.times(lines.label(line), k)] / d;
        partIm[k] = im[lines.times(lines.label(line), k)] / d;
      }
      fourier.transformInPlace(partRe, partIm);
      System.arraycopy(partRe, 0, probabilities, line * d, d);
    }
    return probabilities;
  }

  /** Returns the Hermitian operator with this trace and these {@link #probabilities}. */
  @Internal
  public static PauliCoefficients ofProbabilities(
      Qudits qudits, double trace, double[] probabilities) {
    Lines lines = Lines.of(qudits);
    int d = qudits.d();
    double[] re = new double[qudits.labelCount()];
    double[] im = new double[re.length];
    Fourier fourier = new Fourier(d, 1);
    for (int line = 0; line < lines.count(); line++) {
      double[] partRe = Arrays.copyOfRange(probabilities, line * d, line * d + d);
      double[] partIm = new double[d];
      fourier.transformInPlace(partRe, partIm);
      for (int k = 1; k < d; k++) {
        re[lines.times(lines.label(line), k)] = partRe[k];
        im[lines.times(lines.label(line), k)] = partIm[k];
      }
    }
    re[0] = trace;
    return new PauliCoefficients(qudits, re, im);
  }

  /** The prefactors of equation (1). */
  private static final class Phases {
    private final Lines lines;
    private final double[] cos;
    private final double[] sin;

    Phases(Lines lines) {
      this.lines = lines;
      cos = lines.d() == 2 ? new double[] {1, 0, -1, 0} : Zd.cosines(lines.d());
      sin = lines.d() == 2 ? new double[] {0, 1, 0, -1} : Zd.sines(lines.d());
    }

    /** Multiplies entry z by the prefactor of T_(z,x), or by its conjugate if sign is -1. */
    void multiplyInPlace(double[] re, double[] im, int x, int sign) {
      int d = lines.d();
      for (int z = 0; z < re.length; z++) {
        int power = d == 2 ? -Integer.bitCount(z & x) & 3 : lines.dot(z, x) * (d / 2) % d;
        double real = re[z];
        re[z] = real * cos[power] - im[z] * sign * sin[power];
        im[z] = real * sign * sin[power] + im[z] * cos[power];
      }
    }
  }
}
