package org.cncphase.io.array;

import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;

/**
 * One number of a file. Each of the three has a real and an imaginary part.
 *
 * @param value the number
 * @param slack how far rounding may have moved it; 0 if it is exact
 * @param error its error bar; 0 if it has none
 */
record Entry(Complex value, Complex slack, Complex error) {
  static final Entry ZERO = exact(Complex.ZERO);
  static final Entry ONE = exact(Complex.ONE);
  static final Entry I = exact(Complex.I);

  static Entry exact(Complex value) {
    return new Entry(value, Complex.ZERO, Complex.ZERO);
  }

  /** Returns the value of a formula, which is exact whatever its operands' digits. */
  static Entry formula(Complex value, Entry first, Entry second) {
    if (first.hasError() || second.hasError()) {
      throw new BadInputException(
          "an error bar stands inside a formula; work the formula out first");
    }
    return exact(value);
  }

  boolean hasError() {
    return error.getReal() != 0 || error.getImaginary() != 0;
  }

  Entry plus(Entry other) {
    return new Entry(value.add(other.value), slack.add(other.slack), error.add(other.error));
  }

  /** Subtracting from zero leaves no negative zero to put a root on the wrong branch. */
  Entry negate() {
    return new Entry(new Complex(0 - value.getReal(), 0 - value.getImaginary()), slack, error);
  }

  Entry conjugate() {
    return new Entry(value.conjugate(), slack, error);
  }

  /** Returns the product as it is written in one number: a formula, unless a factor is 1 or i. */
  Entry times(Entry other) {
    return isUnit() || other.isUnit()
        ? scaled(other)
        : formula(value.multiply(other.value), this, other);
  }

  private boolean isUnit() {
    return Math.abs(value.getReal()) + Math.abs(value.getImaginary()) == 1
        && value.getReal() * value.getImaginary() == 0
        && slack.equals(Complex.ZERO)
        && !hasError();
  }

  /** Returns the product with a factor that is common to several numbers. */
  Entry scaled(Entry factor) {
    return new Entry(
        value.multiply(factor.value),
        spread(slack, factor.value)
            .add(spread(factor.slack, value))
            .add(spread(slack, factor.slack)),
        spread(error, factor.value).add(spread(factor.error, value)));
  }

  /** Returns the reciprocal, whose slack is right to first order. */
  Entry reciprocal() {
    Complex inverse = Complex.ONE.divide(value);
    return new Entry(
        formula(inverse, this, this).value, spread(slack, inverse.multiply(inverse)), Complex.ZERO);
  }

  /** Returns the half-widths of a box after it is multiplied by a number. */
  private static Complex spread(Complex box, Complex by) {
    double a = Math.abs(by.getReal());
    double b = Math.abs(by.getImaginary());
    return box.getReal() == 0 && box.getImaginary() == 0
        ? Complex.ZERO
        : new Complex(
            a * box.getReal() + b * box.getImaginary(), b * box.getReal() + a * box.getImaginary());
  }
}
