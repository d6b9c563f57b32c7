package org.cncphase.phasespace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.jspecify.annotations.Nullable;

/**
 * The closure under inference of some labels (Definition 1), classified as in Theorem 1. It is
 * found by linear algebra on the labels, in O(n^2) steps for each.
 *
 * <p>In a cone, two members that commute differ, up to a factor, by a member of the centre I. The
 * labels are taken in turn, and each joins I, or the generators, or gives such a difference. If a
 * difference is not central, the closure is no cone: for odd d it is then the whole span, and for
 * qubits it is contextual.
 */
public final class Closure {
  /** The largest contextual closure whose size is found. */
  public static final int MAX_CONTEXTUAL_SIZE = 4096;

  /** The kinds of closed set. */
  public enum Kind {
    /** Theorem 1 (ii); this includes subspaces that are at most one plane over their radical. */
    CONE,
    /** Any other subspace, for odd d. */
    SUBSPACE,
    /** A set of qubit labels that has no noncontextual assignment. */
    CONTEXTUAL
  }

  private final Subspace span;
  private final List<PauliValue> given;
  private final @Nullable PhasePoint point;

  /** The point takes the given values on its generators; other labels may contradict it. */
  Closure(Qudits qudits, List<PauliValue> values) {
    given = ImmutableList.copyOf(values);
    List<PauliValue> basis = new ArrayList<>();
    Subspace spanned = Subspace.span(qudits, List.of());
    for (PauliValue value : values) {
      spanned = Spans.extend(spanned, basis, value);
    }
    span = spanned;
    Cone cone = cone(span, values);
    point = cone != null ? cone : qudits.d() > 2 ? new LinearPoint(qudits, basis) : null;
  }

  /** Returns the closure of any labels of a system. */
  public static Closure of(Qudits qudits, List<PauliLabel> labels) {
    return new Closure(qudits, Lists.transform(labels, label -> new PauliValue(label, 0)));
  }

  private static @Nullable Cone cone(Subspace span, List<PauliValue> values) {
    Subspace radical = span.radical();
    Subspace centre = Subspace.span(span.qudits(), List.of());
    List<PauliValue> isotropic = new ArrayList<>();
    List<PauliValue> generators = new ArrayList<>();
    for (PauliValue value : values) {
      PauliValue central = value;
      if (!radical.contains(value.label())) {
        Optional<PauliValue> partner =
            generators.stream().filter(g -> g.label().commutesWith(value.label())).findFirst();
        if (partner.isEmpty()) {
          generators.add(value);
          continue;
        }
        PauliLabel g = partner.get().label();
        PauliLabel probe =
            span.basis().stream().filter(b -> !b.commutesWith(g)).findFirst().orElseThrow();
        int ratio =
            value.label().symplectic(probe) * Zd.inverse(g.symplectic(probe), span.qudits().d());
        central = value.plus(partner.get().times(-ratio));
        if (!radical.contains(central.label())) {
          return null;
        }
      }
      centre = Spans.extend(centre, isotropic, central);
    }
    return new Cone(span.qudits(), isotropic, generators);
  }

  /** Returns the kind. */
  public Kind kind() {
    return point == null ? Kind.CONTEXTUAL : point instanceof Cone ? Kind.CONE : Kind.SUBSPACE;
  }

  /** Returns the span of the closure. */
  public Subspace span() {
    return span;
  }

  /** Returns one point on the closure, which holds its generators; none if it is contextual. */
  public Optional<PhasePoint> point() {
    return Optional.ofNullable(point);
  }

  /** Returns the number of noncontextual assignments. They are free on the generators. */
  public BigInteger assignments() {
    return point == null
        ? BigInteger.ZERO
        : BigInteger.valueOf(span.qudits().d()).pow(point.generators().size());
  }

  /** Returns the number of labels, 0 among them; unknown for a large contextual closure. */
  public Optional<BigInteger> size() {
    return point != null ? Optional.of(point.size()) : sizeByListing();
  }

  /** Closes qubit labels explicitly, as bit sets (z, x) with mirror images (x, z). */
  private Optional<BigInteger> sizeByListing() {
    int n = span.qudits().n();
    Set<BigInteger> seen = new LinkedHashSet<>(Set.of(BigInteger.ZERO));
    for (PauliValue value : given) {
      BigInteger bits = BigInteger.ZERO;
      for (int k = 0; k < n; k++) {
        bits = value.label().z(k) == 0 ? bits : bits.setBit(k);
        bits = value.label().x(k) == 0 ? bits : bits.setBit(n + k);
      }
      seen.add(bits);
    }
    List<BigInteger> members = new ArrayList<>(seen);
    for (int i = 0; i < members.size() && members.size() <= MAX_CONTEXTUAL_SIZE; i++) {
      BigInteger a = members.get(i);
      BigInteger mirror = a.shiftRight(n).or(a.shiftLeft(n));
      for (int j = 0; j < i; j++) {
        BigInteger b = members.get(j);
        if (mirror.and(b).bitCount() % 2 == 0 && seen.add(a.xor(b))) {
          members.add(a.xor(b));
        }
      }
    }
    return Optional.of(members.size())
        .filter(size -> size <= MAX_CONTEXTUAL_SIZE)
        .map(BigInteger::valueOf);
  }
}
