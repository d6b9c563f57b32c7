package org.cncphase.state;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.Internal;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * Eigenvalues of a Hermitian matrix A + iB, through the real symmetric matrix [[A, -B], [B, A]],
 * which has each of them twice.
 */
@Internal
public final class Spectrum {
  private Spectrum() {}

  /** Returns the eigenvalues in ascending order. */
  public static double[] eigenvalues(ComplexMatrix matrix) {
    R064Store real = embed(matrix);
    Eigenvalue<Double> solver = Eigenvalue.R064.make(real, true);
    checkState(solver.computeValuesOnly(real), "the eigenvalues did not converge");
    double[] doubled = new double[2 * matrix.size()];
    solver.getEigenvalues(doubled, Optional.empty());
    Arrays.sort(doubled);
    double[] values = new double[matrix.size()];
    Arrays.setAll(values, i -> doubled[2 * i]);
    return values;
  }

  /** Returns the matrix with the same eigenvectors and a function applied to each eigenvalue. */
  public static ComplexMatrix map(ComplexMatrix matrix, DoubleUnaryOperator function) {
    int size = matrix.size();
    R064Store real = embed(matrix);
    Eigenvalue<Double> solver = Eigenvalue.R064.make(real, true);
    checkState(solver.decompose(real), "the eigenvalues did not converge");
    MatrixStore<Double> vectors = solver.getV();
    MatrixStore<Double> values = solver.getD();
    R064Store scaled = R064Store.FACTORY.copy(vectors);
    for (int k = 0; k < 2 * size; k++) {
      double factor = function.applyAsDouble(values.doubleValue(k, k));
      for (int i = 0; i < 2 * size; i++) {
        scaled.set(i, k, factor * scaled.doubleValue(i, k));
      }
    }
    MatrixStore<Double> result = scaled.multiply(R064Store.FACTORY.transpose(vectors));
    return ComplexMatrix.of(size, result::doubleValue, (r, c) -> result.doubleValue(size + r, c))
        .hermitianPart();
  }

  /** Returns whether every eigenvalue exceeds {@code floor}, by attempting a Cholesky factor. */
  public static boolean exceeds(ComplexMatrix matrix, double floor) {
    R064Store real = embed(matrix);
    for (int i = 0; i < 2 * matrix.size(); i++) {
      real.add(i, i, -floor);
    }
    Cholesky<Double> factor = Cholesky.R064.make(real);
    return factor.decompose(real) && factor.isSPD();
  }

  private static R064Store embed(ComplexMatrix matrix) {
    int size = matrix.size();
    R064Store real = R064Store.FACTORY.make(2 * size, 2 * size);
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        real.set(r, c, matrix.re(r, c));
        real.set(size + r, size + c, matrix.re(r, c));
        real.set(size + r, c, matrix.im(r, c));
        real.set(r, size + c, -matrix.im(r, c));
      }
    }
    return real;
  }
}
