package org.cncphase.copies;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Placement;

/**
 * A column of the program: a point, which is built only when it is needed.
 *
 * @param enumerator its weight enumerator
 * @param point the point
 */
record EnumeratedPoint(WeightEnumerator enumerator, Supplier<PhasePoint> point) {
  static EnumeratedPoint of(Symbols symbols, PhasePoint point) {
    return new EnumeratedPoint(WeightEnumerator.of(symbols, Entries.of(point)), () -> point);
  }

  /**
   * Returns the mixed stabilizer states of qubits that are certain only of one operator of a
   * monomial.
   */
  static List<EnumeratedPoint> certainOf(Symbols symbols, Monomials monomials, int monomial) {
    int[] word =
        IntStream.range(0, symbols.count())
            .flatMap(
                v ->
                    IntStream.range(0, monomials.exponent(monomial, v))
                        .map(k -> Ints.indexOf(symbols.classOf, v)))
            .toArray();
    PauliLabel label =
        PauliLabel.of(2, Arrays.stream(word).map(symbol -> symbol / 2).toArray(), word);
    List<List<PauliValue>> choices =
        label.isZero()
            ? List.of(List.of())
            : List.of(List.of(new PauliValue(label, 0)), List.of(new PauliValue(label, 1)));
    return choices.stream()
        .map(generators -> of(symbols, new Cone(label.qudits(), generators, List.of())))
        .toList();
  }

  int size() {
    return enumerator.monomials.degree;
  }

  EnumeratedPoint tensor(EnumeratedPoint other) {
    Qudits whole = new Qudits(enumerator.symbols.d, size() + other.size());
    return new EnumeratedPoint(
        enumerator.times(other.enumerator),
        Suppliers.memoize(
            () ->
                Placement.product(
                    List.of(
                        Placement.from(0, size(), whole),
                        Placement.from(size(), other.size(), whole)),
                    List.of(point.get(), other.point.get()))));
  }
}
