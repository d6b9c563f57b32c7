package org.cncphase.lp;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A primal-dual interior-point method (Mehrotra's predictor and corrector, with Gondzio's extra
 * correctors) whose columns may change between solves.
 *
 * <p>The dual iterate is always strictly feasible. Since y = 0 is, new columns that cut the iterate
 * off are met by shrinking y, which gives a warm start.
 */
public final class InteriorPoint {
  private static final int MAX_ITERATIONS = 60;
  private static final double[] SLIVERS = {1e-4, 1e-6};

  // Iterates stay strictly feasible: steps end short of the boundary, and slacks above rounding.
  private static final double STEP_SHARE = 0.99;
  private static final double LEAST_SLACK = 1e-14;
  // A warm start needs room to move, so y backs away from the boundary: by a share of the gap for
  // new columns, and by a fixed share when weights are held still.
  private static final double BACK_OFF = 0.3;
  private static final double SLIVER_BACK_OFF = 1e-3;
  // A step stalls unless it brings the error below this share of the least so far.
  private static final double PROGRESS = 0.95;
  // Rounding does not explain a stall at a larger error than this.
  private static final double ROUNDING_STALL = 1e-4;
  // Aiming no lower than this share of the target keeps the dual central.
  private static final double LOWEST_AIM = 0.3;
  // A corrector aims at longer steps. It costs a solve, so it is tried only if the two steps sum to
  // well under 2, and kept only if it gains.
  private static final double CORRECTOR_STRETCH = 0.3;
  private static final double ENOUGH_REACH = 1.8;
  private static final double LEAST_GAIN = 0.02;

  private final double[] b;
  // Its matrix is the largest thing in memory, and a run may end before it is needed.
  private final Supplier<NormalEquations> normal;
  private final BooleanSupplier stop;
  private final double[] y;
  private List<Column> columns = List.of();
  private double[] x = new double[0];
  private double[] s = new double[0];
  // The part of each weight that is held still; x is the rest.
  private double[] fixed = new double[0];
  private double[] theta = new double[0];

  // The dual pays half of the sum of these prices times (g.y)^2, for these columns g.
  private List<Column> priced = List.of();
  private double[] prices = new double[0];

  /** Starts a program with no columns. */
  public InteriorPoint(double[] b, int threads, BooleanSupplier stop) {
    this.b = b.clone();
    this.stop = stop;
    normal = Suppliers.memoize(() -> new NormalEquations(b.length, threads));
    y = new double[b.length];
  }

  /** Returns the weight of a column. The weights satisfy A x = b only approximately. */
  public double weight(int column) {
    return x[column] + fixed[column];
  }

  /** Returns 1 - a.y for a column. */
  public double slack(int column) {
    return s[column];
  }

  /** Returns a copy of y. */
  public double[] dual() {
    return y.clone();
  }

  /**
   * Makes the program quadratic: the dual maximises b.y - y Q y / 2, where Q is the sum of g g^T
   * times its price, and A x misses b by Q y.
   */
  public void charge(List<Column> factors, double[] newPrices) {
    priced = factors;
    prices = newPrices;
  }

  /** Keeps the columns with the given indices, in that order, and appends more. */
  public void update(int[] kept, List<Column> added) {
    Kernels.add(x, 1, fixed, 0);
    double cost = Math.max(1, Kernels.oneNorm(x));
    double ownGap = x.length == 0 ? 1 : Kernels.dot(x, s, 0) / cost;
    List<Column> all = new ArrayList<>(kept.length + added.size());
    double[] weights = new double[kept.length + added.size()];
    for (int j = 0; j < kept.length; j++) {
      all.add(columns.get(kept[j]));
      weights[j] = x[kept[j]];
    }
    all.addAll(added);
    columns = all;
    x = weights;
    s = new double[x.length];
    theta = new double[x.length];
    fixed = new double[x.length];
    double highest = 1;
    for (Column column : added) {
      highest = Math.max(highest, column.dot(y));
    }
    double gap = 1 - 1 / highest + ownGap;
    recentre((1 - BACK_OFF * Math.min(1, gap)) / highest, gap * cost / x.length);
  }

  /** Moves to near a solution that another method has found, to about a relative gap. */
  public void startFrom(double[] weights, double[] dual, double gap) {
    x = weights.clone();
    fixed = new double[x.length];
    System.arraycopy(dual, 0, y, 0, y.length);
    double highest = columns.stream().mapToDouble(column -> column.dot(y)).reduce(1, Math::max);
    recentre((1 - gap) / highest, gap * Math.max(1, Kernels.oneNorm(x)) / x.length);
  }

  /** Shrinks y, and raises each product x_j s_j to at least mu. */
  private void recentre(double shrink, double mu) {
    Arrays.setAll(y, i -> y[i] * shrink);
    for (int j = 0; j < x.length; j++) {
      s[j] = Math.max(1 - columns.get(j).dot(y), LEAST_SLACK);
      x[j] = Math.max(x[j], mu / s[j]);
    }
  }

  /**
   * Iterates until the duality gap plus the residual, relative to the cost, is at most the target,
   * or until that stops improving.
   *
   * <p>If the optimum has weights near both 1 and 1e-8, the normal equations lose the small ones to
   * rounding. Holding all but a sliver of the large weights still brings the scales together.
   */
  public void solve(double target) {
    for (double sliver : SLIVERS) {
      if (iterate(target) || stop.getAsBoolean()) {
        return;
      }
      for (int j = 0; j < x.length; j++) {
        double total = weight(j);
        x[j] = Math.min(total, sliver);
        fixed[j] = total - x[j];
      }
      recentre(1 - SLIVER_BACK_OFF, SLIVER_BACK_OFF * sliver);
    }
    iterate(target);
  }

