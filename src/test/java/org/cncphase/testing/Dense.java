package org.cncphase.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.phasespace.PhasePoint;

/** Dense matrices built straight from the paper's definitions: the slow twin of everything. */
public final class Dense {
  private Dense() {}

  /** Returns the matrix times exp(2 pi i turns). */
  public static ComplexMatrix phased(ComplexMatrix m, double turns) {
    double cos = Math.cos(2 * Math.PI * turns);
    double sin = Math.sin(2 * Math.PI * turns);
    return ComplexMatrix.of(
        m.size(),
        (r, c) -> cos * m.re(r, c) - sin * m.im(r, c),
        (r, c) -> sin * m.re(r, c) + cos * m.im(r, c));
  }

  /** Returns T_a by equation (1). */
  public static ComplexMatrix pauli(PauliLabel a) {
    int d = a.qudits().d();
    ComplexMatrix shift = ComplexMatrix.of(d, (r, c) -> r == (c + 1) % d ? 1 : 0, (r, c) -> 0);
    ComplexMatrix clock =
        ComplexMatrix.of(
            d,
            (r, c) -> r == c ? Math.cos(2 * Math.PI * r / d) : 0,
            (r, c) -> r == c ? Math.sin(2 * Math.PI * r / d) : 0);
    ComplexMatrix product = ComplexMatrix.identity(1);
    int dot = 0;
    for (int k = 0; k < a.qudits().n(); k++) {
      product = product.tensor(power(clock, a.z(k)).multiply(power(shift, a.x(k))));
      dot += a.z(k) * a.x(k);
    }
    return phased(product, d == 2 ? -dot / 4.0 : -(double) (dot * ((d + 1) / 2) % d) / d);
  }

  /** Returns a nonnegative power. */
  public static ComplexMatrix power(ComplexMatrix m, int exponent) {
    return exponent == 0 ? ComplexMatrix.identity(m.size()) : m.multiply(power(m, exponent - 1));
  }

  /** Returns omega^(-value) T_label. */
  public static ComplexMatrix term(PauliValue v) {
    return phased(pauli(v.label()), -(double) v.value() / v.label().qudits().d());
  }

  /** Returns the projector onto outcome s of T_a. */
  public static ComplexMatrix projector(PauliLabel a, int s) {
    int d = a.qudits().d();
    ComplexMatrix term = term(new PauliValue(a, s));
    return IntStream.range(0, d)
        .mapToObj(j -> power(term, j))
        .reduce(ComplexMatrix::plus)
        .orElseThrow()
        .times(1.0 / d);
  }

  /** Returns the operator of a point, term by term. */
  public static ComplexMatrix operator(PhasePoint point) {
    return point.members().stream()
        .map(Dense::term)
        .reduce(ComplexMatrix::plus)
        .orElseThrow()
        .times(1.0 / point.qudits().dimension());
  }

  /** Asserts that two matrices agree to 1e-10. */
  public static void assertClose(ComplexMatrix actual, ComplexMatrix expected) {
    assertThat(actual.distance(expected)).isLessThan(1e-10);
  }
}
