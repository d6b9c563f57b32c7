package org.cncphase.search;

import java.util.function.BooleanSupplier;

/** The walk for odd d, where each line has d scores. */
final class QuditWalk extends Walk {
  // By level, then the value of the line above, then event.
  private final double[][][] reduced;
  private final double[][] reducedConstant;
  private final double[][] current;
  private final double[] constant;
  private final double[][] highest;
  private final double[][] lowest;
  private final double[] gathered;

  QuditWalk(Scores scores, boolean stabilizer, Query query, BestPoints kept, BooleanSupplier stop) {
    super(scores, stabilizer, query, kept, stop);
    reduced = new double[n][][];
    reducedConstant = new double[n][d];
    current = new double[n + 1][];
    constant = new double[n + 1];
    highest = new double[n][];
    lowest = new double[n][];
    gathered = new double[2 * d * d];
    for (int m = 0; m < n; m++) {
      int lines = m == 0 ? 0 : quotients[m].length;
      reduced[m] = new double[d][lines * d];
      highest[m] = new double[lines];
      lowest[m] = new double[lines];
    }
    current[n] = scores.byEvent();
    constant[n] = scores.constant();
  }

  @Override
  void reduce(int m, int line) {
    double[] f = current[m];
    for (int s = 0; s < d; s++) {
      reducedConstant[m - 1][s] = constant[m] + f[line * d + s];
    }
    if (d == 3) {
      reduceQutrits(f, quotients[m][line].table, reduced[m - 1]);
    } else {
      reduceAny(f, quotients[m][line].table, reduced[m - 1]);
    }
  }

  /** If b has value t and a has value s, then b + k a has value t + k s. */
  private void reduceAny(double[] f, int[] table, double[][] out) {
    for (int b = 0; b < out[0].length; b += d) {
      for (int k = 0; k < d; k++) {
        for (int u = 0; u < d; u++) {
          double score = f[table[(b + k) * d + u]];
          gathered[2 * d * k + u] = score;
          gathered[2 * d * k + d + u] = score;
        }
      }
      for (int s = 0; s < d; s++) {
        for (int t = 0; t < d; t++) {
          double sum = 0;
          int shift = 0;
          for (int k = 0; k < d; k++) {
            sum += gathered[2 * d * k + shift + t];
            shift += shift + s >= d ? s - d : s;
          }
          out[s][b + t] = sum;
        }
      }
    }
  }

  /** {@link #reduceAny} written out for d = 3. */
  private static void reduceQutrits(double[] f, int[] table, double[][] out) {
    double[] zero = out[0];
    double[] one = out[1];
    double[] two = out[2];
    for (int b = 0; b < zero.length; b += 3) {
      double p0 = f[table[3 * b]];
      double p1 = f[table[3 * b + 1]];
      double p2 = f[table[3 * b + 2]];
      double q0 = f[table[3 * b + 3]];
      double q1 = f[table[3 * b + 4]];
      double q2 = f[table[3 * b + 5]];
      double r0 = f[table[3 * b + 6]];
      double r1 = f[table[3 * b + 7]];
      double r2 = f[table[3 * b + 8]];
      zero[b] = p0 + q0 + r0;
      zero[b + 1] = p1 + q1 + r1;
      zero[b + 2] = p2 + q2 + r2;
      one[b] = p0 + q1 + r2;
      one[b + 1] = p1 + q2 + r0;
      one[b + 2] = p2 + q0 + r1;
      two[b] = p0 + q2 + r1;
      two[b + 1] = p1 + q0 + r2;
      two[b + 2] = p2 + q1 + r0;
    }
  }

  @Override
  void visit(int m, int value, int firstLine) {
    constant[m] = reducedConstant[m][value];
    if (m == 0) {
      offerState(constant[0]);
      return;
    }
    current[m] = reduced[m][value];
    weigh(current[m], d, highest[m], lowest[m]);
    boolean promising = evaluate(m, 1, highest[m]);
    promising |= absolute && evaluate(m, -1, lowest[m]);
    if (promising) {
      descend(m, firstLine);
    }
  }

  /** Gives each line its highest score, and the negative of its lowest. */
  static void weigh(double[] f, int d, double[] highest, double[] lowest) {
    for (int line = 0; line < highest.length; line++) {
      double high = 0;
      double low = 0;
      for (int e = line * d; e < line * d + d; e++) {
        high = Math.max(high, f[e]);
        low = Math.min(low, f[e]);
      }
      highest[line] = high;
      lowest[line] = -low;
    }
  }

  /** Offers the best cone for one sign, and returns whether larger subspaces might do well. */
  private boolean evaluate(int m, int sign, double[] weights) {
    double base = sign * constant[m];
    if (m == 1 && !stabilizer) {
      double rank = base;
      for (double weight : weights) {
        rank += weight;
      }
      offerPlane(sign, rank);
      return false;
    }
    if (!CliqueSearch.mayExceed(weights, mostLines[m], kept.threshold() - base)) {
      return false;
    }
    if (!stabilizer) {
      offerCone(m, sign, base, weights);
    }
    return true;
  }

  @Override
  int bestValue(int m, int line, int sign) {
    return bestValue(current[m], d, line, sign);
  }

  /** Returns the value for which the sign times a line's score is highest. */
  static int bestValue(double[] f, int d, int line, int sign) {
    int best = 0;
    for (int s = 1; s < d; s++) {
      best = sign * f[line * d + s] > sign * f[line * d + best] ? s : best;
    }
    return best;
  }
}
