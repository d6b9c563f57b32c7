package org.cncphase.analysis;

import org.cncphase.algebra.ComplexMatrix;

/**
 * The least noise at which a state is in a model's region, with the proof.
 *
 * @param noise bounds on that noise
 * @param face a Hermitian F with Tr(F A) at most 1 on every point A, and above 1 on the state at
 *     any noise below the lower bound
 * @param distribution nonnegative weights that rebuild the state at the upper bound
 */
public record Threshold(Bounds noise, ComplexMatrix face, Decomposition distribution) {}
