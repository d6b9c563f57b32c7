package org.cncphase.search;

import java.util.List;
import org.cncphase.lp.Kernels;

/**
 * Tells which nodes of one level of a qubit walk are the likeliest to have good points below them.
 * Those have a high constant and large scores, and they are few: for the witness of a random
 * six-qubit state, a sixth of the nodes holds most of the tight points. It proves nothing.
 */
final class Scout {
  /** The best point below a node lies about so many standard deviations above its constant. */
  private static final double DEVIATIONS = 3.4;

  /**
   * Large cliques seldom give good points, and cost much, so this share of those nodes gets a
   * search.
   */
  private static final double CLIQUE_SHARE = 0.1;

  private final int lines;
  private final boolean absolute;
  private final double least;
  private final double leastForCliques;

  /**
   * Takes random nodes of the level, the share of them to visit, and the most lines that a point
   * has there.
   */
  Scout(List<double[]> sample, double share, int lines, boolean absolute) {
    this.lines = lines;
    this.absolute = absolute;
    double[] sorted = sample.stream().mapToDouble(this::promise).sorted().toArray();
    least = share < 1 ? sorted[(int) ((1 - share) * sorted.length)] : Double.NEGATIVE_INFINITY;
    leastForCliques = sorted[(int) ((1 - CLIQUE_SHARE * share) * sorted.length)];
  }

  boolean visits(double[] node) {
    return promise(node) >= least;
  }

  boolean searchesCliques(double[] node) {
    return promise(node) >= leastForCliques;
  }

  private double promise(double[] node) {
    return (absolute ? Math.abs(node[0]) : node[0])
        + DEVIATIONS * Math.sqrt(Kernels.dot(node, node, 1) * lines / (node.length - 1));
  }
}
