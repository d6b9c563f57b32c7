package org.cncphase.phasespace;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.cncphase.base.BadInputException;

/** Extends values from a basis to its span. For qubits the basis must commute. */
final class Spans {
  private Spans() {}

  /** Returns the span, refusing a dependent basis. */
  static Subspace ofIndependent(Qudits qudits, List<PauliValue> basis) {
    Subspace span = Subspace.span(qudits, Lists.transform(basis, PauliValue::label));
    if (span.dimension() != basis.size()) {
      throw BadInputException.of("the labels %s are not linearly independent", basis);
    }
    return span;
  }

  /** Returns the span with one more label, which is appended to the basis if it is new. */
  static Subspace extend(Subspace span, List<PauliValue> basis, PauliValue value) {
    Subspace larger = span.with(value.label());
    if (larger.dimension() > span.dimension()) {
      basis.add(value);
    }
    return larger;
  }

  /** Adds two statements about members of one subspace of a CNC set. */
  static PauliValue sum(PauliValue a, PauliValue b) {
    return a.label().qudits().d() == 2 ? a.plus(b) : a.plusLinear(b);
  }

  /** Lists the span with its values. */
  static List<PauliValue> members(Qudits qudits, List<PauliValue> basis) {
    List<PauliValue> members = new ArrayList<>();
    members.add(new PauliValue(PauliLabel.zero(qudits), 0));
    for (PauliValue generator : basis) {
      members.addAll(cosets(members, generator));
    }
    return members;
  }

  /** Lists each member plus each nonzero multiple of the generator. */
  static List<PauliValue> cosets(List<PauliValue> members, PauliValue generator) {
    List<PauliValue> cosets = new ArrayList<>();
    for (int k = 1; k < generator.label().qudits().d(); k++) {
      PauliValue multiple = generator.times(k);
      for (PauliValue member : members) {
        cosets.add(sum(member, multiple));
      }
    }
    return cosets;
  }

  /** Returns the value of a label if it lies in the span, by Gaussian elimination. */
  static OptionalInt valueOf(List<PauliValue> basis, PauliLabel a) {
    int d = a.qudits().d();
    if (d == 2 && !basis.stream().allMatch(row -> row.label().commutesWith(a))) {
      return OptionalInt.empty();
    }
    List<PauliValue> rows = new ArrayList<>(basis);
    PauliValue rest = new PauliValue(a, 0);
    for (int i = 0; i < rows.size(); i++) {
      PauliValue row = rows.get(i);
      int pivot = 0;
      while (entry(row, pivot) == 0) {
        pivot++;
      }
      PauliValue unit = row.times(Zd.inverse(entry(row, pivot), d));
      rest = eliminate(rest, unit, pivot);
      for (int j = i + 1; j < rows.size(); j++) {
        rows.set(j, eliminate(rows.get(j), unit, pivot));
      }
    }
    return rest.label().isZero() ? OptionalInt.of((d - rest.value()) % d) : OptionalInt.empty();
  }

  /** Returns whether one linear function takes all the given values. */
  static boolean isLinear(List<PauliValue> values) {
    // With the value as one more coordinate, a contradiction raises the rank.
    if (values.isEmpty()) {
      return true;
    }
    Qudits qudits = values.get(0).label().qudits();
    int n = qudits.n();
    List<PauliLabel> extended = new ArrayList<>();
    for (PauliValue v : values) {
      extended.add(
          PauliLabel.of(
              qudits.d(),
              IntStream.rangeClosed(0, n).map(k -> k < n ? v.label().z(k) : 0).toArray(),
              IntStream.rangeClosed(0, n).map(k -> k < n ? v.label().x(k) : v.value()).toArray()));
    }
    return Subspace.span(new Qudits(qudits.d(), n + 1), extended).dimension()
        == Subspace.span(qudits, Lists.transform(values, PauliValue::label)).dimension();
  }

  /**
   * Returns whether beta vanishes on the span of commuting qubit labels. The sign of a product of
   * basis labels is a polynomial of degree at most 4 in which are taken, so sums of up to four
   * decide it.
   */
  static boolean hasNoSigns(List<PauliValue> basis) {
    return basis.isEmpty() || hasNoSigns(basis, PauliLabel.zero(basis.get(0).label().qudits()), 4);
  }

  private static boolean hasNoSigns(List<PauliValue> rest, PauliLabel sum, int more) {
    for (int i = 0; i < rest.size() && more > 0; i++) {
      PauliLabel a = rest.get(i).label();
      if (sum.beta(a) != 0
          || !hasNoSigns(rest.subList(i + 1, rest.size()), sum.plus(a), more - 1)) {
        return false;
      }
    }
    return true;
  }

  private static PauliValue eliminate(PauliValue row, PauliValue unit, int pivot) {
    return entry(row, pivot) == 0 ? row : sum(row, unit.times(-entry(row, pivot)));
  }

  private static int entry(PauliValue row, int position) {
    return position % 2 == 0 ? row.label().z(position / 2) : row.label().x(position / 2);
  }
}
