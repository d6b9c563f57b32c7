package org.cncphase.phasespace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * A point whose set is the union of the subspaces spanned by an isotropic subspace I and one
 * generator a_k each (Theorem 1, ii). With no generators the set is I itself: a stabilizer state if
 * I has dimension n, and the maximally mixed state if I is trivial.
 *
 * @param qudits the system
 * @param isotropic a basis of I, with its values
 * @param noncommuting pairwise non-commuting generators that commute with I, with their values
 */
public record Cone(Qudits qudits, List<PauliValue> isotropic, List<PauliValue> noncommuting)
    implements PhasePoint {
  /**
   * Checks the commutation relations, in O(n^3 + n xi^2) steps.
   *
   * @throws BadInputException if the generators do not describe a cone
   */
  public Cone {
    isotropic = ImmutableList.copyOf(isotropic);
    noncommuting = ImmutableList.copyOf(noncommuting);
    Subspace core = Spans.ofIndependent(qudits, isotropic);
    if (!core.isIsotropic()) {
      throw BadInputException.of("the isotropic labels %s do not all commute", isotropic);
    }
    for (int k = 0; k < noncommuting.size(); k++) {
      PauliLabel a = noncommuting.get(k).label();
      if (core.contains(a) || !core.commutesWith(a)) {
        throw BadInputException.of(
            "the generator %s must commute with the isotropic subspace and lie outside it", a);
      }
      for (PauliValue earlier : noncommuting.subList(0, k)) {
        if (a.commutesWith(earlier.label())) {
          throw BadInputException.of("the generators %s and %s commute", earlier.label(), a);
        }
      }
    }
  }

  @Override
  public OptionalInt valueOf(PauliLabel a) {
    // A member outside I commutes with exactly one generator, that of its own subspace.
    List<PauliValue> basis = new ArrayList<>(isotropic);
    noncommuting.stream().filter(g -> g.label().commutesWith(a)).findFirst().ifPresent(basis::add);
    return Spans.valueOf(basis, a);
  }

  @Override
  public List<PauliValue> members() {
    List<PauliValue> core = Spans.members(qudits, isotropic);
    List<PauliValue> members = new ArrayList<>(core);
    for (PauliValue generator : noncommuting) {
      members.addAll(Spans.cosets(core, generator));
    }
    return Collections.unmodifiableList(members);
  }

  @Override
  public List<PauliValue> generators() {
    return ImmutableList.copyOf(Iterables.concat(isotropic, noncommuting));
  }

  /** Returns whether this is a pure stabilizer state. */
  @Internal
  public boolean isStabilizerState() {
    return isotropic.size() == qudits.n();
  }

  @Override
  public PhasePoint after(Clifford g) {
    return new Cone(
        qudits, Lists.transform(isotropic, g::apply), Lists.transform(noncommuting, g::apply));
  }

  @Override
  public BigInteger size() {
    return BigInteger.valueOf(qudits.d())
        .pow(isotropic.size())
        .multiply(BigInteger.valueOf(noncommuting.size() * (qudits.d() - 1L) + 1));
  }

  @Override
  public boolean isLinear() {
    return Spans.isLinear(generators()) && (qudits.d() > 2 || hasNoSigns());
  }

  /** Returns whether beta vanishes on all commuting pairs, as a linear gamma needs for qubits. */
  private boolean hasNoSigns() {
    if (!Spans.hasNoSigns(isotropic)) {
      return false;
    }
    return noncommuting.stream()
        .allMatch(
            a -> Spans.hasNoSigns(ImmutableList.copyOf(Iterables.concat(isotropic, List.of(a)))));
  }
}
