package org.cncphase.measured;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.NormalEquations;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Projection;
import org.cncphase.state.Spectrum;

/**
 * Whether any state fits the data. CNC points are not states, so data that fit none can seem to be
 * outside.
 *
 * <p>A fit is a state, a point of the unit ball and a point of the box whose parts add up to the
 * region's centre. The search projects in turn on that equation and on the three sets, with
 * momentum. If they stay apart, the equation's multipliers are a combination of the means that is
 * higher on the whole region than on any state.
 */
final class StateFit {
  private static final int MAX_STEPS = 3000;
  private static final int STEPS_PER_TEST = 10;

  /** Each mean may miss by this share of its operator's size, whatever its digits. */
  static final double ROUNDING = 1e-6;

  /** A gap of this share of the region's width is none, nor is one below the least. */
  private static final double SHARE = 1e-3;

  private static final double LEAST_GAP = 1e-10;

  /**
   * The least weight of a side of the box, beside that of the state. It takes up what dependent
   * means miss.
   */
  private static final double LEAST_WEIGHT = 1e-5;

  /** No state is this far from the maximally mixed one. */
  private static final double FAR = 1e3;

  private final Statistics statistics;
  private final Quantities quantities;
  private final MeanRegion allowed;
  private final MeanRegion region;
  private final MeanRegion estimates;
  private final int events;
  private final int ball;

  // The unknowns are the state's probabilities, the ball's point and the box's. Each has a weight,
  // by which the equation shares a miss among them.
  private final List<Column> columns = new ArrayList<>();
  private final double[] weights;
  private final double width;

  private Optional<String> misfit;

  // The outcome probabilities of the state that fits best so far.
  private double[] nearest = new double[0];

  StateFit(Protocol protocol, BooleanSupplier stop) {
    statistics = protocol.data().statistics;
    quantities = protocol.data().quantities;
    double[] lengths = quantities.lengths;
    allowed = protocol.allowed();
    region = allowed.widened(ROUNDING, lengths);
    estimates = statistics.estimates(0);
    events = quantities.byEvent.size();
    ball = region.factors().size();
    width = typicalWidth();
    columns.addAll(quantities.byEvent);
    columns.addAll(region.factors());
    IntStream.range(0, lengths.length).forEach(k -> columns.add(Column.unit(lengths.length, k, 1)));
    weights = new double[columns.size()];
    Arrays.fill(weights, 0, events, width * width);
    Arrays.fill(weights, events, events + ball, region.z() * region.z());
    for (int k = 0; k < lengths.length; k++) {
      weights[events + ball + k] =
          Math.pow(Math.max(allowed.slack()[k], LEAST_WEIGHT * width * lengths[k]), 2);
    }
    misfit = statistics.conflict(protocol.risk(), protocol.systematic());
    if (misfit.isEmpty()) {
      search(stop);
    }
  }

  /** Returns the figure that shows that no state fits, in words. */
  Optional<String> misfit() {
    return misfit;
  }

  /**
   * Returns how much less a combination is on the nearest state than on all the region. A bound
   * gives that up, so that it is one on a real state even if that only nearly fits.
   */
  double shortfall(double[] y) {
    return Math.max(0, allowed.lowest(y) - Kernels.dot(quantities.means(nearest), y, 0));
  }

  private double typicalWidth() {
    SplittableRandom random = new SplittableRandom(0);
    double[] y =
        Arrays.stream(quantities.lengths).map(length -> random.nextGaussian() / length).toArray();
    return Math.max(
        LEAST_GAP / SHARE,
        allowed.z() * allowed.deviation(y) / Math.sqrt(y.length) + allowed.drift(y) / y.length);
  }

