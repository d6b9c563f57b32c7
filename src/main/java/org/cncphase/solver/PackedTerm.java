package org.cncphase.solver;

import java.util.List;
import org.cncphase.phasespace.PackedPoint;

/**
 * One term of an expansion.
 *
 * @param point the point
 * @param weight its weight, of either sign
 */
public record PackedTerm(PackedPoint point, double weight) {
  /** Weights up to this are rounding errors. */
  public static final double NEGLIGIBLE = 1e-15;

  /** Returns the sum of the moduli of the weights. */
  public static double oneNorm(List<PackedTerm> terms) {
    return terms.stream().mapToDouble(term -> Math.abs(term.weight)).sum();
  }

  int sign() {
    return weight < 0 ? -1 : 1;
  }

  PackedTerm times(double factor) {
    return new PackedTerm(point, factor * weight);
  }
}
