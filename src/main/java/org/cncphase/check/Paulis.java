package org.cncphase.check;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;

/**
 * The Pauli operators of a small system, from their definition. The label (z, x) is the integer
 * with the digits z_0 ... z_(n-1) x_0 ... x_(n-1) in base d.
 *
 * <p>A line is a label with its multiples, and is named by the one whose leading digit is 1. The
 * event {@code line * d + s} says that the line's operator has the eigenvalue omega^s.
 */
final class Paulis {
  private static final Map<Qudits, Paulis> CACHE = new ConcurrentHashMap<>();

  final int d;
  final int n;
  final int labels;
  final int[] lines;
  private final int[][] digits;
  private final int size;

  // A label's halves z and x; and by pair of halves their sum, their dot product, and that modulo
  // d.
  private final int[] z;
  private final int[] x;
  private final int[][] sum;
  private final int[][] product;
  private final int[][] residue;
  private final int[] leading;
  private final int[] lineOf;
  private final int[] outcomes;

  Paulis(Qudits qudits) {
    d = qudits.d();
    n = qudits.n();
    labels = qudits.labelCount();
    digits = new int[labels][2 * n];
    for (int a = 0; a < labels; a++) {
      for (int i = 0, rest = a; i < 2 * n; i++, rest /= d) {
        digits[a][i] = rest % d;
      }
    }
    size = qudits.dimension();
    z = IntStream.range(0, labels).map(a -> a / size).toArray();
    x = IntStream.range(0, labels).map(a -> a % size).toArray();
    sum = new int[size][size];
    product = new int[size][size];
    residue = new int[size][size];
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        for (int i = n - 1; i >= 0; i--) {
          sum[u][v] = sum[u][v] * d + (digits[u][i] + digits[v][i]) % d;
          product[u][v] += digits[u][i] * digits[v][i];
        }
        residue[u][v] = product[u][v] % d;
      }
    }
    leading = new int[labels];
    for (int a = d; a < labels; a++) {
      leading[a] = leading[a / d] + 1;
    }
    lines = IntStream.range(1, labels).filter(a -> digits[a][leading(a)] == 1).toArray();
    lineOf = new int[labels];
    outcomes = new int[labels * d];
    for (int line : lines) {
      for (int k = 1, multiple = line; k < d; k++, multiple = plus(multiple, line)) {
        lineOf[multiple] = line;
        for (int s = 0; s < d; s++) {
          outcomes[multiple * d + k * s % d] = s;
        }
      }
    }
  }

  static Paulis of(Qudits qudits) {
    return CACHE.computeIfAbsent(qudits, Paulis::new);
  }

  /** Returns the z of one label times the x of another, as an integer. */
  private int dot(int a, int b) {
    return d == 2 ? Integer.bitCount((a >> n) & b) : product[z[a]][x[b]];
  }

  int plus(int a, int b) {
    return d == 2 ? a ^ b : sum[z[a]][z[b]] * size + sum[x[a]][x[b]];
  }

  /** Returns the symplectic product, which is 0 exactly if the operators commute. */
  int form(int a, int b) {
    if (d == 2) {
      return (dot(a, b) + dot(b, a)) & 1;
    }
    int difference = residue[z[a]][x[b]] - residue[z[b]][x[a]];
    return difference + ((difference >> 31) & d);
  }

  /** Returns what is added to the outcomes of commuting labels to give that of their sum. */
  int beta(int a, int b) {
    int c = plus(a, b);
    // For qubits, T_a T_b is T_c times i to this power.
    return d == 2 ? ((dot(c, c) - dot(a, a) - dot(b, b) + 2 * dot(b, a)) >> 1) & 1 : 0;
  }

  /** Returns the line through a nonzero label. */
  int line(int label) {
    return lineOf[label];
  }

  /** Returns the outcome of that line's operator if the label has this one, which is below d. */
  int outcome(int label, int own) {
    return outcomes[label * d + own];
  }

  /** Returns a digit, counting from the lowest. */
  int digit(int label, int place) {
    return d == 2 ? (label >> place) & 1 : digits[label][place];
  }

  /** Returns the place of the highest digit that is not 0. */
  int leading(int label) {
    return leading[label];
  }

  /** Encloses Tr(M P) for the projector P of every event, and the Hermitian part of M. */
  Interval[] probabilities(ComplexMatrix m) {
    Interval[] cosine = new Interval[4 * d];
    Arrays.setAll(cosine, k -> Interval.cosine(k, 4 * d));
    Interval[] all = new Interval[labels * d];
    Arrays.fill(all, Interval.ZERO);
    for (int line : lines) {
      for (int s = 0; s < d; s++) {
        // P is the mean over k of omega^(-ks) T_(k line).
        Interval total = Interval.ZERO;
        for (int k = 0, a = 0; k < d; k++, a = plus(a, line)) {
          for (int j = 0; j < size; j++) {
            // T_a takes basis state j to j + x, with a phase of so many parts in 4d of a turn.
            int to = plus(j, a % size);
            int phase = 4 * (dot(a, to) - k * s) - (d == 2 ? 2 : 2 * (d + 1)) * dot(a, a);
            total =
                total
                    .plus(cosine[Math.floorMod(phase, 4 * d)].times(m.re(j, to)))
                    .plus(cosine[Math.floorMod(phase + d, 4 * d)].times(m.im(j, to)));
          }
        }
        all[line * d + s] = total.over(Interval.of(d));
      }
    }
    return all;
  }
}
