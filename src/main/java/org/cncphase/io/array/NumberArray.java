package org.cncphase.io.array;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;

/** The numbers of a file, before they are taken for a ket, a matrix or a stack of them. */
public final class NumberArray {
  /**
   * Single precision has usually been through some arithmetic, so it is allowed two last places.
   */
  static final double SINGLE = 0x1p-22;

  /** The slack of a double, which is as good as exact but may hold a value that was rounded. */
  static final double DOUBLE = Double.MIN_NORMAL;

  /** A ket that was typed with single decimals or cut short may miss the norm 1 by this much. */
  private static final double NEARLY_ONE = 2e-3;

  public final List<Integer> shape;
  public final double[] re;
  public final double[] im;

  /** How far rounding may have moved each real and each imaginary part, in turn; 0 if exact. */
  public final double[] slack;

  /** The error bars, in the same order; empty if the file has none. */
  public final double[] errors;

  /** What the file says about the numbers. */
  public final Caption caption;

  /** Takes ownership of the entries, whose last index runs fastest. */
  NumberArray(
      List<Integer> shape,
      double[] re,
      double[] im,
      double[] slack,
      double[] errors,
      Caption caption) {
    this.shape = List.copyOf(shape);
    this.re = re;
    this.im = im;
    this.slack = slack;
    this.errors = errors;
    this.caption = caption;
  }

  static NumberArray of(List<Integer> shape, IntFunction<Entry> entries) {
    int count = shape.stream().reduce(1, (a, b) -> a * b);
    ArrayBuilder builder = new ArrayBuilder(count);
    builder.open();
    IntStream.range(0, count).mapToObj(entries).forEach(builder::add);
    builder.close();
    return builder.asWritten().reshape(shape);
  }

  /** Returns an array of binary numbers with the given relative precision; 0 for integers. */
  static NumberArray ofFloats(List<Integer> shape, double[] re, double[] im, double relative) {
    NumberArray exact =
        new NumberArray(shape, re, im, new double[2 * re.length], new double[0], Caption.NONE);
    return relative == 0
        ? exact
        : exact.withPrecision(Math.max(DOUBLE, relative * exact.largest()));
  }

  Entry at(int i) {
    return new Entry(
        new Complex(re[i], im[i]),
        new Complex(slack[2 * i], slack[2 * i + 1]),
        errors.length == 0 ? Complex.ZERO : new Complex(errors[2 * i], errors[2 * i + 1]));
  }

  /** Fills in an entry with no error bar, in an array that is still being made. */
  void set(int i, Entry entry) {
    re[i] = entry.value().getReal();
    im[i] = entry.value().getImaginary();
    slack[2 * i] = entry.slack().getReal();
    slack[2 * i + 1] = entry.slack().getImaginary();
  }

  /** Returns a real or an imaginary part, in the order of {@link #slack}. */
  public double part(int index) {
    return (index % 2 == 0 ? re : im)[index / 2];
  }

  NumberArray with(Caption other) {
    return new NumberArray(shape, re, im, slack, errors, other);
  }

  /** Returns the array with more that the file says about it. */
  NumberArray described(String words) {
    return words.isEmpty() ? this : with(caption.under(words));
  }

  NumberArray with(Sign... signs) {
    return with(caption.with(signs));
  }

  NumberArray labelled(List<String> labels, List<String> rowLabels) {
    return with(caption.labelled(labels, rowLabels));
  }

  /** Returns the array with the slack that a function gives each index of {@link #part}. */
  public NumberArray withSlack(IntToDoubleFunction of) {
    double[] other = new double[slack.length];
    Arrays.setAll(other, of);
    return new NumberArray(shape, re, im, other, errors, caption);
  }

  /** Returns the array with one slack for every part, but the imaginary ones of a real array. */
  public NumberArray withPrecision(double error) {
    boolean real = isReal();
    return withSlack(k -> real && k % 2 == 1 ? 0 : error);
  }

  /** Returns the array with the slack that its digits give, taken all together. */
  NumberArray settled() {
    Digits digits = new Digits();
    for (int k = 0; k < slack.length; k++) {
      digits.record(part(k), slack[k]);
    }
    return withSlack(k -> digits.settle(part(k), slack[k]));
  }

  public NumberArray reshape(List<Integer> newShape) {
    return new NumberArray(newShape, re, im, slack, errors, caption);
  }

