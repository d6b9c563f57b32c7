package org.cncphase.region;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Internal;
import org.cncphase.solver.SolutionStore;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The robustness along a family of states, and the stretches of it that are inside.
 *
 * <pre>{@code
 * DensityMatrix rho = States.h().tensorPower(3);
 * Sweep sweep = Sweep.of(Analyser.of(Model.CNC), g -> rho.after(Channel.damping(g)), 0, 0.25, 0.5, 0.75, 1);
 * }</pre>
 *
 * <p>A stretch, or a gap in one, that holds none of the values is missed.
 *
 * @param points the result at each value, in ascending order
 * @param inside the stretches; each end is inside, and is one of the values or within 1e-6 of a
 *     state that is not
 */
public record Sweep(List<Sample> points, List<Bounds> inside) {
  private static final double PRECISION = 4e-7;
  // The usual tolerance would blur an end at which the robustness rises slowly.
  private static final double FINE_TOLERANCE = 1e-10;

  /** A witness that exceeds 1 by more than this rounding error shows a state to be outside. */
  private static final double WITNESS_ERROR = 1e-12;

  /**
   * With less robustness than this ten precisions beyond an end, the tolerance can have moved it.
   */
  private static final double GRAZING = 2e-9;

  // An end near 0 is found to four digits, down to this share of the grid's step.
  private static final double RELATIVE = 4e-5;
  private static final double FINEST = 1e-7;
  private static final int FREE_STEPS = 5;

  /**
   * The result at one value.
   *
   * @param value the parameter
   * @param verdict inside, outside or undecided
   * @param robustness the bounds
   */
  public record Sample(double value, String verdict, Bounds robustness) {}

  /** Copies the lists. */
  public Sweep {
    points = List.copyOf(points);
    inside = List.copyOf(inside);
  }

  /**
   * Analyses the state at each value, starting from the solution at the one before, and refines the
   * ends of the stretches.
   */
  public static Sweep of(
      Analyser analyser, DoubleFunction<DensityMatrix> family, double... values) {
    return of(analyser, family, () -> false, values);
  }

  /** Like the other {@code of}. The ends are refined only until the run is stopped. */
  @Internal
  public static Sweep of(
      Analyser analyser,
      DoubleFunction<DensityMatrix> family,
      BooleanSupplier stop,
      double... values) {
    Rows rows = new Rows(analyser, family, stop);
    Arrays.stream(values).sorted().distinct().forEach(rows::add);
    return rows.sweep();
  }

  /** A sweep that takes its values one by one, in ascending order. */
  @Internal
  public static final class Rows {
    private final Analyser analyser;
    private final DoubleFunction<DensityMatrix> family;
    private final BooleanSupplier stop;
    private final List<Sample> points = new ArrayList<>();
    private final List<Bounds> inside = new ArrayList<>();
    private @Nullable Probe before;
    private double start;

    public Rows(Analyser analyser, DoubleFunction<DensityMatrix> family, BooleanSupplier stop) {
      this.analyser = analyser.withStore(SolutionStore.ofNeighbours());
      this.family = family;
      this.stop = stop;
    }

    public void add(double value) {
      DensityMatrix state = family.apply(value);
      Probe now = new Probe(value, state, analyser.analyze(state));
      if (before == null) {
        start = value;
      } else if (now.isInside() && !before.isInside()) {
        start = end(analyser, family, now, before, stop);
      } else if (!now.isInside() && before.isInside()) {
        inside.add(new Bounds(start, end(analyser, family, before, now, stop)));
      }
      points.add(new Sample(value, now.verdict.key(), now.verdict.robustness()));
      before = now;
    }

    /** Returns the sweep so far. */
    public Sweep sweep() {
      return new Sweep(
          points,
          before == null || !before.isInside()
              ? inside
              : FluentIterable.from(inside).append(new Bounds(start, before.value)).toList());
    }
  }

  private record Probe(double value, DensityMatrix state, Verdict verdict) {
    boolean isInside() {
      return verdict instanceof Verdict.Inside;
    }
  }

