package org.cncphase.check;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Parallel;

/**
 * The highest score of any point, in integers. A point scores a constant, plus the score of each
 * event that it is certain of. The scores of each line must sum to 0.
 *
 * <p>A CNC point is a mean of Wigner points or else a cone: values on an isotropic subspace I, and
 * on a clique of lines of I-perp / I. A stabilizer state is a cone whose I has dimension n.
 */
final class Maximum {
  private final Paulis paulis;
  private final int d;

  private final BooleanSupplier stop;
  // By m = n - dim I: the most lines of I-perp / I in a clique, and in any point that holds I.
  private final int[] inClique;
  private final int[] inPoint;
  private final AtomicLong best;

  private Maximum(Paulis paulis, Points points, long floor, BooleanSupplier stop) {
    this.paulis = paulis;

    this.stop = stop;
    d = paulis.d;
    best = new AtomicLong(floor);
    inClique = new int[paulis.n + 1];
    inPoint = new int[paulis.n + 1];
    for (int m = 1; m <= paulis.n; m++) {
      inClique[m] = points == Points.CNC ? Cliques.largest(new Qudits(d, m)) : 0;
      inPoint[m] = Math.max(inClique[m], d * inPoint[m - 1] + 1);
    }
  }

  /**
   * Returns the highest score, or the floor if that is more. The scores are listed by event, and
   * are at most 2^50 in modulus, so that no sum overflows.
   *
   * @throws CancellationException once the stop holds
   */
  static long of(
      Paulis paulis,
      Points points,
      long constant,
      long[] scores,
      long floor,
      int threads,
      BooleanSupplier stop) {
    Maximum search = new Maximum(paulis, points, floor, stop);
    if (points != Points.STABILIZER && paulis.d > 2) {
      search.wignerPoints(constant, scores);
    }
    if (points != Points.WIGNER) {
      int[] lines = paulis.lines;
      Parallel.forEach(
          threads,
          lines.length + 1,
          task -> {
            if (task == 0) {
              search.visit(paulis.n, lines, constant, scores);
            } else {
              search.enlarge(
                  paulis.n,
                  lines,
                  constant,
                  scores,
                  lines[task - 1],
                  new long[paulis.n][scores.length]);
            }
          });
    }
    return search.best.get();
  }

  /** The Wigner point u gives each label a the value [a, u]. */
  private void wignerPoints(long constant, long[] scores) {
    for (int u = 0; u < paulis.labels; u++) {
      long total = constant;
      for (int a : paulis.lines) {
        total += scores[a * d + paulis.form(a, u)];
      }
      best.accumulateAndGet(total, Math::max);
    }
  }

  /**
   * Scores the cones on the current I, and returns whether a larger I might do better.
   *
   * @param lines one line for each line of I-perp / I; together they form a subspace
   * @param constant the score of I
   * @param scores for each of those lines and each value, the score of all the lines that it adds
   *     to I
   */
  private boolean visit(int m, int[] lines, long constant, long[] scores) {
    long[] weights = new long[lines.length];
    for (int i = 0; i < lines.length; i++) {
      for (int s = 0; s < d; s++) {
        weights[i] = Math.max(weights[i], scores[lines[i] * d + s]);
      }
    }
    long[] sorted = weights.clone();
    Arrays.sort(sorted);
    if (constant + sumOfLast(sorted, inClique[m]) > best.get()) {
      long clique =
          Cliques.heaviest(paulis, lines, weights, inClique[m], best.get() - constant, stop);
      best.accumulateAndGet(constant + clique, Math::max);
    }
    return constant + sumOfLast(sorted, inPoint[m]) > best.get();
  }

  private static long sumOfLast(long[] values, int count) {
    long total = 0;
    for (int i = values.length - count; i < values.length; i++) {
      total += values[i];
    }
    return total;
  }

  /**
   * Adds the line a to I, with each value, and goes on to every larger I. Each subspace has just
   * one basis in reduced echelon form, and so is met once if the leading digits rise.
   */
  private void enlarge(int m, int[] lines, long constant, long[] scores, int a, long[][] scratch) {
    if (m >= paulis.n - 1 && stop.getAsBoolean()) {
      throw new CancellationException();
    }
    int place = paulis.leading(a);
    int[] rest = new int[(lines.length - d - 1) / (d * d)];
    int count = 0;
    for (int b : lines) {
      if (paulis.form(a, b) == 0 && paulis.digit(b, place) == 0) {
        rest[count++] = b;
      }
    }
    long[] merged = scratch[m - 1];
    for (int s = 0; s < d; s++) {
      // If a has the value s and b has the value t, then b + k a has the value t + k s + beta.
      for (int b : rest) {
        for (int t = 0; t < d; t++) {
          long total = 0;
          for (int k = 0, label = b, value = t; k < d; k++) {
            total += scores[paulis.event(label, value)];
            value += s + paulis.beta(label, a);
            value -= value >= d ? d : 0;
            label = paulis.plus(label, a);
          }
          merged[b * d + t] = total;
        }
      }
      long score = constant + scores[a * d + s];
      if (visit(m - 1, rest, score, merged)) {
        for (int b : rest) {
          if (paulis.leading(b) > place) {
            enlarge(m - 1, rest, score, merged, b, scratch);
          }
        }
      }
    }
  }
}
