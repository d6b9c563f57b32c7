package org.cncphase.testing;

import com.google.common.math.LongMath;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.phasespace.PhasePoint;

/** The paper's Definitions 1 and 2 by brute force, on sets of label indices. */
public final class Definitions {
  private final int d;
  private final int count;
  private final int[][] sum;
  // Minus one for labels that do not commute.
  private final int[][] beta;

  /** Tabulates a system. */
  public Definitions(Qudits qudits) {
    d = qudits.d();
    count = qudits.labelCount();
    sum = new int[count][count];
    beta = new int[count][count];
    List<PauliLabel> labels =
        IntStream.range(0, count).mapToObj(i -> PauliLabel.ofIndex(qudits, i)).toList();
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        sum[a][b] = labels.get(a).plus(labels.get(b)).index();
        beta[a][b] =
            labels.get(a).commutesWith(labels.get(b)) ? labels.get(a).beta(labels.get(b)) : -1;
      }
    }
  }

  /** Returns the set of a point. */
  public static BitSet setOf(PhasePoint point) {
    BitSet set = new BitSet();
    point.members().forEach(member -> set.set(member.label().index()));
    return set;
  }

  /** Returns the closure of some labels and zero. */
  public BitSet close(List<PauliLabel> labels) {
    BitSet set = BitSet.valueOf(new long[] {1});
    for (PauliLabel label : labels) {
      set = close(set, label.index());
    }
    return set;
  }

  private BitSet close(BitSet closed, int added) {
    BitSet set = (BitSet) closed.clone();
    Deque<Integer> pending = new ArrayDeque<>(List.of(added));
    set.set(added);
    while (!pending.isEmpty()) {
      int a = pending.pop();
      for (int b = set.nextSetBit(0); b >= 0; b = set.nextSetBit(b + 1)) {
        if (beta[a][b] >= 0 && !set.get(sum[a][b])) {
          set.set(sum[a][b]);
          pending.push(sum[a][b]);
        }
      }
    }
    return set;
  }

  /** Returns every closed set that holds zero. */
  public Set<BitSet> closedSets() {
    Set<BitSet> found = new HashSet<>();
    for (Set<BitSet> fresh = Set.of(close(List.of())); found.addAll(fresh); ) {
      // A label and its negative have one closure, so the smaller of the two stands for both.
      fresh =
          fresh.parallelStream()
              .flatMap(
                  set ->
                      IntStream.range(0, count)
                          .filter(a -> !set.get(a) && (d != 3 || sum[a][a] > a))
                          .mapToObj(a -> close(set, a)))
              .filter(set -> !found.contains(set))
              .collect(Collectors.toSet());
    }
    return found;
  }

  /** Counts the solutions of the noncontextuality equations, by Gaussian elimination. */
  public long assignments(BitSet set) {
    int[] members = set.stream().toArray();
    int size = members.length;
    int[][] pivots = new int[size + 1][];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        if (beta[members[i]][members[j]] >= 0) {
          int[] row = new int[size + 1];
          row[i]++;
          row[j]++;
          row[Arrays.binarySearch(members, sum[members[i]][members[j]])] += d - 1;
          row[size] = beta[members[i]][members[j]];
          reduce(row, pivots);
        }
      }
    }
    return pivots[size] != null
        ? 0
        : LongMath.pow(d, (int) Arrays.stream(pivots).filter(Objects::isNull).count() - 1);
  }

  private void reduce(int[] row, int[][] pivots) {
    for (int k = 0; k < row.length; k++) {
      int entry = row[k] % d;
      if (entry != 0 && pivots[k] == null) {
        pivots[k] = Arrays.stream(row).map(value -> value * Zd.inverse(entry, d) % d).toArray();
        return;
      }
      for (int j = k; entry != 0 && j < row.length; j++) {
        row[j] = (row[j] + (d - entry) * pivots[k][j]) % d;
      }
    }
  }
}
