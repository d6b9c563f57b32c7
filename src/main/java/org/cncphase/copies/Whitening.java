package org.cncphase.copies;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.lp.Kernels;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;

/**
 * The coordinates in which a program is solved. The enumerators' own coefficients span too many
 * orders of magnitude for double precision, so the rows are first made orthonormal on a sample of
 * columns.
 */
final class Whitening {
  // Faint unit vectors keep a direction that the sample lacks from being stretched without limit.
  // Relative to a typical column they have this length over d^n, and at least the second.
  private static final double FAINT = 0.01;
  private static final double FAINTEST = 1e-9;
  // Added to the diagonal, it keeps a singular Gram matrix positive in spite of rounding.
  private static final double RIDGE = 1e-12;

  private final double[][] matrix;

  /** Takes L, where L L^T is the Gram matrix of the rows once each is multiplied by its scale. */
  private Whitening(double[][] lower, double[] scale) {
    matrix = new double[scale.length][scale.length];
    for (int i = 0; i < scale.length; i++) {
      matrix[i][i] = scale[i];
      for (int k = 0; k < i; k++) {
        Kernels.add(matrix[i], -lower[i][k], matrix[k], 0);
      }
      MathArrays.scaleInPlace(1 / lower[i][i], matrix[i]);
    }
  }

  /** Whitens on some points, by a QR decomposition, so that a typical column has length 1. */
  static Whitening of(Symbols symbols, Monomials monomials, List<EnumeratedPoint> sample) {
    int rows = monomials.size();
    double[] scale = frobenius(symbols, monomials);
    double[][] columns =
        sample.stream()
            .map(point -> MathArrays.ebeMultiply(scale, point.enumerator().coefficients()))
            .toArray(double[][]::new);
    double typical =
        Arrays.stream(columns)
            .mapToDouble(MathArrays::safeNorm)
            .sorted()
            .toArray()[columns.length / 2];
    RealMatrix stacked = MatrixUtils.createRealMatrix(columns.length + rows, rows);
    for (int j = 0; j < columns.length; j++) {
      stacked.setRow(j, MathArrays.scale(Math.sqrt((double) rows / columns.length), columns[j]));
    }
    for (int m = 0; m < rows; m++) {
      stacked.setEntry(
          columns.length + m,
          m,
          typical * Math.max(FAINTEST, FAINT * Math.pow(symbols.d, -monomials.degree)));
    }
    return new Whitening(
        new QRDecomposition(stacked)
            .getR()
            .getSubMatrix(0, rows - 1, 0, rows - 1)
            .transpose()
            .getData(),
        scale);
  }

  /** Returns the scale of each row with which the Euclidean norm is the Frobenius norm. */
  static double[] frobenius(Symbols symbols, Monomials monomials) {
    double[] scale = new double[monomials.size()];
    Arrays.setAll(
        scale,
        m ->
            1
                / Math.sqrt(
                    IntStream.range(0, symbols.count())
                        .mapToDouble(v -> Math.pow(symbols.sizes.get(v), monomials.exponent(m, v)))
                        .reduce(monomials.orders(m).doubleValue(), (a, b) -> a * b)));
    return scale;
  }

  /** Whitens on the columns whose rows have this Gram matrix. */
  static Whitening ofGram(double[][] gram) {
    int size = gram.length;
    double[] scale =
        IntStream.range(0, size)
            .mapToDouble(i -> 1 / Math.sqrt(gram[i][i] + Double.MIN_NORMAL))
            .toArray();
    R064Store unit = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        unit.set(i, j, scale[i] * gram[i][j] * scale[j] + (i == j ? RIDGE : 0));
      }
    }
    Cholesky<Double> factor = Cholesky.R064.make(unit);
    checkState(factor.decompose(unit), "a Gram matrix is not positive");
    return new Whitening(factor.getL().toRawCopy2D(), scale);
  }

  double[] apply(double[] coefficients) {
    return Arrays.stream(matrix).mapToDouble(row -> Kernels.dot(row, coefficients, 0)).toArray();
  }

  /** Returns the dual that gives each enumerator the score that y gives its column. */
  double[] dual(double[] y) {
    return Kernels.multiply(new double[][] {y}, matrix, 1)[0];
  }
}
