package org.cncphase.phasespace;

import com.google.common.collect.ImmutableList;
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
import org.cncphase.base.BadInputException;

/**
 * A point whose set is a subspace and whose assignment is linear (Theorem 1, i), for odd d. The
 * whole space gives a point of the Wigner function.
 *
 * @param qudits the system
 * @param basis a basis of the subspace, with its values
 */
public record LinearPoint(Qudits qudits, List<PauliValue> basis) implements PhasePoint {
  /**
   * Checks that the basis is independent.
   *
   * @throws BadInputException if it is not, or if d is 2
   */
  public LinearPoint {
    basis = ImmutableList.copyOf(basis);
    if (qudits.d() == 2) {
      throw new BadInputException("linear points exist for odd d only");
    }
    Spans.ofIndependent(qudits, basis);
  }

  /** Returns the Wigner point A_u, for which gamma(a) = [a, u]. */
  public static LinearPoint wigner(PauliLabel u) {
    Qudits qudits = u.qudits();
    List<PauliValue> basis = new ArrayList<>();
    for (int i = 0; i < 2 * qudits.n(); i++) {
      int z = i < qudits.n() ? 1 : 0;
      PauliLabel a = PauliLabel.single(qudits, i % qudits.n(), z, 1 - z);
      basis.add(new PauliValue(a, a.symplectic(u)));
    }
    return new LinearPoint(qudits, basis);
  }

  @Override
  public OptionalInt valueOf(PauliLabel a) {
    return Spans.valueOf(basis, a);
  }

  @Override
  public List<PauliValue> members() {
    return Collections.unmodifiableList(Spans.members(qudits, basis));
  }

  @Override
  public List<PauliValue> generators() {
    return basis;
  }

  @Override
  public PhasePoint after(Clifford g) {
    return new LinearPoint(qudits, Lists.transform(basis, g::apply));
  }

  @Override
  public BigInteger size() {
    return BigInteger.valueOf(qudits.d()).pow(basis.size());
  }

  @Override
  public boolean isLinear() {
    return true;
  }
}
