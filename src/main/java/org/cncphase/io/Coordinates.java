package org.cncphase.io;

import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * The forms in which a state is linear in its numbers. A matrix has a real and an imaginary part
 * for each entry. Means start with that of the identity.
 */
final class Coordinates {
  /**
   * The index, row by row, of each Gell-Mann matrix's entry above the diagonal; 0 if it has none.
   */
  private static final int[] GELL_MANN_ENTRY = {0, 1, 1, 0, 2, 2, 5, 5, 0};

  private Coordinates() {}

  /** Returns the operator that has these numbers. */
  static ComplexMatrix operator(StateForm form, double[] x) {
    int size = size(form, x.length);
    Qudits qudits = Qudits.ofDimension(size);
    DensityMatrix.checkSize(qudits);
    return switch (form) {
      case MATRIX ->
          ComplexMatrix.of(
              size, (r, c) -> x[2 * (r * size + c)], (r, c) -> x[2 * (r * size + c) + 1]);
      case WIGNER -> WignerFunction.operator(qudits, x).toMatrix().hermitianPart();
      case GELLMANN ->
          IntStream.range(0, 9)
              .mapToObj(k -> gellMann(k).times(x[k] / (k == 0 ? 3 : 2)))
              .reduce(ComplexMatrix::plus)
              .orElseThrow();
      default -> {
        double[] byLabel = new double[x.length];
        IntStream.range(0, x.length).forEach(i -> byLabel[label(i, qudits.n())] = x[i]);
        yield PauliCoefficients.copyOf(qudits, byLabel, new double[x.length]).toMatrix();
      }
    };
  }

  /** Returns the numbers of an operator. */
  static double[] of(StateForm form, ComplexMatrix operator) {
    int size = operator.size();
    return switch (form) {
      case MATRIX ->
          IntStream.range(0, 2 * size * size)
              .mapToDouble(
                  k ->
                      k % 2 == 0
                          ? operator.re(k / 2 / size, k / 2 % size)
                          : operator.im(k / 2 / size, k / 2 % size))
              .toArray();
      case WIGNER -> WignerFunction.of(PauliCoefficients.of(operator)).values();
      case GELLMANN ->
          IntStream.range(0, 9).mapToDouble(k -> gellMann(k).traceOfProduct(operator)).toArray();
      default -> {
        PauliCoefficients means = PauliCoefficients.of(operator);
        yield IntStream.range(0, size * size)
            .mapToDouble(i -> means.re(label(i, means.qudits().n())))
            .toArray();
      }
    };
  }

  /** Returns the number of rows of the operator. */
  static int size(StateForm form, int count) {
    return (int) Math.round(Math.sqrt(form == StateForm.MATRIX ? count / 2.0 : count));
  }

  /** Returns the Frobenius distance by which a unit step in the numbers moves the operator. */
  static double unit(StateForm form, int size) {
    return switch (form) {
      case MATRIX -> 1;
      case WIGNER -> Math.sqrt(size);
      case GELLMANN -> Math.sqrt(0.5);
      default -> 1 / Math.sqrt(size);
    };
  }

  /** I, X, Y and Z are (z, x) = (0, 0), (0, 1), (1, 1) and (1, 0). */
  private static int label(int string, int qubits) {
    int label = 0;
    for (int k = 0; k < qubits; k++) {
      int z = (string >> (2 * k + 1)) & 1;
      label |= (z << (qubits + k)) | ((z ^ ((string >> (2 * k)) & 1)) << k);
    }
    return label;
  }

  /** Returns lambda_k, and the identity for k = 0. */
  private static ComplexMatrix gellMann(int k) {
    double third = Math.sqrt(1.0 / 3);
    double[] diagonal =
        k == 0
            ? new double[] {1, 1, 1}
            : k == 3
                ? new double[] {1, -1, 0}
                : k == 8 ? new double[] {third, third, -2 * third} : new double[3];
    boolean imaginary = k == 2 || k == 5 || k == 7;
    ComplexMatrix.Entries upper = (r, c) -> r < c && 3 * r + c == GELL_MANN_ENTRY[k] ? 1 : 0;
    return ComplexMatrix.of(
        3,
        (r, c) -> r == c ? diagonal[r] : imaginary ? 0 : upper.at(r, c) + upper.at(c, r),
        (r, c) -> imaginary ? upper.at(c, r) - upper.at(r, c) : 0);
  }
}
