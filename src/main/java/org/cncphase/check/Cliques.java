package org.cncphase.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.cncphase.algebra.Qudits;

/** Finds the heaviest clique, a set of pairwise non-commuting lines, by branch and bound. */
final class Cliques {
  private static final Map<Qudits, Integer> LARGEST = new ConcurrentHashMap<>();

  // The lines are numbered by falling weight. The later lines that commute with each are listed on
  // first use.
  private final Paulis paulis;
  private final int[] lines;
  private final long[] weights;
  private final BitSet[] commuting;
  private final BooleanSupplier stop;
  private long best;

  private Cliques(Paulis paulis, int[] lines, long[] weights, long floor, BooleanSupplier stop) {
    this.paulis = paulis;
    this.lines = lines;
    this.weights = weights;
    this.stop = stop;
    commuting = new BitSet[lines.length];
    best = floor;
  }

  /**
   * Returns the weight of the heaviest clique of the lines that weigh more than {@code least}, or
   * the floor if that is more. No weight may be negative, and no clique may have more than {@code
   * most} lines.
   *
   * @throws CancellationException once the stop holds
   */
  static long heaviest(
      Paulis paulis,
      int[] lines,
      long[] weights,
      long least,
      int most,
      long floor,
      BooleanSupplier stop) {
    int[] labels = new int[lines.length];
    long[] sorted = new long[lines.length];
    int count = 0;
    for (int i = 0; i < lines.length; i++) {
      if (weights[i] > least) {
        int at = count++;
        for (; at > 0 && sorted[at - 1] < weights[i]; at--) {
          sorted[at] = sorted[at - 1];
          labels[at] = labels[at - 1];
        }
        sorted[at] = weights[i];
        labels[at] = lines[i];
      }
    }
    long total = 0;
    for (int i = 0; i < Math.min(most, count); i++) {
      total += sorted[i];
    }
    if (total <= floor) {
      return floor;
    }
    Cliques search = new Cliques(paulis, Arrays.copyOf(labels, count), sorted, floor, stop);
    BitSet all = new BitSet();
    all.set(0, count);
    search.extend(0, most, all);
    return search.best;
  }

  private BitSet commuting(int u) {
    if (commuting[u] == null) {
      long[] words = new long[(lines.length + 63) / 64];
      for (int v = u; v < lines.length; v++) {
        words[v / 64] |= (paulis.form(lines[u], lines[v]) == 0 ? 1L : 0L) << v;
      }
      commuting[u] = BitSet.valueOf(words);
    }
    return commuting[u];
  }

  /**
   * Returns a bound on the size of a clique. For qubits, the products of k such lines are a matrix
   * of ones with a zero diagonal, whose rank modulo 2 is at least k - 1 and at most 2n. Other small
   * systems are searched.
   */
  static int largest(Qudits qudits) {
    if (qudits.d() == 2) {
      return 2 * qudits.n() + 1;
    }
    return Checker.isQuick(qudits)
        ? LARGEST.computeIfAbsent(qudits, Cliques::findLargest)
        : byOneQuditLess(qudits);
  }

  /**
   * Fix two members. Any other commutes with just one of the d - 1 other lines S of their plane.
   * Those that commute with one S are a clique of S-perp / S, unless S is itself a member, and so
   * the only one.
   */
  static int byOneQuditLess(Qudits qudits) {
    return 2 + (qudits.d() - 1) * largest(new Qudits(qudits.d(), qudits.n() - 1));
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
    return 2 + (int) heaviest(paulis, others, ones, 0, others.length, 0, () -> false);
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
      next.andNot(commuting(line));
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
        open.and(commuting(line));
      }
    }
    return total;
  }
}
