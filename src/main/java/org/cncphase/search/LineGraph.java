package org.cncphase.search;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.NoncommutingSets;

/** The graph in which two lines are adjacent if they do not commute. */
final class LineGraph {
  private static final Map<Qudits, LineGraph> CACHE = new ConcurrentHashMap<>();

  /** A bound on the size of a clique. */
  final int cliqueBound;

  /**
   * For two or three qubits and two qutrits, where they are few, the cliques that give vertices,
   * end to end; each has {@link #cliqueBound} lines. Empty for other systems.
   */
  final int[] listed;

  /** The same cliques, each as a set of bits. */
  final long[] masks;

  /** Whether d is 2. Line i then has the label i + 1. */
  final boolean qubits;

  private final long[][] adjacent;
  private final int[][] commuting;

  private LineGraph(Qudits qudits) {
    Lines lines = Lines.of(qudits);
    int count = lines.count();
    qubits = qudits.d() == 2;
    cliqueBound = Ints.saturatedCast(NoncommutingSets.knownBound(qudits));
    adjacent = new long[count][(count + 63) / 64];
    commuting = new int[count][];
    int[] buffer = new int[count];
    for (int a = 0; a < count; a++) {
      int found = 0;
      for (int b = 0; b < count; b++) {
        if (lines.symplectic(lines.label(a), lines.label(b)) != 0) {
          adjacent[a][b >> 6] |= 1L << b;
        } else if (a != b) {
          buffer[found++] = b;
        }
      }
      commuting[a] = Arrays.copyOf(buffer, found);
    }
    IntStream.Builder cliques = IntStream.builder();
    if (qudits.n() > 1 && count < 64) {
      list(new int[cliqueBound], 0, (1L << count) - 1, cliques);
    }
    listed = cliques.build().toArray();
    masks = new long[listed.length / cliqueBound];
    for (int i = 0; i < listed.length; i++) {
      masks[i / cliqueBound] |= 1L << listed[i];
    }
  }

  private void list(int[] clique, int size, long addable, IntStream.Builder cliques) {
    if (size == clique.length) {
      Arrays.stream(clique).forEach(cliques);
      return;
    }
    for (long rest = addable; Long.bitCount(rest) >= clique.length - size; rest &= rest - 1) {
      clique[size] = Long.numberOfTrailingZeros(rest);
      list(clique, size + 1, rest & adjacent[clique[size]][0], cliques);
    }
  }

  /** Returns the weight of the listed clique that starts at an offset. */
  double listedWeight(int offset, double[] weights) {
    double sum = 0;
    for (int i = offset; i < offset + cliqueBound; i++) {
      sum += weights[listed[i]];
    }
    return sum;
  }

  /** Returns the listed clique that starts at an offset. */
  int[] listedLines(int offset) {
    return Arrays.copyOfRange(listed, offset, offset + cliqueBound);
  }

  static LineGraph of(Qudits qudits) {
    return CACHE.computeIfAbsent(qudits, LineGraph::new);
  }

  int size() {
    return adjacent.length;
  }

  /** Returns 1 if the lines do not commute, and otherwise 0. */
  long edge(int a, int b) {
    return adjacent[a][b >> 6] >>> b & 1;
  }

  /**
   * Sets bit i of {@code out} to the edge from a line to {@code others[i]}, for the first so many.
   */
  void select(int line, int[] others, int count, long[] out) {
    long[] row = adjacent[line];
    for (int first = 0; first < count; first += 64) {
      long word = 0;
      for (int i = first; i < Math.min(count, first + 64); i++) {
        word |= (row[others[i] >> 6] >>> others[i] & 1) << i;
      }
      out[first >> 6] = word;
    }
  }

  /** Returns the other lines that commute with a line. */
  int[] commuting(int line) {
    return commuting[line];
  }
}
