package org.cncphase.analysis;

import org.cncphase.algebra.Lines;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.search.PackedPoint;
import org.cncphase.solver.PackedTerm;

/**
 * One term of a decomposition.
 *
 * @param weight the coefficient, of either sign
 * @param point the phase-space point
 */
public record Term(double weight, PhasePoint point) {
  static Term of(PackedTerm term, Lines lines) {
    return new Term(term.weight(), term.point().toPoint(lines));
  }

  PackedTerm packed() {
    return new PackedTerm(PackedPoint.of(point), weight);
  }
}
