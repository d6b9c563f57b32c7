package org.cncphase.analysis;

import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.state.DensityMatrix;

/**
 * The gauge of a state: the least g for which it lies in a model's region, scaled by g about the
 * maximally mixed state. It is below 1 for a state inside, and 1 / (1 - threshold) for one outside.
 *
 * @param gauge bounds on it, which for a rounded state hold on its whole ball
 * @param face a traceless Hermitian F with Tr(F A) at most 1 on every point A, whose value on the
 *     state is the lower bound
 * @param distribution nonnegative weights that rebuild the point at which the ray from the
 *     maximally mixed state through this one leaves the region; none for the Wigner model
 */
public record Depth(Bounds gauge, ComplexMatrix face, Optional<Decomposition> distribution) {
  /** A state nearer than this to the centre is stretched no further. */
  static final double LEAST = 1e-8;

  /** Returns the operator that is 1 / gauge times as far from the maximally mixed state. */
  static ComplexMatrix stretched(DensityMatrix state, double gauge) {
    ComplexMatrix centre = state.depolarize(1).matrix();
    ComplexMatrix away = state.matrix().plus(centre.times(-1)).times(1 / gauge);
    return away.plus(centre.times(1 - away.trace()));
  }
}