  private void search(BooleanSupplier stop) {
    NormalEquations equation = NormalEquations.of(columns, weights, quantities.list.size());
    double[] target = region.centre().clone();
    Kernels.add(target, -1, quantities.constants, 0);
    double[] x = new double[weights.length];
    double[] ahead = x;
    double last = Double.POSITIVE_INFINITY;
    double least = last;
    double moved = last;
    for (int step = 0, run = 0; step < MAX_STEPS && (step < 2 || !stop.getAsBoolean()); step++) {
      double[] miss = Column.residual(columns, ahead, target);
      double[] y = miss.clone();
      equation.solveInPlace(y);
      if (step % STEPS_PER_TEST == 1 && (refutes(y) || moved < LEAST_GAP * SHARE)) {
        return;
      }
      double[] next = ahead.clone();
      for (int j = 0; j < next.length; j++) {
        next[j] += weights[j] * columns.get(j).dot(y);
      }
      projectInPlace(next);
      miss = Column.residual(columns, next, target);
      y = miss.clone();
      equation.solveInPlace(y);
      double gap = Math.sqrt(Math.max(0, Kernels.dot(miss, y, 0)));
      if (gap <= least) {
        least = gap;
        nearest = Arrays.copyOf(next, events);
      }
      if (gap < SHARE) {
        return;
      }
      run = gap < last ? run + 1 : 0;
      last = gap;
      ahead = next.clone();
      Kernels.add(ahead, run / (run + 3.0), next, 0);
      Kernels.add(ahead, -run / (run + 3.0), x, 0);
      double[] change = next.clone();
      Kernels.add(change, -1, x, 0);
      moved = Math.sqrt(Kernels.dot(change, change, 0));
      x = next;
    }
  }

  private void projectInPlace(double[] x) {
    ComplexMatrix matrix =
        PauliCoefficients.ofProbabilities(quantities.lines.qudits(), 1, x).toMatrix();
    matrix = matrix.times(Math.min(1, FAR / matrix.distance(matrix.times(0))));
    System.arraycopy(
        Projection.nearestState(matrix).coefficients().probabilities(), 0, x, 0, events);
    double length = Math.sqrt(Arrays.stream(x, events, events + ball).map(u -> u * u).sum());
    for (int j = events; j < x.length; j++) {
      int k = j - events - ball;
      x[j] =
          k >= 0
              ? Doubles.constrainToRange(x[j], -allowed.slack()[k], allowed.slack()[k])
              : length > region.z() ? x[j] * region.z() / length : x[j];
    }
  }

  /** Returns whether a combination shows that no state fits, and then words the figure. */
  boolean refutes(double[] multipliers) {
    double largest = Arrays.stream(multipliers).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    double[] y =
        Arrays.stream(multipliers).map(c -> Double.isFinite(largest) ? c / largest : 0).toArray();
    double most =
        Doubles.max(Spectrum.eigenvalues(quantities.scores(0, y).toMatrix().hermitianPart()));
    if (misfit.isEmpty() && region.lowest(y) > most + Protocol.SUM_ERROR * quantities.size(y)) {
      misfit =
          leastEigenvalue()
              .or(
                  () ->
                      Optional.of(
                          String.format(
                              Locale.ROOT,
                              "one combination of the means is %s, and no state gives it more than %.7g",
                              figure(estimates.value(y), y),
                              most)));
    }
    return misfit.isPresent();
  }

  /** That is the figure to give, if the data fix the matrix and it is enough by itself. */
  private Optional<String> leastEigenvalue() {
    ComplexMatrix estimate = quantities.invert(estimates.centre()).toMatrix().hermitianPart();
    double least = Spectrum.eigenvalues(estimate)[0];
    ComplexMatrix lowest = Spectrum.map(estimate, value -> value < least + LEAST_GAP ? 1 : 0);
    return quantities
        .express(Scores.of(lowest.times(1 / lowest.trace())))
        .filter(y -> least + region.loss(y) < 0 && quantities.areComplete())
        .map(y -> "the least eigenvalue is " + figure(least, y));
  }

  private String figure(double value, double[] y) {
    double error = statistics.standardError(y);
    return error < Protocol.SUM_ERROR * quantities.size(y)
        ? String.format(Locale.ROOT, "%.7g", value)
        : String.format(
            Locale.ROOT,
            "%."
                + Math.max(4, 1 - (int) Math.floor(Math.log10(error)))
                + "f with standard error %.2g",
            value,
            error);
  }
}