  /** Returns the entries at some indices; the index -1 gives an exact 0. */
  public NumberArray select(List<Integer> newShape, IntUnaryOperator index) {
    return of(newShape, i -> index.applyAsInt(i) < 0 ? Entry.ZERO : at(index.applyAsInt(i)))
        .with(caption);
  }

  public boolean isKet() {
    return shape.size() == 1 || (shape.size() == 2 && shape.contains(1));
  }

  public boolean isSquare() {
    return shape.size() == 2 && shape.get(0).equals(shape.get(1));
  }

  /** Takes a real array of three axes, the last of length 2, for a matrix of pairs. */
  public NumberArray matrixOfPairs() {
    return shape.size() == 3 && shape.get(2) == 2 && isReal() ? pairsAsComplex() : this;
  }

  /** Returns the slack that the values have if they were once held in single precision. */
  public double singlePrecision() {
    return SINGLE * largest();
  }

  private double largest() {
    return IntStream.range(0, slack.length)
        .mapToDouble(k -> Math.abs(part(k)))
        .reduce(0, Math::max);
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
        < NEARLY_ONE + 3 * Math.sqrt(Arrays.stream(slack).map(e -> e * e).sum());
  }

  /** Returns whether this is a square matrix that is roughly Hermitian and of trace 1. */
  boolean resemblesDensityMatrix() {
    if (!isSquare()) {
      return false;
    }
    ComplexMatrix matrix = matrix();
    return Math.abs(matrix.trace() - 1) < 0.01 && matrix.distance(matrix.adjoint()) < 0.01;
  }

  public ComplexMatrix matrix() {
    int size = shape.get(0);
    return ComplexMatrix.of(size, (r, c) -> re[r * size + c], (r, c) -> im[r * size + c]);
  }

  /** Returns the array with another as its imaginary part. */
  NumberArray withImaginary(NumberArray part) {
    if (!(shape.equals(part.shape)
        && isReal()
        && part.isReal()
        && caption.labels().equals(part.caption.labels())
        && caption.rowLabels().equals(part.caption.rowLabels()))) {
      throw BadInputException.of(
          "the real part (%s) and the imaginary part (%s) must be real and of one shape, with the same labels",
          describe(), part.describe());
    }
    return of(shape, i -> at(i).plus(part.at(i).scaled(Entry.I))).with(caption);
  }

  /** Takes a last axis of length 2 for real and imaginary parts. */
  public NumberArray pairsAsComplex() {
    return of(
            shape.subList(0, shape.size() - 1), i -> at(2 * i).plus(at(2 * i + 1).scaled(Entry.I)))
        .with(caption);
  }

  /** Returns a list with another as its error bars. */
  NumberArray withErrors(NumberArray bars) {
    if (!bars.isReal() || !(Doubles.min(bars.re) >= 0)) {
      throw new BadInputException(
          "a column would be error bars, but not all are real and at least 0");
    }
    return of(shape, i -> new Entry(at(i).value(), at(i).slack(), new Complex(bars.re[i])))
        .with(caption);
  }

  /** Returns a column of a table. */
  NumberArray column(int index) {
    return select(shape.subList(0, 1), i -> i * shape.get(1) + index);
  }

  /** Returns the item at an index of the first axis. */
  public NumberArray item(int index) {
    int length = re.length / shape.get(0);
    return select(shape.subList(1, shape.size()), i -> index * length + i);
  }

  /** Returns the array with its axes in the opposite order. */
  public NumberArray transposed() {
    return select(
        Lists.reverse(shape),
        i -> {
          int index = 0;
          for (int axis = 0, rest = i; axis < shape.size(); rest /= shape.get(axis++)) {
            index = index * shape.get(axis) + rest % shape.get(axis);
          }
          return index;
        });
  }

  /** Undoes the order of MATLAB and Julia, which also stack matrices along their last axis. */
  NumberArray storedByColumns() {
    if (shape.size() != 3) {
      return transposed();
    }
    int rows = shape.get(2);
    int columns = shape.get(1);
    return select(
        List.of(shape.get(0), rows, columns),
        i -> i / (rows * columns) * rows * columns + i % columns * rows + i / columns % rows);
  }

  public NumberArray conjugate() {
    return of(shape, i -> at(i).conjugate()).with(caption);
  }

  /** Returns the entries times a factor, which may be rounded too. */
  NumberArray times(Entry factor) {
    return of(shape, i -> at(i).scaled(factor)).with(caption);
  }

  public String describe() {
    return shape.isEmpty()
        ? "a single number"
        : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }
}
