package org.cncphase.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Local search for heavy cliques. A move adds a line and drops those that commute with it; a
 * dropped line may not return for a few moves. It proves nothing.
 */
final class TabuSearch {
  private final LineGraph graph;
  private final double[] weights;
  private final SplittableRandom random;
  // What adding a line would gain: its weight, less that of the members that commute with it.
  private final double[] gain;
  private final int[] barredUntil;
  private final int[] members;
  private int size;
  private double total;

  TabuSearch(LineGraph graph, double[] weights, long seed) {
    this.graph = graph;
    this.weights = weights;
    random = new SplittableRandom(seed);
    gain = new double[weights.length];
    barredUntil = new int[weights.length];
    members = new int[weights.length];
  }

  /** Returns the best clique met in some moves from a clique, or from a random line if empty. */
  int[] run(int[] start, int moves) {
    total = 0;
    System.arraycopy(weights, 0, gain, 0, gain.length);
    Arrays.fill(barredUntil, 0);
    size = 0;
    for (int line : start.length > 0 ? start : new int[] {random.nextInt(gain.length)}) {
      push(line, 0);
    }
    int[] best = Arrays.copyOf(members, size);
    double bestTotal = total;
    for (int move = 1; move <= moves; move++) {
      int choice = -1;
      double largest = Double.NEGATIVE_INFINITY;
      for (int line = 0; line < gain.length; line++) {
        if (gain[line] > largest && barredUntil[line] < move) {
          largest = gain[line];
          choice = line;
        }
      }
      if (choice < 0) {
        break;
      }
      push(choice, move);
      if (total > bestTotal) {
        bestTotal = total;
        best = Arrays.copyOf(members, size);
      }
    }
    return best;
  }

  private void push(int line, int move) {
    for (int i = size - 1; i >= 0; i--) {
      int member = members[i];
      if (graph.edge(line, member) == 0) {
        members[i] = members[--size];
        barredUntil[member] = move + 3 + random.nextInt(8);
        charge(member, -weights[member]);
      }
    }
    members[size++] = line;
    barredUntil[line] = Integer.MAX_VALUE;
    charge(line, weights[line]);
  }

  private void charge(int line, double amount) {
    total += amount;
    for (int other : graph.commuting(line)) {
      gain[other] -= amount;
    }
  }
}
