package org.cncphase.state;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/** Named states. Kets are given unnormalised, with e(x) = exp(2 pi i x). */
public final class States {
  private States() {}

  /** Returns the qubit state (1, e(1/8)), the paper's H. */
  public static DensityMatrix h() {
    return ofPhases(2, j -> j / 8.0);
  }

  /** Returns the qubit state with Bloch vector (1, 1, 1) / sqrt 3. */
  public static DensityMatrix f() {
    return DensityMatrix.ofKet(new double[] {1 + Math.sqrt(3), 1}, new double[] {0, 1});
  }

  /** Returns the two-qubit state (1, 1, 1, i). */
  public static DensityMatrix cs() {
    return DensityMatrix.ofKet(new double[] {1, 1, 1, 0}, new double[] {0, 0, 0, 1});
  }

  /** Returns the three-qubit state (1, 1, 1, 1, 1, 1, 1, -1). */
  public static DensityMatrix ccz() {
    return ofReal(1, 1, 1, 1, 1, 1, 1, -1);
  }

  /** Returns the three-qubit state (-1 + 2i, 1, 1, 1, 1, 1, 1, 1). */
  public static DensityMatrix hoggar() {
    return DensityMatrix.ofKet(
        new double[] {-1, 1, 1, 1, 1, 1, 1, 1}, new double[] {2, 0, 0, 0, 0, 0, 0, 0});
  }

  /** Returns the qutrit state (0, 1, -1). */
  public static DensityMatrix strange() {
    return ofReal(0, 1, -1);
  }

  /** Returns the qutrit state (-1, 2, -1). */
  public static DensityMatrix norrell() {
    return ofReal(-1, 2, -1);
  }

  /** Returns the qutrit state (1 + sqrt 3, 1, 1). */
  public static DensityMatrix hplus() {
    return ofReal(1 + Math.sqrt(3), 1, 1);
  }

  /**
   * Returns the state that a T gate consumes: {@link #h} for d = 2, (1, e(1/9), e(-1/9)) for d = 3,
   * and the amplitudes e(j^3 / d) for larger primes.
   */
  public static DensityMatrix t(int d) {
    DensityMatrix.checkSize(new Qudits(d, 1));
    return switch (d) {
      case 2 -> h();
      case 3 -> ofPhases(3, j -> j * j * j / 9.0);
      default -> t(d, 1);
    };
  }

  /**
   * Returns the cubic state with the amplitudes e(c j^3 / d). If 3 divides d - 1, three of them
   * differ by more than a Clifford gate: for d = 7 those with c = 1, 2 and 3.
   *
   * @throws BadInputException unless d is a prime of at least 5, and c is from 1 to d - 1
   */
  public static DensityMatrix t(int d, int c) {
    DensityMatrix.checkSize(new Qudits(d, 1));
    if (d < 5 || c < 1 || c >= d) {
      throw BadInputException.of(
          "a cubic state needs a d of at least 5 and a coefficient from 1 to d - 1, not %d and %d",
          d, c);
    }
    return ofPhases(d, j -> (double) (j * j * j % d * c % d) / d);
  }

  /** Returns the sum of the kets |j j ... j> on n qudits. */
  public static DensityMatrix ghz(int d, int n) {
    return Ket.ghz(d, n).toMatrix();
  }

  /** Returns the sum of the kets of n qubits that hold k ones. With k = 1 it is the W state. */
  public static DensityMatrix dicke(int n, int k) {
    return Ket.dicke(n, k).toMatrix();
  }

  /** Returns the first basis state of one qudit. */
  public static DensityMatrix zero(int d) {
    double[] amplitudes = new double[new Qudits(d, 1).dimension()];
    amplitudes[0] = 1;
    return ofReal(amplitudes);
  }

  /** Returns the uniform superposition on one qudit. */
  public static DensityMatrix plus(int d) {
    return ofPhases(new Qudits(d, 1).dimension(), j -> 0);
  }

  /** Returns the maximally mixed state of one qudit. */
  public static DensityMatrix mixed(int d) {
    return DensityMatrix.mixed(new Qudits(d, 1));
  }

  private static DensityMatrix ofReal(double... amplitudes) {
    return DensityMatrix.ofKet(amplitudes, new double[amplitudes.length]);
  }

  private static DensityMatrix ofPhases(int size, IntToDoubleFunction turns) {
    double[] re = new double[size];
    double[] im = new double[size];
    Arrays.setAll(re, j -> StrictMath.cos(2 * Math.PI * turns.applyAsDouble(j)));
    Arrays.setAll(im, j -> StrictMath.sin(2 * Math.PI * turns.applyAsDouble(j)));
    return DensityMatrix.ofKet(re, im);
  }
}
