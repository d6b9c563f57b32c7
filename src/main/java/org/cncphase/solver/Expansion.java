package org.cncphase.solver;

import java.util.List;
import org.cncphase.algebra.Clifford;

/**
 * Weights on points.
 *
 * @param terms the points with their weights
 * @param symmetry if not empty, each term stands for its average over the group that these generate
 */
public record Expansion(List<PackedTerm> terms, List<Clifford> symmetry) {}
