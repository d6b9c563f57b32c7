package org.cncphase.solver;

import java.util.List;
import org.cncphase.algebra.Clifford;

/**
 * Weights on points.
 *
 * @param terms the points with their weights
 * @param symmetry if not empty, each term stands for its average over the group that these generate
 * @param solver what gave the weights
 */
public record Expansion(List<PackedTerm> terms, List<Clifford> symmetry, String solver) {
  /** The name of ojAlgo's simplex method, as a solver. */
  public static final String OJALGO = "ojalgo";

  /** The name of the method that finds the columns, when its own weights are the result. */
  public static final String INTERIOR_POINT = "interior-point";

  /** Says that no program was needed. */
  public static final String NONE = "none";
}
