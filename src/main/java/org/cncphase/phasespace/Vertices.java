package org.cncphase.phasespace;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.base.BadInputException;

/** Tells the vertices of the CNC polytope from the other points. */
final class Vertices {
  private static final int MAX_BRANCHES = 50_000_000;

  private Vertices() {}

  /**
   * A vertex is a Wigner point, or a cone whose generators span I-perp / I and cannot be added to,
   * unless d is odd and it is a subspace with linear values.
   */
  static boolean isVertex(PhasePoint point) {
    Qudits qudits = point.qudits();
    int rank = point.span().dimension();
    if (qudits.d() > 2 && point.isSubspace() && point.isLinear()) {
      return rank == 2 * qudits.n();
    }
    Cone cone = (Cone) point;
    int m = qudits.n() - cone.isotropic().size();
    if (m == 0 || cone.noncommuting().size() <= 2 * m || rank != qudits.n() + m) {
      return false;
    }
    return !canGrow(cone);
  }

  /** Looks for a label that commutes with I and with no generator. */
  private static boolean canGrow(Cone cone) {
    // Such a label is fixed by its products with a basis among the generators, all nonzero.
    Qudits qudits = cone.qudits();
    Subspace span = Subspace.span(qudits, Lists.transform(cone.isotropic(), PauliValue::label));
    Subspace free = span.perp();
    List<PauliLabel> basis = new ArrayList<>();
    List<PauliLabel> others = new ArrayList<>();
    for (PauliValue generator : cone.noncommuting()) {
      (span.contains(generator.label()) ? others : basis).add(generator.label());
      span = span.with(generator.label());
    }
    // products[i][k] is the product of other generator k with the i-th label of the dual basis.
    int[][] products = new int[basis.size()][];
    int[] lastUsed = new int[others.size()];
    for (int i = 0; i < basis.size(); i++) {
      PauliLabel dual = free.dual(basis, i);
      products[i] = others.stream().mapToInt(dual::symplectic).toArray();
      for (int k = 0; k < lastUsed.length; k++) {
        lastUsed[k] = products[i][k] != 0 ? i : lastUsed[k];
      }
    }
    return avoidsZeros(qudits.d(), products, lastUsed, 0, new int[others.size()], new int[1]);
  }

  private static boolean avoidsZeros(
      int d, int[][] products, int[] lastUsed, int i, int[] sums, int[] branches) {
    if (i == products.length) {
      return true;
    }
    if (++branches[0] > MAX_BRANCHES) {
      throw new BadInputException("deciding whether this cone can grow is beyond reach");
    }
    int[] next = sums.clone();
    for (int factor = 1; factor < (i == 0 ? 2 : d); factor++) {
      boolean alive = true;
      for (int k = 0; k < next.length; k++) {
        next[k] = (next[k] + products[i][k]) % d;
        alive &= lastUsed[k] != i || next[k] != 0;
      }
      if (alive && avoidsZeros(d, products, lastUsed, i + 1, next, branches)) {
        return true;
      }
    }
    return false;
  }
}