  /**
   * Like {@link #solve}, but holds no weights still: for programs whose weights have every scale.
   */
  public void approach(double target) {
    iterate(target);
  }

  /** Takes a few more steps towards the optimum, however close it is. */
  public void advance(int steps) {
    iterate(0, steps);
  }

  private boolean iterate(double target) {
    return iterate(target, MAX_ITERATIONS);
  }

  /** Returns whether the target was reached, or is too far off for rounding to be the cause. */
  private boolean iterate(double target, int most) {
    double[] rest = Column.residual(columns, fixed, b);
    double least = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int iteration = 0; iteration < most && stalls < 4; iteration++) {
      double[] residual = Column.residual(columns, x, rest);
      for (int k = 0; k < prices.length; k++) {
        priced.get(k).addTo(residual, -prices[k] * priced.get(k).dot(y));
      }
      double moving = Kernels.dot(x, s, 0);
      double gap = moving + Kernels.dot(fixed, s, 0);
      double error =
          (gap + Kernels.oneNorm(residual))
              / Math.max(1, Kernels.oneNorm(x) + Kernels.oneNorm(fixed));
      stalls = error < PROGRESS * least ? 0 : stalls + 1;
      least = Math.min(least, error);
      if (error <= target || !step(residual, target * moving / gap)) {
        return error <= target;
      }
    }
    return least > ROUNDING_STALL;
  }

  private boolean step(double[] residual, double target) {
    int count = x.length;
    double[] change = new double[count];
    Kernels.divide(theta, x, s);
    for (int j = 0; j < count; j++) {
      change[j] = -x[j] * s[j];
    }

    List<Column> all =
        priced.isEmpty() ? columns : ImmutableList.copyOf(Iterables.concat(columns, priced));
    if (!normal.get().factor(all, Doubles.concat(theta, prices), stop)) {
      return false;
    }
    Direction affine = new Direction(residual, change);
    double gap = Kernels.dot(x, s, 0);
    double predicted = 0;
    for (int j = 0; j < count; j++) {
      predicted += affine.product(j, affine.primalStep, affine.dualStep);
    }
    double ratio = predicted / gap;
    double aim = Math.max(gap * ratio * ratio * ratio, Math.min(LOWEST_AIM * target, gap / 2));
    double mu = aim / count;
    for (int j = 0; j < count; j++) {
      change[j] += mu - affine.dx[j] * affine.ds[j];
    }
    Direction direction = centred(new Direction(residual, change), residual, change, mu);
    if (!Double.isFinite(Kernels.dot(direction.dx, direction.ds, 0))) {
      return false;
    }
    Kernels.add(x, direction.primalStep, direction.dx, 0);
    Kernels.add(s, direction.dualStep, direction.ds, 0);
    Kernels.add(y, direction.dualStep, direction.dy, 0);
    return true;
  }

  /** Lengthens the step by pulling outlying products x_j s_j towards mu. */
  private Direction centred(Direction start, double[] residual, double[] change, double mu) {
    Direction direction = start;
    int correctors = b.length >= 200 ? 2 : 0;
    for (int k = 0; k < correctors && direction.reach() < ENOUGH_REACH; k++) {
      double primal = Math.min(1, direction.primalStep + CORRECTOR_STRETCH);
      double dual = Math.min(1, direction.dualStep + CORRECTOR_STRETCH);
      for (int j = 0; j < change.length; j++) {
        double product = direction.product(j, primal, dual);
        change[j] +=
            Math.max(-10 * mu, Doubles.constrainToRange(product, mu / 10, 10 * mu) - product);
      }
      Direction corrected = new Direction(residual, change);
      if (corrected.reach() < direction.reach() + LEAST_GAIN) {
        break;
      }
      direction = corrected;
    }
    return direction;
  }

  /** The Newton direction that removes the residual and changes each x_j s_j as given. */
  private final class Direction {
    final double[] dx = new double[x.length];
    final double[] ds = new double[x.length];
    final double[] dy;
    final double primalStep;
    final double dualStep;

    Direction(double[] residual, double[] change) {
      Kernels.divide(dx, change, s);
      dy = Column.residual(columns, dx, residual);
      normal.get().solveInPlace(dy);
      Column.products(columns, dy, -1, ds);
      for (int j = 0; j < dx.length; j++) {
        dx[j] -= theta[j] * ds[j];
      }
      double primal = stepWithin(x, dx);
      double dual = stepWithin(s, ds);
      // A quadratic term ties the two residuals together.
      primalStep = priced.isEmpty() ? primal : Math.min(primal, dual);
      dualStep = priced.isEmpty() ? dual : primalStep;
    }

    double reach() {
      return primalStep + dualStep;
    }

    double product(int j, double primal, double dual) {
      return (x[j] + primal * dx[j]) * (s[j] + dual * ds[j]);
    }
  }

  /** Returns the longest step, at most 1, that stays a little short of the boundary. */
  private static double stepWithin(double[] values, double[] direction) {
    double step = 2;
    for (int j = 0; j < values.length; j++) {
      if (values[j] + step * direction[j] < 0) {
        step = -values[j] / direction[j];
      }
    }
    return Math.min(1, STEP_SHARE * step);
  }
}
