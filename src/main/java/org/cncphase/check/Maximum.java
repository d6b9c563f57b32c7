package org.cncphase.check;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Parallel;
import org.cncphase.phasespace.Points;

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
  private final boolean stabilizer;
  private final boolean modulus;
  private final BooleanSupplier stop;

  // By m = n - dim I: the most lines of I-perp / I in a clique, and in any point that holds I.
  private final int[] inClique;
  private final int[] inPoint;
  private final AtomicLong best;

  private Maximum(Paulis paulis, Points points, boolean modulus, long floor, BooleanSupplier stop) {
    this.paulis = paulis;
    this.modulus = modulus;
    this.stop = stop;
    d = paulis.d;
    stabilizer = points == Points.STABILIZER;
    best = new AtomicLong(floor);
    inClique = new int[paulis.n + 1];
    inPoint = new int[paulis.n + 1];
    for (int m = 1; m <= paulis.n; m++) {
      inClique[m] = points == Points.CNC ? Cliques.largest(new Qudits(d, m)) : 0;
      inPoint[m] = Math.max(inClique[m], d * inPoint[m - 1] + 1);
    }
  }

  /**
   * Returns the highest score, or its highest modulus, or the floor if that is more. The scores are
   * listed by event, and are at most 2^50 in modulus, so that no sum overflows.
   *
   * @throws CancellationException once the stop holds
   */
  static long of(
      Paulis paulis,
      Points points,
      long constant,
      long[] scores,
      boolean absolute,
      long floor,
      int threads,
      BooleanSupplier stop) {
    // A qubit's line has the same best score for either sign, so one search serves both.
    Maximum search = new Maximum(paulis, points, absolute && paulis.d == 2, floor, stop);
    search.run(points, constant, scores, threads);
    if (absolute && paulis.d > 2) {
      search.run(points, -constant, Arrays.stream(scores).map(score -> -score).toArray(), threads);
    }
    return search.best.get();
  }

  private void run(Points points, long constant, long[] scores, int threads) {
    if (points != Points.STABILIZER && d > 2) {
      wignerPoints(constant, scores);
    }
    if (points == Points.WIGNER) {
      return;
    }
    Cosets root = Cosets.ofAll(paulis, constant, scores);
    int size = paulis.lines.length;
    Parallel.forEach(
        threads,
        size + 1,
        task -> {
          if (task == 0) {
            visit(root, 0, new long[size]);
          } else if (stabilizer || root.m > 1) {
            enlarge(root, task - 1, Cosets.below(root), new long[size]);
          }
        });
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
   * Scores the cones on one assignment of I, and returns whether a larger I might do better. For
   * any cut, k lines weigh at most k cuts and all that the lines have above the cut.
   */
  private boolean visit(Cosets node, int assignment, long[] weights) {
    long constant = modulus ? Math.abs(node.constants[assignment]) : node.constants[assignment];
    long need = best.get() - constant;
    if (node.m == 0) {
      raise(constant);
      return false;
    }
    int size = node.lines.length;
    node.weigh(assignment, weights);
    long cut = Math.max(0, need) / (inClique[node.m] + 2);
    long spare = stabilizer ? 0 : inClique[node.m] * cut + above(weights, size, cut) - need;
    if (spare > 0) {
      // A line that is this far below the cut would use up what there is to spare.
      raise(
          constant
              + Cliques.heaviest(
                  paulis, node.lines, weights, cut - spare, inClique[node.m], need, stop));
    }
    long lower = Math.max(0, need) / (inPoint[node.m] + inPoint[node.m] / 3 + 1);
    return (stabilizer || node.m > 1)
        && inPoint[node.m] * lower + above(weights, size, lower) > need;
  }

  private static long above(long[] weights, int count, long cut) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[i] - cut + Math.abs(weights[i] - cut);
    }
    return sum / 2;
  }

  private void raise(long score) {
    if (score > best.get()) {
      best.accumulateAndGet(score, Math::max);
    }
  }

  /**
   * Adds a line to I, with each value, and goes on to every larger I. Each subspace has just one
   * basis in reduced echelon form, and so is met once if the leading digits rise.
   */
  private void enlarge(Cosets from, int line, Cosets[] levels, long[] weights) {
    if (from.m >= paulis.n - 1 && stop.getAsBoolean()) {
      throw new CancellationException();
    }
    int place = paulis.leading(from.lines[line]);
    // A stabilizer state needs a higher digit for each of its other generators.
    if (stabilizer && place + from.m > 2 * paulis.n) {
      return;
    }
    Cosets node = levels[from.m - 1];
    node.enlarge(from, line);
    for (int assignment = 0; assignment < from.count; assignment++) {
      for (int value = 0; value < d; value++) {
        node.merge(from, assignment, value);
        node.count += visit(node, node.count, weights) ? 1 : 0;
      }
    }
    for (int next = node.lines.length - 1;
        node.count > 0 && next >= 0 && paulis.leading(node.lines[next]) > place;
        next--) {
      enlarge(node, next, levels, weights);
    }
  }
}
