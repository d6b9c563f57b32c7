package org.cncphase.solver;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.base.Parallel;
import org.cncphase.lp.FirstOrder;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.BareCones;
import org.cncphase.search.Scores;
import org.cncphase.symmetry.Orbits;
import org.jspecify.annotations.Nullable;

/**
 * Points as columns of unit length, with a row for each event and a last row for the trace. A
 * column holds a point's probabilities less 1/d, averaged over the group. Lengths and angles are
 * then those of the operators, and a column is just a list of events.
 */
final class PointMatrix implements FirstOrder.Operator {
  private static final int ENTRIES_PER_TASK = 150_000;

  // A Wigner point has an event on every line. Beyond so many, one Fourier transform of all Wigner
  // points is quicker than their lists.
  private static final int MAX_LISTED_LINES = 1000;

  private final Orbits orbits;
  private final boolean signed;
  private final int threads;
  private final List<Listed> columns;
  private final double[] scales;

  // The columns that go by that transform.
  private final int[] transformed;

  // 1 if there are any, since they then make the first task.
  private final int first;
  // The first column of each task. Their number does not depend on the threads.
  private final int[] starts;

  /** A point with its events. Points of one orbit are equal. */
  static final class Listed {
    final PackedPoint point;
    private final char[] events;
    // The label of a Wigner point whose events are not listed, or -1.
    private final int wigner;
    private final int squaredLength;
    private final long fingerprint;

    Listed(PackedPoint point, Orbits orbits) {
      this.point = point;
      Lines lines = orbits.lines();
      wigner = lines.count() > MAX_LISTED_LINES ? point.wignerLabel(lines) : -1;
      int[] all = wigner >= 0 && orbits.isTrivial() ? new int[0] : point.events(lines);
      events = new char[wigner >= 0 ? 0 : all.length];
      for (int i = 0; i < events.length; i++) {
        events[i] = (char) all[i];
      }
      // A relaxation has columns that repeat one event.
      int times = events.length > 1 && events[0] == events[1] ? events.length : 1;
      squaredLength = wigner >= 0 ? lines.count() : times * events.length;
      for (int i = 0; i < all.length; i++) {
        all[i] = orbits.least(all[i]);
      }
      fingerprint = all.length == 0 ? wigner : BareCones.fingerprint(all);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Listed that && fingerprint == that.fingerprint;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(fingerprint);
    }
  }

  /** Without {@code signed}, the row of the trace is zero. */
  PointMatrix(List<Listed> columns, Orbits orbits, boolean signed, int threads) {
    this.columns = columns;
    this.orbits = orbits;
    this.signed = signed;
    this.threads = threads;
    scales = new double[columns.size()];
    long entries = 0;
    for (int j = 0; j < scales.length; j++) {
      entries += columns.get(j).events.length;
      scales[j] = 1 / Math.sqrt(1 + columns.get(j).squaredLength);
    }
    transformed =
        IntStream.range(0, scales.length).filter(j -> columns.get(j).wigner >= 0).toArray();
    first = Math.min(1, transformed.length);
    starts =
        new int
            [1
                + Integer.highestOneBit(
                    Ints.constrainToRange((int) (entries / ENTRIES_PER_TASK), 1, 8))];
    long done = 0;
    for (int j = 0, task = 1; j < scales.length; j++) {
      done += columns.get(j).events.length;
      for (; task < starts.length && done * (starts.length - 1) >= task * entries; task++) {
        starts[task] = j + 1;
      }
    }
    starts[starts.length - 1] = scales.length;
  }

  List<Listed> columns() {
    return columns;
  }

  /** Returns the factor by which each column was brought to unit length, which is its cost. */
  @Override
  public double[] costs() {
    return scales;
  }

  @Override
  public boolean isSigned() {
    return signed;
  }

  @Override
  public double[] times(double[] x) {
    List<double[]> parts =
        Parallel.map(
            threads,
            first + starts.length - 1,
            task -> task < first ? sumOfTransformed(x) : sum(x, task - first));
    double[] sum = parts.get(0);
    for (int task = 1; task < parts.size(); task++) {
      Kernels.add(sum, 1, parts.get(task), 0);
    }
    centre(sum);
    if (!orbits.isTrivial()) {
      System.arraycopy(orbits.average(sum), 0, sum, 0, sum.length - 1);
    }
    return sum;
  }

  private double[] sum(double[] x, int task) {
    double[] sum = new double[orbits.lines().eventCount() + 1];
    for (int j = starts[task]; j < starts[task + 1]; j++) {
      if (x[j] != 0) {
        add(sum, x[j] * scales[j], columns.get(j).events);
      }
    }
    return sum;
  }

  /** Leaves the trace to {@link #sum}. */
  private double[] sumOfTransformed(double[] x) {
    Lines lines = orbits.lines();
    double[] weights = new double[lines.qudits().labelCount()];
    for (int j : transformed) {
      weights[columns.get(j).wigner] += x[j] * scales[j];
    }
    return Arrays.copyOf(
        WignerFunction.operator(lines.qudits(), weights).probabilities(), lines.eventCount() + 1);
  }

  private void add(double[] sum, double weight, char[] events) {
    for (char event : events) {
      sum[event] += weight;
    }
    sum[sum.length - 1] += signed ? weight : 0;
  }

  /** Makes the entries of each line sum to zero. */
  void centre(double[] byEvent) {
    int d = orbits.lines().d();
    double share = 1.0 / d;
    for (int start = 0; start + d <= byEvent.length; start += d) {
      double total = 0;
      for (int e = start; e < start + d; e++) {
        total += byEvent[e];
      }
      for (int e = start; e < start + d; e++) {
        byEvent[e] -= share * total;
      }
    }
  }

  /** Takes a vector that is centred and constant on orbits, as those of {@link #times} are. */
  @Override
  public double[] transposeTimes(double[] y) {
    double[] products = new double[scales.length];
    Parallel.forEach(
        threads,
        first + starts.length - 1,
        task -> {
          if (task < first) {
            scoreTransformed(y, products);
          } else {
            score(y, task - first, products);
          }
        });
    return products;
  }

  private void score(double[] y, int task, double[] products) {
    for (int j = starts[task]; j < starts[task + 1]; j++) {
      if (columns.get(j).wigner < 0) {
        products[j] = scales[j] * (y[y.length - 1] + total(y, columns.get(j).events));
      }
    }
  }

  private void scoreTransformed(double[] y, double[] products) {
    double[] all = scores(orbits.lines(), y).ofWignerPoints();
    for (int j : transformed) {
      products[j] = scales[j] * all[columns.get(j).wigner];
    }
  }

  private static double total(double[] y, char[] events) {
    double a = 0;
    double b = 0;
    int i = 0;
    for (; i + 1 < events.length; i += 2) {
      a += y[events[i]];
      b += y[events[i + 1]];
    }
    return a + b + (i < events.length ? y[events[i]] : 0);
  }

  /** Returns the score of each point. */
  double[] scores(double[] y) {
    double[] scores = transposeTimes(y);
    Kernels.divide(scores, scores, scales);
    return scores;
  }

  /** Returns scores as a vector over the rows. */
  static double[] vector(Scores scores) {
    double[] y = new double[scores.lines().eventCount() + 1];
    Arrays.setAll(y, e -> e + 1 < y.length ? scores.ofEvent(e) : scores.constant());
    return y;
  }

  /** The inverse of {@link #vector}. */
  static Scores scores(Lines lines, double[] y) {
    return new Scores(lines, y[y.length - 1], Arrays.copyOf(y, y.length - 1));
  }
}
