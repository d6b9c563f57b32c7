package org.cncphase.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;

/** Finds the heaviest clique, a set of pairwise non-commuting lines, by branch and bound. */
final class Cliques {
  private static final Map<Qudits, Integer> LARGEST = new ConcurrentHashMap<>();

  // The lines are numbered by falling weight.
  private final long[] weights;
  private final BitSet[] commuting;
  private final BooleanSupplier stop;
  private long best;

  private Cliques(Paulis paulis, int[] lines, long[] byLine, long floor, BooleanSupplier stop) {
    int[] order =
        IntStream.range(0, lines.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -byLine[i]))
            .mapToInt(i -> i)
            .toArray();
    weights = Arrays.stream(order).mapToLong(i -> byLine[i]).toArray();
    commuting = new BitSet[lines.length];
    for (int u = 0; u < lines.length; u++) {
      commuting[u] = new BitSet(lines.length);
      for (int v = 0; v < lines.length; v++) {
        if (paulis.form(lines[order[u]], lines[order[v]]) == 0) {
          commuting[u].set(v);
        }
      }
    }
    this.stop = stop;
    best = floor;
  }

  /**
   * Returns the weight of the heaviest clique, or the floor if that is more. No weight may be
   * negative, and no clique may have more than {@code most} lines.
   *
   * @throws CancellationException once the stop holds
   */
  static long heaviest(
      Paulis paulis, int[] lines, long[] weights, int most, long floor, BooleanSupplier stop) {
    Cliques search = new Cliques(paulis, lines, weights, floor, stop);
    BitSet all = new BitSet();
    all.set(0, lines.length);
    search.extend(0, most, all);
    return search.best;
  }

  /** Returns the size of the largest clique. */
  static int largest(Qudits qudits) {
    return LARGEST.computeIfAbsent(qudits, Cliques::findLargest);
  }

  /**
   * Cliffords take any two non-commuting lines to any other two (Witt's theorem), so the largest
   * clique may be taken to hold X and Z of the last qudit.
   */
  static int findLargest(Qudits qudits) {
    Paulis paulis = Paulis.of(qudits);
    int[] others =
        Arrays.stream(paulis.lines)
            .filter(a -> paulis.form(a, 1) != 0 && paulis.form(a, qudits.dimension()) != 0)
            .toArray();
    long[] ones = Arrays.stream(others).mapToLong(a -> 1).toArray();
    return 2 + (int) heaviest(paulis, others, ones, others.length, 0, () -> false);
  }

  /** Tries the cliques with the first candidate, then those without it, and so on. */
  private void extend(long weight, int room, BitSet candidates) {
    best = Math.max(best, weight);
    while (!candidates.isEmpty() && weight + bound(candidates, room) > best) {
      if (stop.getAsBoolean()) {
        throw new CancellationException();
      }
      int line = candidates.nextSetBit(0);
      BitSet next = (BitSet) candidates.clone();
      next.andNot(commuting[line]);
      extend(weight + weights[line], room - 1, next);
      candidates.clear(line);
    }
  }

  /**
   * Sorts the candidates into classes that commute, heaviest first. A clique has at most one line
   * of each class, so it weighs no more than the first lines of the first classes.
   */
  private long bound(BitSet candidates, int room) {
    BitSet left = (BitSet) candidates.clone();
    long total = 0;
    for (int classes = 0; classes < room && !left.isEmpty(); classes++) {
      BitSet open = (BitSet) left.clone();
      total += weights[open.nextSetBit(0)];
      for (int line = open.nextSetBit(0); line >= 0; line = open.nextSetBit(line + 1)) {
        left.clear(line);
        open.and(commuting[line]);
      }
    }
    return total;
  }
}
