package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.cncphase.analysis.Bounds;

/**
 * Intervals for the mean of signed samples, or for a ratio of two means, that all hold at once with
 * a given confidence. So a run may stop at any time and for any reason.
 *
 * <p>A sample has a sign s and a score v. Put Y(r) = s v - r / norm; for a ratio, put Y(r) = s (v -
 * r) if the sample is kept and 0 if not. At the true r, Y has mean 0. So if each bet b is small and
 * is fixed before its sample is drawn, the products of 1 + b Y and of 1 - b Y are positive
 * martingales. By Ville's inequality each ever reaches 2 / (1 - confidence) with probability at
 * most (1 - confidence) / 2, and an r for which one does is ruled out. The bets follow the variance
 * seen so far, which affects only the width.
 */
final class ConfidenceSequence {
  // |Y| is at most 2, or 1 for an unsigned probability, so no bet loses more than half the stake.
  private static final double MAX_BET = 0.25;
  // A half-width E takes about 2 log(threshold) variance / E^2 samples; a forecast must err low.
  private static final double FORECAST_FACTOR = 1.9;

  private static final int BISECTIONS = 50;

  private final double[] scores;
  private final double least;
  private final double norm;
  private final boolean ratio;
  private final double epsilon;
  private final double logThreshold;
  private final List<Stage> stages = new ArrayList<>();
  private final Tally total;

  /** Samples on which the same bet was placed. */
  private record Stage(double bet, Tally tally) {}

  /** Counts samples by sign and score. */
  static final class Tally {
    private final long[] positive;
    private final long[] negative;
    long taken;

    Tally(int scores) {
      positive = new long[scores];
      negative = new long[scores];
    }

    void keep(int sign, int score) {
      (sign > 0 ? positive : negative)[score]++;
    }

    private void add(Tally other) {
      taken += other.taken;
      for (int k = 0; k < positive.length; k++) {
        positive[k] += other.positive[k];
        negative[k] += other.negative[k];
      }
    }
  }

  /**
   * Starts with no samples.
   *
   * @param scores the values that v takes, which are at most 1
   * @param epsilon the half-width for which the bets are best
   */
  ConfidenceSequence(
      double[] scores, double norm, boolean ratio, double epsilon, double confidence) {
    this.scores = scores.clone();
    this.norm = norm;
    this.ratio = ratio;
    this.epsilon = epsilon;
    least = Doubles.min(scores);
    logThreshold = StrictMath.log(2 / (1 - confidence));
    total = new Tally(scores.length);
  }

  long samples() {
    return total.taken;
  }

  void add(Tally part) {
    if (stages.isEmpty() || 3 * stages.get(stages.size() - 1).tally.taken >= total.taken) {
      stages.add(new Stage(bet(), new Tally(scores.length)));
    }
    stages.get(stages.size() - 1).tally.add(part);
    total.add(part);
  }

  /** Returns the plain estimate, within the range of the scores; NaN if there is none. */
  double estimate() {
    // The sum of Y is linear in r, and the estimate is its root.
    double slope = slope();
    return slope == 0
        ? Double.NaN
        : Doubles.constrainToRange(sum(total, 0, y -> y) / slope, least, 1);
  }

  private double slope() {
    return ratio
        ? (double) (LongStream.of(total.positive).sum() - LongStream.of(total.negative).sum())
        : total.taken / norm;
  }

  private double kept() {
    return (double) (LongStream.of(total.positive).sum() + LongStream.of(total.negative).sum());
  }

  /** Returns the sum of a function of Y(r), which must be 0 at 0, over some samples. */
  private double sum(Tally tally, double r, DoubleUnaryOperator function) {
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      if (tally.positive[k] + tally.negative[k] > 0) {
        sum += tally.positive[k] * function.applyAsDouble(scores[k] - (ratio ? r : r / norm));
        sum += tally.negative[k] * function.applyAsDouble(-scores[k] - (ratio ? -r : r / norm));
      }
    }
    return sum;
  }

  /** Returns the sum of the squares of Y at the estimate, and of one more that is typical. */
  private double squares() {
    double estimate = estimate();
    return (isUnsignedProbability() ? 0.25 : 1)
        + sum(total, Double.isNaN(estimate) ? (least + 1) / 2 : estimate, y -> y * y);
  }

  private boolean isUnsignedProbability() {
    return norm == 1 && least == 0;
  }

  /** The best bet against an r that is off by epsilon is the mean of Y over its mean square. */
  private double bet() {
    double slope = Math.abs(slope()) + 1 / norm;
    // For a ratio, a larger bet could lose even against a far r.
    double most = MAX_BET * (ratio ? slope / (kept() + 1) : isUnsignedProbability() ? 2 : 1);
    return Math.min(most, epsilon * slope / squares());
  }

  /** Returns about how many samples the half-width will take in all, erring towards too few. */
  double forecast() {
    double slope = Math.abs(slope()) + (ratio ? 3 * Math.sqrt(kept() + 1) : 0);
    return FORECAST_FACTOR
        * logThreshold
        * squares()
        * total.taken
        / (epsilon * epsilon * slope * slope);
  }

  /** Returns the interval, which holds the estimate. */
  Bounds interval() {
    double lower = edge(1, least, 1);
    double upper = edge(-1, 1, least);
    double estimate = estimate();
    return Double.isNaN(estimate)
        ? new Bounds(least, 1)
        : new Bounds(Math.min(lower, estimate), Math.max(upper, estimate));
  }

  /** Returns whether the interval is within epsilon of the estimate. */
  boolean isNarrow() {
    Bounds interval = interval();
    return Math.max(estimate() - interval.lower(), interval.upper() - estimate()) <= epsilon;
  }

  /**
   * Returns how far from one end of the range everything is ruled out. The logarithm of the product
   * is concave in r, so if two values are ruled out, so are those between them.
   */
  private double edge(int direction, double end, double otherEnd) {
    double out = end;
    double in = otherEnd;
    for (int step = rulesOut(direction, end) ? 0 : BISECTIONS; step < BISECTIONS; step++) {
      double middle = (out + in) / 2;
      if (rulesOut(direction, middle)) {
        out = middle;
      } else {
        in = middle;
      }
    }
    return out;
  }

  private boolean rulesOut(int direction, double r) {
    double log = 0;
    for (Stage stage : stages) {
      log += sum(stage.tally, r, y -> StrictMath.log1p(direction * stage.bet * y));
    }
    return log >= logThreshold;
  }
}