  /**
   * Returns a value that is inside, next to one that is not. The face that the nearest state
   * outside violates is a smooth function of the value, known on every state so far. Each step goes
   * to where interpolation puts its root; bisection takes over if that is slow.
   */
  private static double end(
      Analyser analyser,
      DoubleFunction<DensityMatrix> family,
      Probe inside,
      Probe outside,
      BooleanSupplier stop) {
    List<Probe> seen = Lists.newArrayList(inside, outside);
    double in = inside.value;
    Probe out = outside;
    double step = Math.abs(in - out.value);
    Analyser fine = analyser.withTolerance(FINE_TOLERANCE);
    // The bracket is never wider than bisection would leave it, but for some steps that are free.
    double widest = step * (1 << FREE_STEPS);
    while (Math.abs(in - out.value) > precision(in, out.value, step) && !stop.getAsBoolean()) {

      double root = root(seen, in, out);
      widest /= 2;
      double least =
          Math.min(
              Math.abs(in - out.value) / 2,
              Math.max(precision(root, root, step) / 2, Math.abs(in - out.value) - widest));
      // A root next to an end is passed by a little, which closes the bracket.
      double value =
          Doubles.constrainToRange(
              root,
              Math.min(in, out.value) + least,
              Math.max(Math.min(in, out.value) + least, Math.max(in, out.value) - least));

      // The ends are those of the matrices themselves, whatever their radius.
      DensityMatrix state = family.apply(value).withUncertainty(0);
      // The witness shows a state to be outside by far less than the tolerance.
      Verdict verdict = fine.analyze(state);
      Probe probe =
          new Probe(
              value,
              state,
              verdict instanceof Verdict.Inside
                      && out.verdict.robustness().lower() > 1 + WITNESS_ERROR
                      && out.verdict.witness().operator().traceOfProduct(state.matrix())
                          > 1 + WITNESS_ERROR
                  ? out.verdict
                  : verdict);
      seen.add(probe);
      in = probe.isInside() ? value : in;
      out = probe.isInside() ? out : probe;
    }
    return in;
  }

  /**
   * Interpolates the face through the three nearest states that are not on it. With no root between
   * the ends, returns their middle.
   */
  private static double root(List<Probe> seen, double in, Probe out) {
    double middle = (in + out.value) / 2;
    if (out.verdict.robustness().lower() <= 1 + WITNESS_ERROR) {
      return middle;
    }
    ComplexMatrix face = out.verdict.witness().operator();
    ToDoubleFunction<Probe> excess = probe -> face.traceOfProduct(probe.state.matrix()) - 1;
    List<Probe> near =
        seen.stream()
            .filter(
                probe ->
                    probe.value == out.value
                        || Math.abs(excess.applyAsDouble(probe)) > WITNESS_ERROR)
            .sorted(Comparator.comparingDouble(probe -> Math.abs(probe.value - middle)))
            .limit(3)
            .toList();
    if (near.size() < 2) {
      return middle;
    }
    UnivariateFunction curve =
        new PolynomialFunctionLagrangeForm(
            near.stream().mapToDouble(Probe::value).toArray(),
            near.stream().mapToDouble(excess).toArray());
    return curve.value(in) * curve.value(out.value) < 0
        ? new BrentSolver(0, Math.abs(in - out.value) * 1e-9, 0)
            .solve(1000, curve, Math.min(in, out.value), Math.max(in, out.value))
        : middle;
  }

  private static double precision(double a, double b, double step) {
    double size = Math.max(Math.abs(a), Math.abs(b));
    return Doubles.max(
        Doubles.min(PRECISION, step / 10_000, RELATIVE * size),
        Math.min(PRECISION, FINEST * step),
        16 * Math.ulp(size));
  }

  /**
   * Returns the ends, other than those of the range, just beyond which the robustness is still
   * hardly above 1. There the family only grazes the boundary, and the true end may lie well inside
   * the stretch.
   */
  @Internal
  public List<Double> grazingEnds(Analyser analyser, DoubleFunction<DensityMatrix> family) {
    double first = points.get(0).value;
    double last = points.get(points.size() - 1).value;
    List<Double> grazing = new ArrayList<>();
    for (Bounds stretch : inside) {
      for (int side : new int[] {-1, 1}) {
        double end = side < 0 ? stretch.lower() : stretch.upper();
        double step =
            2 * Math.max(PRECISION * Math.min(1, last - first), precision(end, end, last - first));
        double beyond = end + 10 * side * step;
        if (stretch.upper() - stretch.lower() > step
            && first < beyond
            && beyond < last
            && analyser
                    .withTolerance(FINE_TOLERANCE)
                    .analyze(family.apply(beyond).withUncertainty(0))
                    .robustness()
                    .lower()
                < 1 + GRAZING) {
          grazing.add(end);
        }
      }
    }
    return grazing;
  }
}
