package org.cncphase.search;

/**
 * Tells the walk which grandchildren of a node it can pass over. The node's children are rounded to
 * integers and bounded together by a {@link LaneKernel}. The walk then goes through them in its
 * usual order, so it finds the same points with or without this.
 */
final class LaneFilter {
  /**
   * The moduli of a lane sum to this before rounding, which adds at most 128. No rank exceeds that
   * sum, so nothing overflows.
   */
  private static final int FULL = 32_000;

  private final LaneKernel kernel;
  private final int level;
  private final int lanes;
  private final double[][] nodes;
  private final short[] rounded;

  /**
   * A cone takes at most 2^(level + 1) labels of a node, each rounded by half a unit. One more unit
   * covers the doubles.
   */
  private final int margin;

  private double scale;
  private short[] bounds = new short[0];

  LaneFilter(LaneKernel kernel, int level) {
    this.kernel = kernel;
    this.level = level;
    lanes = kernel.lanes();
    nodes = new double[lanes][1 << (2 * level)];
    rounded = new short[lanes << (2 * level)];
    margin = (1 << level) + 1;
  }

  int lanes() {
    return lanes;
  }

  /** Returns the scores of the node in a lane, for the walk to fill in. */
  double[] node(int lane) {
    return nodes[lane];
  }

  /** Bounds the children of the nodes in so many lanes, from a line on. */
  void run(int count, int firstLine, double threshold, boolean absolute) {
    double largest = Double.MIN_NORMAL * FULL;
    for (int lane = 0; lane < count; lane++) {
      largest = Math.max(largest, oneNorm(nodes[lane]));
    }
    scale = FULL / largest;
    for (int lane = 0; lane < count; lane++) {
      round(nodes[lane], lane);
    }
    bounds =
        kernel.bound(level, rounded, firstLine, (short) Math.max(0, units(threshold)), absolute);
  }

  /** Two sums, so that one addition need not wait for the last. */
  private static double oneNorm(double[] node) {
    double even = 0;
    double odd = 0;
    for (int a = 0; a < node.length; a += 2) {
      even += Math.abs(node[a]);
      odd += Math.abs(node[a + 1]);
    }
    return even + odd;
  }

  private void round(double[] node, int lane) {
    for (int a = 0; a < node.length; a++) {
      rounded[a * lanes + lane] = (short) (int) Math.rint(scale * node[a]);
    }
  }

  /**
   * Returns a rank in integers at or below which a cone is surely at or below a threshold. A
   * threshold may only rise after the run; below 0 nothing is ruled out.
   */
  int units(double threshold) {
    return (int) Math.min(FULL + 200, Math.floor(scale * threshold) - margin);
  }

  /** Returns whether a cone on a child of a lane, or below it, may rank above so many units. */
  boolean mayExceed(int lane, int child, int units) {
    return bounds[child * lanes + lane] > units;
  }

  /** Returns whether that holds for any child. */
  boolean mayExceed(int lane, int units) {
    return mayExceed(lane, 2 * (nodes[0].length - 1), units);
  }
}
