package org.cncphase.simulation.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The state vectors of a batch. Lanes with the same history share one, so the shots of a noiseless
 * circuit do the work of its gates once.
 */
final class Vectors {
  private final int[] indexOf;
  private List<double[]> distinct = new ArrayList<>();

  /** Makes the vector that follows from another for one value. */
  @FunctionalInterface
  interface Successor {
    /** The old vector may be changed if this is its {@code last} use. */
    double[] of(int index, int value, boolean last);
  }

  Vectors(int lanes) {
    indexOf = new int[lanes];
  }

  /** Gives every lane the vector of no qudits. */
  void reset() {
    Arrays.fill(indexOf, 0);
    distinct = List.of(new double[] {1, 0});
  }

  int count() {
    return distinct.size();
  }

  double[] get(int index) {
    return distinct.get(index);
  }

  int indexOf(int lane) {
    return indexOf[lane];
  }

  /** Asks each lane in turn for a value below a bound, and parts the lanes that differ in it. */
  void advance(int bound, IntUnaryOperator valueOf, Successor successor) {
    // For each old vector and value, one more than the index of the new vector.
    int[] places = new int[distinct.size() * bound];
    int[] keys = new int[Math.min(places.length, indexOf.length)];
    int[] uses = new int[distinct.size()];
    int count = 0;
    for (int lane = 0; lane < indexOf.length; lane++) {
      int key = indexOf[lane] * bound + valueOf.applyAsInt(lane);
      if (places[key] == 0) {
        uses[indexOf[lane]]++;
        keys[count++] = key;
        places[key] = count;
      }
      indexOf[lane] = places[key] - 1;
    }
    List<double[]> next = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int old = keys[i] / bound;
      next.add(successor.of(old, keys[i] % bound, --uses[old] == 0));
    }
    distinct = next;
  }
}
