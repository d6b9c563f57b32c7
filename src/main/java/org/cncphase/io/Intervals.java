package org.cncphase.io;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Source;
import org.cncphase.state.Spectrum;

/** The numbers of a state in one form, each with the interval that its rounding leaves. */
final class Intervals implements Source {
  final StateForm form;

  /** The {@link Coordinates}, or the real and imaginary parts of a ket in turn. */
  final double[] values;

  /** The half-width of each interval. */
  final double[] slack;

  /** Takes ownership. */
  Intervals(StateForm form, double[] values, double[] slack) {
    this.form = form;
    this.values = values;
    this.slack = slack;
  }

  /** Returns the operator of the numbers as they stand; for a ket, after it is normalised. */
  ComplexMatrix operator() {
    return operator(values);
  }

  private ComplexMatrix operator(double[] x) {
    return isKet() ? ket(x).matrix() : Coordinates.operator(form, x);
  }

  static DensityMatrix ket(double[] pairs) {
    return DensityMatrix.ofKet(part(pairs, 0), part(pairs, 1));
  }

  private static double[] part(double[] pairs, int which) {
    return IntStream.range(0, pairs.length / 2).mapToDouble(i -> pairs[2 * i + which]).toArray();
  }

  static double norm(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(v -> v * v).sum());
  }

  /**
   * Returns how far a state that agrees can be from {@link #operator}, in the Frobenius norm. For
   * kets that is the sine of their angle times the root of 2, which no two states exceed.
   */
  double radius() {
    return Math.min(
        Math.sqrt(2),
        norm(slack)
            * (isKet()
                ? Math.sqrt(2) / norm(values)
                : Coordinates.unit(form, Coordinates.size(form, values.length))));
  }

  @Override
  public boolean isKet() {
    return form == StateForm.KET;
  }

  @Override
  public Intervals from(QuditOrder order) {
    Qudits qudits =
        Qudits.ofDimension(isKet() ? values.length / 2 : Coordinates.size(form, values.length));
    int[] from = order.sources(form == StateForm.PAULI ? 4 : qudits.d(), qudits.n());
    int parts = isKet() || form == StateForm.MATRIX ? 2 : 1;
    int size = from.length;
    // A matrix and a Wigner function have two indices.
    IntUnaryOperator source =
        k -> (from[k / parts / size] * size + from[k / parts % size]) * parts + k % parts;
    UnaryOperator<double[]> moved =
        x -> IntStream.range(0, x.length).map(source).mapToDouble(k -> x[k]).toArray();
    return new Intervals(form, moved.apply(values), moved.apply(slack));
  }

  @Override
  public boolean agreesWith(ComplexMatrix operator, double allowance) {
    if (!isKet()) {
      double[] x = Coordinates.of(form, operator);
      return IntStream.range(0, x.length)
          .allMatch(k -> Math.abs(x[k] - values[k]) <= slack[k] + allowance);
    }
    double[] ket = image(operator);
    return norm(ket) > 0
        && operator(ket).distance(operator) <= allowance
        && hasMultipleWithin(ket, allowance * norm(values));
  }

  /**
   * Applies the operator to the numbers. For a pure state that gives its ket, at their phase and
   * scale.
   */
  private double[] image(ComplexMatrix m) {
    double[] ket = new double[values.length];
    for (int r = 0; r < m.size(); r++) {
      for (int c = 0; c < m.size(); c++) {
        ket[2 * r] += m.re(r, c) * values[2 * c] - m.im(r, c) * values[2 * c + 1];
        ket[2 * r + 1] += m.re(r, c) * values[2 * c + 1] + m.im(r, c) * values[2 * c];
      }
    }
    return ket;
  }

  /**
   * Each interval confines the complex factor to a strip, so the strips must have a point in
   * common.
   */
  private boolean hasMultipleWithin(double[] ket, double allowance) {
    double far = 2 * (norm(values) + norm(slack)) / norm(ket);
    List<Complex> polygon =
        List.of(
            new Complex(far, far),
            new Complex(-far, far),
            new Complex(-far, -far),
            new Complex(far, -far));
    for (int k = 0; k < 2 * ket.length; k++) {
      int i = k / 2;
      int side = 1 - 2 * (k % 2);
      double a = ket[i];
      double b = i % 2 == 0 ? -ket[i + 1] : ket[i - 1];
      polygon =
          clipped(
              polygon,
              c ->
                  side * (a * c.getReal() + b * c.getImaginary() - values[i])
                      - slack[i]
                      - allowance);
    }
    return !polygon.isEmpty();
  }

  /** Returns the part of a convex polygon on which an affine function is at most 0. */
  private static List<Complex> clipped(List<Complex> polygon, ToDoubleFunction<Complex> excess) {
    List<Complex> kept = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      Complex from = polygon.get(i);
      Complex to = polygon.get((i + 1) % polygon.size());
      double before = excess.applyAsDouble(from);
      double after = excess.applyAsDouble(to);
      if (before <= 0) {
        kept.add(from);
      }
      if ((before <= 0) != (after <= 0)) {
        kept.add(from.add(to.subtract(from).multiply(before / (before - after))));
      }
    }
    return kept;
  }

  @Override
  public ComplexMatrix nearest(ComplexMatrix operator, double share) {
    double[] x = isKet() ? image(operator) : Coordinates.of(form, operator);
    Arrays.setAll(
        x,
        k ->
            Doubles.constrainToRange(
                x[k], values[k] - share * slack[k], values[k] + share * slack[k]));
    return operator(x).hermitianPart();
  }

  /**
   * Says why no state can agree with the numbers, as far as simple tests tell. A ket must have norm
   * 1.
   */
  Optional<String> defect(double allowance) {
    if (isKet()) {
      double[] least =
          IntStream.range(0, values.length)
              .mapToDouble(k -> Math.max(0, Math.abs(values[k]) - slack[k]))
              .toArray();
      double[] most =
          IntStream.range(0, values.length)
              .mapToDouble(k -> Math.abs(values[k]) + slack[k])
              .toArray();
      return norm(least) <= 1 + allowance && norm(most) >= 1 - allowance
          ? Optional.empty()
          : described("the norm is %s", norm(values));
    }
    ComplexMatrix matrix = Coordinates.operator(form, values);
    ComplexMatrix widths = Coordinates.operator(form, slack);
    int size = matrix.size();
    for (int k = 0; form == StateForm.MATRIX && k < values.length; k++) {
      int mirror = 2 * (k / 2 % size * size + k / 2 / size) + k % 2;
      if (Math.abs(values[k] - (k % 2 == 0 ? 1 : -1) * values[mirror])
          > slack[k] + slack[mirror] + allowance) {
        return described(
            "it is not Hermitian: an entry differs from its mirror image by %s",
            matrix.distance(matrix.adjoint()));
      }
    }
    if (Math.abs(matrix.trace() - 1) > widths.trace() + allowance) {
      return described(
          form == StateForm.PAULI
              ? "the expectation of the identity is %s, not 1; if these are the coefficients of the matrix, multiply them by "
                  + size
              : form == StateForm.WIGNER ? "the values sum to %s, not 1" : "the trace is %s, not 1",
          matrix.trace());
    }
    boolean positive =
        IntStream.range(0, size)
                .allMatch(
                    j ->
                        form != StateForm.MATRIX || matrix.re(j, j) >= -widths.re(j, j) - allowance)
            && Spectrum.exceeds(matrix.hermitianPart(), -radius() - allowance);
    return positive
        ? Optional.empty()
        : described(
            "it has the negative eigenvalue %s", Spectrum.eigenvalues(matrix.hermitianPart())[0]);
  }

  private static Optional<String> described(String text, double figure) {
    BigDecimal rounded = BigDecimal.valueOf(figure).round(new MathContext(10)).stripTrailingZeros();
    return Optional.of(
        text.replace("%s", rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString()));
  }
}
