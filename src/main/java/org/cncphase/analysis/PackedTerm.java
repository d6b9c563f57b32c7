package org.cncphase.analysis;

import java.util.List;
import org.cncphase.algebra.Lines;
import org.cncphase.search.PackedPoint;

/** A {@link Term} in packed form. */
record PackedTerm(PackedPoint point, double weight) {
  /** Weights up to this are rounding errors. */
  static final double NEGLIGIBLE = 1e-15;

  static PackedTerm of(Term term) {
    return new PackedTerm(PackedPoint.of(term.point()), term.weight());
  }

  static double oneNorm(List<PackedTerm> terms) {
    return terms.stream().mapToDouble(term -> Math.abs(term.weight)).sum();
  }

  int sign() {
    return weight < 0 ? -1 : 1;
  }

  PackedTerm times(double factor) {
    return new PackedTerm(point, factor * weight);
  }

  Term unpack(Lines lines) {
    return new Term(weight, point.toPoint(lines));
  }
}
