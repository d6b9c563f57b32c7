package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable square complex matrix. */
public final class ComplexMatrix {
  private final int size;
  private final double[] re;
  private final double[] im;

  private ComplexMatrix(int size, double[] re, double[] im) {
    this.size = size;
    this.re = re;
    this.im = im;
  }

  /** Gives one real number for each position of a matrix. */
  @FunctionalInterface
  public interface Entries {
    /** Returns the number at a position. */
    double at(int row, int column);
  }

  /** Returns the matrix with the given real and imaginary parts. */
  public static ComplexMatrix of(int size, Entries real, Entries imaginary) {
    checkArgument(size > 0, "the size must be positive, not %s", size);
    double[] re = new double[Math.multiplyExact(size, size)];
    double[] im = new double[re.length];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        re[row * size + column] = real.at(row, column);
        im[row * size + column] = imaginary.at(row, column);
      }
    }
    return new ComplexMatrix(size, re, im);
  }

  /** Returns a copy of the matrix with these rows of real and imaginary parts. */
  public static ComplexMatrix copyOf(double[][] re, double[][] im) {
    int size = re.length;
    checkArgument(im.length == size, "re has %s rows and im has %s", size, im.length);
    for (int row = 0; row < size; row++) {
      checkArgument(
          re[row].length == size && im[row].length == size,
          "not square: row %s does not have %s entries",
          row,
          size);
    }
    return of(size, (row, column) -> re[row][column], (row, column) -> im[row][column]);
  }

  /** Returns the identity matrix. */
  public static ComplexMatrix identity(int size) {
    return of(size, (row, column) -> row == column ? 1 : 0, (row, column) -> 0);
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the real part of an entry. */
  public double re(int row, int column) {
    return re[row * size + Objects.checkIndex(column, size)];
  }

  /** Returns the imaginary part of an entry. */
  public double im(int row, int column) {
    return im[row * size + Objects.checkIndex(column, size)];
  }

  /** Returns the sum. */
  public ComplexMatrix plus(ComplexMatrix other) {
    checkSameSize(other);
    return of(size, (r, c) -> re(r, c) + other.re(r, c), (r, c) -> im(r, c) + other.im(r, c));
  }

  /** Returns this matrix times a real number. */
  public ComplexMatrix times(double factor) {
    return of(size, (r, c) -> factor * re(r, c), (r, c) -> factor * im(r, c));
  }

  /** Returns the matrix product, in O(size^3) steps. */
  public ComplexMatrix multiply(ComplexMatrix other) {
    checkSameSize(other);
    double[] productRe = new double[re.length];
    double[] productIm = new double[re.length];
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < size; k++) {
        double a = re(row, k);
        double b = im(row, k);
        for (int column = 0; column < size; column++) {
          double c = other.re[k * size + column];
          double e = other.im[k * size + column];
          productRe[row * size + column] += a * c - b * e;
          productIm[row * size + column] += a * e + b * c;
        }
      }
    }
    return new ComplexMatrix(size, productRe, productIm);
  }

  /** Returns the conjugate transpose. */
  public ComplexMatrix adjoint() {
    return of(size, (r, c) -> re(c, r), (r, c) -> -im(c, r));
  }

  /** Returns (M + M^dagger) / 2. */
  public ComplexMatrix hermitianPart() {
    return of(size, (r, c) -> (re(r, c) + re(c, r)) / 2, (r, c) -> (im(r, c) - im(c, r)) / 2);
  }

  /** Returns the Kronecker product, with this matrix as the left factor. */
  public ComplexMatrix tensor(ComplexMatrix other) {
    int k = other.size;
    return of(
        Math.multiplyExact(size, k),
        (r, c) ->
            re(r / k, c / k) * other.re(r % k, c % k) - im(r / k, c / k) * other.im(r % k, c % k),
        (r, c) ->
            re(r / k, c / k) * other.im(r % k, c % k) + im(r / k, c / k) * other.re(r % k, c % k));
  }

  /** Returns the operator with its qudits in the opposite order; the size must be a prime power. */
  public ComplexMatrix reverseQudits() {
    return QuditOrder.LAST_FIRST.convert(this);
  }

  /** Returns the real part of the trace. */
  public double trace() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += re(i, i);
    }
    return sum;
  }

  /** Returns the real part of Tr(this other). */
  public double traceOfProduct(ComplexMatrix other) {
    checkSameSize(other);
    double sum = 0;
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        sum += re(r, c) * other.re(c, r) - im(r, c) * other.im(c, r);
      }
    }
    return sum;
  }

  /** Returns the largest modulus of an entry of the difference; NaN if either matrix holds one. */
  public double distance(ComplexMatrix other) {
    checkSameSize(other);
    double largest = 0;
    for (int i = 0; i < re.length; i++) {
      double a = re[i] - other.re[i];
      double b = im[i] - other.im[i];
      largest = Math.max(largest, a * a + b * b);
    }
    return Math.sqrt(largest);
  }

  private void checkSameSize(ComplexMatrix other) {
    checkArgument(size == other.size, "sizes %s and %s differ", size, other.size);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix matrix
        && Arrays.equals(re, matrix.re)
        && Arrays.equals(im, matrix.im);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
  }

  @Override
  public String toString() {
    return size + " x " + size + " complex matrix";
  }
}
