package org.cncphase.phasespace;

import org.cncphase.base.Internal;

/** The points of each model, for the checker and the solvers. */
@Internal
public enum Points {
  CNC,
  WIGNER,
  STABILIZER;

  /** Returns whether a point belongs to this set. */
  public boolean contains(PhasePoint point) {
    int n = point.qudits().n();
    return switch (this) {
      case CNC -> true;
      case WIGNER -> point.isLinear() && point.isSubspace() && point.span().dimension() == 2 * n;
      case STABILIZER -> point.span().dimension() == n && point.span().isIsotropic();
    };
  }
}
