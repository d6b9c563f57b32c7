package org.cncphase.region;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.fraction.Fraction;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.state.DensityMatrix;

/**
 * A pure state whose amplitudes are roots of fractions times roots of unity, or sums of such real
 * and imaginary parts.
 *
 * @param text it in Dirac notation, not normalised
 */
record KetForm(String text, DensityMatrix state) {
  private static final double ERROR = 2e-6;
  private static final int MAX_DENOMINATOR = 24;

  private record Amplitude(String text, Complex value) {}

  /** Returns the form that a state is close to, with its least amplitude as 1. */
  static Optional<KetForm> of(DensityMatrix pure) {
    ComplexMatrix rho = pure.matrix();
    int d = pure.qudits().d();
    int[] present =
        IntStream.range(0, rho.size()).filter(k -> rho.re(k, k) > ERROR * ERROR).toArray();
    int unit =
        Arrays.stream(present)
            .reduce((a, b) -> rho.re(b, b) < rho.re(a, a) - ERROR ? b : a)
            .orElseThrow();
    double[] re = new double[rho.size()];
    double[] im = new double[rho.size()];
    StringJoiner text = new StringJoiner(" + ");
    for (int k : present) {
      Optional<Amplitude> found =
          amplitude(new Complex(rho.re(k, unit), rho.im(k, unit)).divide(rho.re(unit, unit)));
      if (found.isEmpty() || d > 10) {
        return Optional.empty();
      }
      re[k] = found.get().value.getReal();
      im[k] = found.get().value.getImaginary();
      text.add(
          found.get().text.replaceFirst("(^|^-)1$", "$1")
              + "|"
              + Strings.padStart(Integer.toString(k, d), pure.qudits().n(), '0')
              + ">");
    }
    // A reader takes d from the highest digit.
    String top = String.valueOf(d - 1);
    if (d > 2 && Arrays.stream(present).noneMatch(k -> Integer.toString(k, d).contains(top))) {
      text.add("0|" + top.repeat(pure.qudits().n()) + ">");
    }
    return Optional.of(
        new KetForm(text.toString().replace("+ -", "- "), DensityMatrix.ofKet(re, im)));
  }

  private static Optional<Amplitude> amplitude(Complex z) {
    if (Math.abs(z.getImaginary()) < ERROR) {
      return root(z.getReal());
    }
    double turns = z.getArgument() / (2 * Math.PI);
    Optional<Amplitude> polar =
        fraction(turns - Math.floor(turns), 3 * MAX_DENOMINATOR)
            .flatMap(
                angle ->
                    root(z.abs())
                        .map(
                            modulus ->
                                new Amplitude(
                                    (modulus.text
                                            + "*exp(2*pi*i*"
                                            + angle.toString().replace(" ", "")
                                            + ")")
                                        .replaceFirst("^1\\*", ""),
                                    ComplexUtils.polar2Complex(
                                        modulus.value.getReal(),
                                        2 * Math.PI * angle.doubleValue()))));
    return polar.or(
        () ->
            root(z.getReal())
                .flatMap(
                    real ->
                        root(z.getImaginary())
                            .map(
                                imaginary ->
                                    new Amplitude(
                                        "(" + real.text + " + " + imaginary.text + "*i)",
                                        real.value.add(imaginary.value.multiply(Complex.I))))));
  }

  /** Recognises a number whose square is a fraction. */
  private static Optional<Amplitude> root(double x) {
    return fraction(x * x, MAX_DENOMINATOR)
        .map(
            square -> {
              double root = Math.sqrt(square.doubleValue());
              String text =
                  root == Math.rint(root)
                      ? String.valueOf((long) root)
                      : "sqrt(" + square.toString().replace(" ", "") + ")";
              return new Amplitude(
                  (x < 0 && root > 0 ? "-" : "") + text, new Complex(Math.copySign(root, x)));
            });
  }

  private static Optional<Fraction> fraction(double x, int most) {
    return IntStream.rangeClosed(1, x < 1000 ? most : 0)
        .filter(q -> Math.abs(x - Math.rint(x * q) / q) < ERROR * Math.max(1, x))
        .mapToObj(q -> new Fraction((int) Math.rint(x * q), q))
        .findFirst();
  }
}
