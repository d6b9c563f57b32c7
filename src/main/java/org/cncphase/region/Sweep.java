package org.cncphase.region;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Internal;
import org.cncphase.solver.SolutionStore;
import org.cncphase.state.DensityMatrix;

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
  private static final int WITNESS_STEPS = 8;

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
    Analyser chained = analyser.withStore(SolutionStore.ofNeighbours());
    List<Sample> points = new ArrayList<>();
    List<Bounds> inside = new ArrayList<>();
    Verdict before = null;
    double start = 0;
    for (double value : Arrays.stream(values).sorted().distinct().toArray()) {
      Verdict verdict = chained.analyze(family.apply(value));
      boolean in = verdict instanceof Verdict.Inside;
      if (before == null) {
        start = value;
      } else if (in != before instanceof Verdict.Inside) {
        double last = points.get(points.size() - 1).value;

        if (in) {
          start = end(chained, family, value, last, before, stop);
        } else {
          inside.add(new Bounds(start, end(chained, family, last, value, verdict, stop)));
        }
      }
      points.add(new Sample(value, verdict.key(), verdict.robustness()));
      before = verdict;
    }
    if (before instanceof Verdict.Inside) {
      inside.add(new Bounds(start, points.get(points.size() - 1).value));
    }
    return new Sweep(points, inside);
  }

  /**
   * Returns a value that is inside, next to one that is not. A witness excludes a whole stretch at
   * no cost, and the end is often just where it ceases to; bisection takes over if that is slow.
   */
  private static double end(
      Analyser analyser,
      DoubleFunction<DensityMatrix> family,
      double inside,
      double outside,
      Verdict first,
      BooleanSupplier stop) {
    double in = inside;
    double out = outside;
    Verdict verdict = first;
    double step = Math.abs(in - out);
    Analyser fine = analyser.withTolerance(FINE_TOLERANCE);
    // The ends are those of the matrices themselves, whatever their radius.
    DoubleFunction<DensityMatrix> centres = value -> family.apply(value).withUncertainty(0);
    for (int turn = 0;
        Math.abs(in - out) > precision(in, out, step) && !stop.getAsBoolean();
        turn++) {
      boolean guided = verdict.robustness().lower() > 1 + WITNESS_ERROR && turn < WITNESS_STEPS;
      if (guided) {
        out = reach(verdict.witness().operator(), family, out, in, step);
      }
      double probe =
          guided
              ? out
                  + Math.copySign(
                      Math.min(precision(out, out, step), Math.abs(in - out)) / 2, in - out)
              : (in + out) / 2;
      Verdict found = fine.analyze(centres.apply(probe));
      if (found instanceof Verdict.Inside) {
        in = probe;
      } else {
        out = probe;
        verdict = found;
      }
    }
    return in;
  }

  private static double precision(double a, double b, double step) {
    double size = Math.max(Math.abs(a), Math.abs(b));
    return Doubles.max(
        Doubles.min(PRECISION, step / 10_000, RELATIVE * size),
        Math.min(PRECISION, FINEST * step),
        16 * Math.ulp(size));
  }

  /** Bisects for the last value that a witness shows to be outside. */
  private static double reach(
      ComplexMatrix witness,
      DoubleFunction<DensityMatrix> family,
      double from,
      double to,
      double step) {
    double excluded = from;
    for (double other = to; Math.abs(other - excluded) > precision(other, excluded, step) / 4; ) {
      double middle = (excluded + other) / 2;
      if (witness.traceOfProduct(family.apply(middle).matrix()) > 1 + WITNESS_ERROR) {
        excluded = middle;
      } else {
        other = middle;
      }
    }
    return excluded;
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
