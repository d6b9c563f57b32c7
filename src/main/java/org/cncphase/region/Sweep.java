package org.cncphase.region;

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
import org.cncphase.solver.Journal;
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
  private static final double FINE_TOLERANCE = 1e-9;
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
    return of(analyser, family, true, () -> false, values);
  }

  /**
   * Like the other {@code of}. The ends are refined only if that is wanted, and until the run is
   * stopped.
   */
  @Internal
  public static Sweep of(
      Analyser analyser,
      DoubleFunction<DensityMatrix> family,
      boolean refine,
      BooleanSupplier stop,
      double... values) {
    Analyser chained = analyser.withJournal(Journal.ofNeighbours());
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
        BooleanSupplier enough = () -> !refine || stop.getAsBoolean();
        if (in) {
          start = end(chained, family, value, last, before, enough);
        } else {
          inside.add(new Bounds(start, end(chained, family, last, value, verdict, enough)));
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
    double precision =
        Math.max(
            Math.min(PRECISION, Math.abs(in - out) / 1000),
            8 * Math.ulp(Math.abs(in) + Math.abs(out)));
    for (int step = 0; Math.abs(in - out) > precision && !stop.getAsBoolean(); step++) {
      boolean exact = family.apply(out).uncertainty() <= FINE_TOLERANCE;
      boolean guided = exact && verdict instanceof Verdict.Outside && step < WITNESS_STEPS;
      if (guided) {
        out = reach(verdict.witness().operator(), family, out, in, precision / 4);
      }
      double probe =
          guided
              ? out + Math.copySign(Math.min(precision, Math.abs(in - out)) / 2, in - out)
              : (in + out) / 2;
      Verdict found =
          (exact ? analyser.withTolerance(FINE_TOLERANCE) : analyser).analyze(family.apply(probe));
      if (found instanceof Verdict.Inside) {
        in = probe;
      } else {
        out = probe;
        verdict = found;
      }
    }
    return in;
  }

  /** Bisects for the last value that a witness shows to be outside. */
  private static double reach(
      ComplexMatrix witness,
      DoubleFunction<DensityMatrix> family,
      double from,
      double to,
      double precision) {
    double excluded = from;
    for (double other = to; Math.abs(other - excluded) > precision; ) {
      double middle = (excluded + other) / 2;
      if (witness.traceOfProduct(family.apply(middle).matrix()) > 1 + FINE_TOLERANCE) {
        excluded = middle;
      } else {
        other = middle;
      }
    }
    return excluded;
  }
}
