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
  private final short[][] sum;
  private final byte[][] form;
  private final byte[][] beta;
  private final int[] events;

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
    sum = new short[labels][labels];
    form = new byte[labels][labels];
    beta = new byte[labels][labels];
    for (int a = 0; a < labels; a++) {
      for (int b = 0; b < labels; b++) {
        int c = 0;
        for (int i = 2 * n - 1; i >= 0; i--) {
          c = c * d + (digits[a][i] + digits[b][i]) % d;
        }
        sum[a][b] = (short) c;
        form[a][b] = (byte) Math.floorMod(dot(a, b) - dot(b, a), d);
        // For qubits, T_a T_b is T_c times i to this power.
        int turns = dot(c, c) - dot(a, a) - dot(b, b) + 2 * dot(b, a);
        beta[a][b] = (byte) (d == 2 ? Math.floorMod(turns, 4) / 2 : 0);
      }
    }
    lines = IntStream.range(1, labels).filter(a -> digits[a][leading(a)] == 1).toArray();
    events = new int[labels * d];
    for (int line : lines) {
      for (int k = 1, multiple = line; k < d; k++, multiple = plus(multiple, line)) {
        for (int s = 0; s < d; s++) {
          events[multiple * d + k * s % d] = line * d + s;
        }
      }
    }
  }

  static Paulis of(Qudits qudits) {
    return CACHE.computeIfAbsent(qudits, Paulis::new);
  }

  /** Returns the z of one label times the x of another, as an integer. */
  private int dot(int a, int b) {
    int product = 0;
    for (int i = 0; i < n; i++) {
      product += digits[a][n + i] * digits[b][i];
    }
    return product;
  }

  int plus(int a, int b) {
    return sum[a][b];
  }

  /** Returns the symplectic product, which is 0 exactly if the operators commute. */
  int form(int a, int b) {
    return form[a][b];
  }

  /** Returns what is added to the outcomes of commuting labels to give that of their sum. */
  int beta(int a, int b) {
    return beta[a][b];
  }

  /** Returns the event that a nonzero label has an outcome, which is below d. */
  int event(int label, int outcome) {
    return events[label * d + outcome];
  }

  /** Returns a digit, counting from the lowest. */
  int digit(int label, int place) {
    return digits[label][place];
  }

  /** Returns the place of the highest digit that is not 0. */
  int leading(int label) {
    int place = 2 * n - 1;
    while (digits[label][place] == 0) {
      place--;
    }
    return place;
  }

  /** Encloses Tr(M P) for the projector P of every event, and the Hermitian part of M. */
  Interval[] probabilities(ComplexMatrix m) {
    int size = m.size();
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
