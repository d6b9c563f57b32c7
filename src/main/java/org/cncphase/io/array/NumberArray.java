package org.cncphase.io.array;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.ComplexMatrix;

/** The numbers of a file, before they are taken for a ket, a matrix or a stack of them. */
public final class NumberArray {
  /**
   * Single precision has usually been through some arithmetic, so it is allowed two last places.
   */
  static final double SINGLE = 0x1p-22;

  public final List<Integer> shape;
  public final double[] re;
  public final double[] im;

  /** How far rounding may have moved the real or imaginary part of an entry. */
  public final double precision;

  /** What the file says about the numbers. */
  public final Caption caption;

  /** Takes ownership of the entries, whose last index runs fastest. */
  public NumberArray(List<Integer> shape, double[] re, double[] im, double precision) {
    this(shape, re, im, precision, Caption.NONE);
  }

  private NumberArray(
      List<Integer> shape, double[] re, double[] im, double precision, Caption caption) {
    this.shape = List.copyOf(shape);
    this.re = re;
    this.im = im;
    this.precision = precision;
    this.caption = caption;
  }

  NumberArray with(Caption other) {
    return new NumberArray(shape, re, im, precision, other);
  }

  /** Returns an array of binary floats with the given relative precision. */
  static NumberArray ofFloats(List<Integer> shape, double[] re, double[] im, double relative) {
    double largest = 0;
    for (int i = 0; i < re.length; i++) {
      largest = Math.max(largest, Math.max(Math.abs(re[i]), Math.abs(im[i])));
    }
    return new NumberArray(shape, re, im, relative * largest);
  }

  public NumberArray reshape(List<Integer> newShape) {
    return new NumberArray(newShape, re, im, precision);
  }

  public boolean isKet() {
    return shape.size() == 1 || (shape.size() == 2 && shape.contains(1));
  }

  /** Takes a real array of three axes, the last of length 2, for a matrix of pairs. */
  public NumberArray matrixOfPairs() {
    return shape.size() == 3 && shape.get(2) == 2 && isReal() ? pairsAsComplex() : this;
  }

  /**
   * Returns half a unit in the last decimal place if the values, whatever held them, have 1 to 12
   * decimals; otherwise 0.
   */
  public double apparentPrecision() {
    for (int decimals = 0; decimals <= 12; decimals++) {
      double unit = Math.pow(10, decimals);
      // Single precision holds such a value as nearly as it can.
      if (DoubleStream.concat(Arrays.stream(re), Arrays.stream(im))
          .allMatch(
              v -> v == Math.rint(v * unit) / unit || v == (float) (Math.rint(v * unit) / unit))) {
        return decimals == 0 ? 0 : 0.5 / unit;
      }
    }
    return 0;
  }

  /** Returns the precision that the values have if they were once held in single precision. */
  public double singlePrecision() {
    return ofFloats(shape, re, im, SINGLE).precision;
  }

  public boolean isReal() {
    return Arrays.stream(im).allMatch(value -> value == 0);
  }

  public double normSquared() {
    return IntStream.range(0, re.length).mapToDouble(i -> re[i] * re[i] + im[i] * im[i]).sum();
  }

  /** Returns whether the entries have norm 1, as far as a few decimals can tell. */
  public boolean isNormalised() {
    return Math.abs(normSquared() - 1)
        < 2e-3 + (precision < 0.01 ? 3 * precision * Math.sqrt(re.length) : 0);
  }

  /** Returns whether this is a square matrix that is roughly Hermitian and of trace 1. */
  boolean resemblesDensityMatrix() {
    if (shape.size() != 2 || !shape.get(0).equals(shape.get(1))) {
      return false;
    }
    ComplexMatrix matrix = matrix();
    return Math.abs(matrix.trace() - 1) < 0.01 && matrix.distance(matrix.adjoint()) < 0.01;
  }

  public ComplexMatrix matrix() {
    int size = shape.get(0);
    return ComplexMatrix.of(size, (r, c) -> re[r * size + c], (r, c) -> im[r * size + c]);
  }

  /** Takes a last axis of length 2 for real and imaginary parts. */
  public NumberArray pairsAsComplex() {
    return new NumberArray(
        shape.subList(0, shape.size() - 1),
        IntStream.range(0, re.length / 2).mapToDouble(i -> re[2 * i]).toArray(),
        IntStream.range(0, re.length / 2).mapToDouble(i -> re[2 * i + 1]).toArray(),
        precision,
        caption);
  }

  /** Returns the item at an index of the first axis. */
  public NumberArray item(int index) {
    int length = re.length / shape.get(0);
    return new NumberArray(
        shape.subList(1, shape.size()),
        Arrays.copyOfRange(re, index * length, (index + 1) * length),
        Arrays.copyOfRange(im, index * length, (index + 1) * length),
        precision,
        caption);
  }

  /** Returns the array with its axes in the opposite order. */
  public NumberArray transposed() {
    double[] newRe = new double[re.length];
    double[] newIm = new double[re.length];
    for (int i = 0; i < re.length; i++) {
      int index = 0;
      for (int axis = shape.size() - 1, rest = i; axis >= 0; rest /= shape.get(axis--)) {
        index = index * shape.get(axis) + rest % shape.get(axis);
      }
      newRe[index] = re[i];
      newIm[index] = im[i];
    }
    return new NumberArray(Lists.reverse(shape), newRe, newIm, precision);
  }

  public NumberArray conjugate() {
    return new NumberArray(shape, re, Arrays.stream(im).map(value -> -value).toArray(), precision);
  }

  /** Returns the entries times a factor that has a relative precision of its own. */
  NumberArray times(Complex factor, double relative) {
    double a = factor.getReal();
    double b = factor.getImaginary();
    NumberArray scaled =
        ofFloats(
            shape,
            IntStream.range(0, re.length).mapToDouble(i -> a * re[i] - b * im[i]).toArray(),
            IntStream.range(0, re.length).mapToDouble(i -> a * im[i] + b * re[i]).toArray(),
            relative);
    return new NumberArray(
        shape, scaled.re, scaled.im, scaled.precision + precision * factor.abs());
  }

  public String describe() {
    return shape.isEmpty()
        ? "a single number"
        : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }
}
