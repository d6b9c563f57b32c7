package org.cncphase.simulation.input;

import java.util.List;

/**
 * Decompositions whose product is one of the allowed kinds: Wigner points with each other, or at
 * most one block of CNC points with stabilizer points.
 *
 * @param blocks the factors
 * @param wigner whether all points are Wigner points
 */
public record ProductDecomposition(List<InputBlock> blocks, boolean wigner) {
  public double norm() {
    return blocks.stream().mapToDouble(block -> block.points.norm()).reduce(1, (a, b) -> a * b);
  }

  public int qudits() {
    return blocks.stream().mapToInt(block -> block.qudits.length).sum();
  }
}
