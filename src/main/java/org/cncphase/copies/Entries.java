package org.cncphase.copies;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;

/**
 * A point written out: its Pauli coefficients for qubits, and its Wigner function for odd d, where
 * not 0.
 */
final class Entries {
  private static final double MAX_ENTRIES = 1 << 21;

  /** The symbol of each qudit, by qudit and then by entry. */
  final int[][] symbols;

  /** The value of each entry, times d to the power of the exponent. */
  final int[] weights;

  final int exponent;

  private Entries(List<PauliLabel> labels, int[] weights, int exponent) {
    Qudits qudits = labels.get(0).qudits();
    symbols =
        IntStream.range(0, qudits.n())
            .mapToObj(q -> labels.stream().mapToInt(a -> a.z(q) * qudits.d() + a.x(q)).toArray())
            .toArray(int[][]::new);
    this.weights = weights;
    this.exponent = exponent;
  }

  /** Returns the number of entries, or for odd d a bound on it. */
  static double count(PhasePoint point) {
    return point.qudits().d() == 2
        ? point.size().doubleValue()
        : Math.pow(point.qudits().d(), 2.0 * point.qudits().n() - core(point).size());
  }

  private static List<PauliValue> core(PhasePoint point) {
    return point instanceof Cone cone ? cone.isotropic() : point.generators();
  }

  static Entries of(PhasePoint point) {
    if (count(point) > MAX_ENTRIES) {
      throw BadInputException.of(
          "a point has an entangled part of %s, too large to enumerate", point.qudits());
    }
    Qudits qudits = point.qudits();
    if (qudits.d() == 2) {
      List<PauliValue> members = point.members();
      return new Entries(
          Lists.transform(members, PauliValue::label),
          members.stream().mapToInt(member -> 1 - 2 * member.value()).toArray(),
          0);
    }
    // A subspace with linear values is uniform on the Wigner points that agree with it. A cone is
    // the
    // sum of its subspaces, less all but one copy of their common part.
    List<PauliValue> core = core(point);
    List<PauliValue> rest = point.generators().subList(core.size(), point.generators().size());
    List<PauliLabel> support =
        new ArrayList<>(List.of(core.isEmpty() ? PauliLabel.zero(qudits) : origin(core)));
    List<PauliLabel> directions =
        Subspace.span(qudits, Lists.transform(core, PauliValue::label)).perp().basis();
    for (PauliLabel direction : directions) {
      for (int i = 0, end = support.size() * (qudits.d() - 1); i < end; i++) {
        support.add(support.get(i).plus(direction));
      }
    }
    ToLongFunction<PauliLabel> met =
        u -> rest.stream().filter(g -> g.label().symplectic(u) == g.value()).count();
    int[] weights =
        support.stream()
            .mapToInt(u -> 1 - rest.size() + qudits.d() * (int) met.applyAsLong(u))
            .toArray();
    return new Entries(support, weights, directions.size());
  }

  /** Returns a u for which [a, u] is the value of each of some independent labels a. */
  static PauliLabel origin(List<PauliValue> statements) {
    List<PauliLabel> labels = Lists.transform(statements, PauliValue::label);
    Subspace all = Subspace.span(labels.get(0).qudits(), List.of()).perp();
    return IntStream.range(0, labels.size())
        .filter(i -> statements.get(i).value() != 0)
        .mapToObj(i -> all.dual(labels, i).times(statements.get(i).value()))
        .reduce(PauliLabel.zero(all.qudits()), PauliLabel::plus);
  }
}
