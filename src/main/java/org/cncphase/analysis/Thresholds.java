package org.cncphase.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.search.Scores;
import org.cncphase.solver.Bracket;
import org.cncphase.solver.Gauge;
import org.cncphase.solver.Polytope;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/** The noise at which a state enters a model's region. */
final class Thresholds {
  private static final int MAX_STEPS = 100;
  private static final double ROUNDING = 1e-13;

  private Thresholds() {}

  /** Global noise moves the state straight towards the centre, so one gauge gives the answer. */
  static Bounds global(DensityMatrix state, Settings settings) {
    if (isAlwaysInside(state, settings)) {
      return new Bounds(0, 0);
    }
    Bracket gauge = gauge(state, settings).at(state.coefficients(), b -> b.upper() <= 1).bounds();
    return new Bounds(noiseFor(gauge.lower()), noiseFor(gauge.upper()));
  }

  private static double noiseFor(double gauge) {
    return gauge <= 1 ? 0 : 1 - 1 / gauge;
  }

  /**
   * Local noise is a mixture of Paulis, so a state once inside stays inside. Each step takes the
   * face that the state violates and moves just past the noise at which it no longer does, which is
   * a lower bound. The first state that is inside, to the tolerance, gives the upper bound.
   */
  static Bounds local(DensityMatrix state, Settings settings) {
    if (state.qudits().n() == 1) {
      return global(state, settings);
    }
    // Where the path only grazes a face, the gauge moves with the square of the noise.
    Gauge gauge = gauge(state, settings.withGap(Math.max(Settings.MIN_GAP, settings.gap() / 100)));
    double lower = 0;
    double noise = 0;
    double nudge = settings.gap() / 2;
    for (int step = 0; step < MAX_STEPS && noise < 1; step++) {
      Gauge.Value value =
          gauge.at(
              state.depolarizeLocally(noise).coefficients(),
              b -> b.upper() <= 1 || b.upper() - b.lower() < (b.lower() - 1) / 100);
      if (value.bounds().lower() > 1 + ROUNDING) {
        lower = crossing(state, value.face(), noise);
      } else if (value.bounds().upper() <= 1 + settings.gap() / 2) {
        return new Bounds(lower, noise);
      } else if (settings.stop().getAsBoolean()) {
        break;
      } else {
        nudge *= 2;
      }
      noise = lower + nudge;
    }
    return new Bounds(lower, 1);
  }

  /** Bisects for a noise at which the face is still violated, and just beyond which it is not. */
  private static double crossing(DensityMatrix state, Scores face, double from) {
    // The face's value is a polynomial in 1 - p, with a term for each number of qudits acted on.
    Lines lines = face.lines();
    double[] probabilities = state.coefficients().probabilities();
    double[] polynomial = new double[state.qudits().n() + 1];
    for (int line = 0; line < lines.count(); line++) {
      PauliLabel a = lines.statement(line * lines.d()).label();
      int weight =
          (int) IntStream.range(0, a.qudits().n()).filter(k -> a.z(k) + a.x(k) > 0).count();
      for (int e = line * lines.d(); e < (line + 1) * lines.d(); e++) {
        polynomial[weight] += face.ofEvent(e) * probabilities[e];
      }
    }
    PolynomialFunction value = new PolynomialFunction(polynomial);
    double violated = from;
    double satisfied = 1;
    while (satisfied - violated > 1e-13) {
      double middle = (violated + satisfied) / 2;
      if (value.value(1 - middle) > 1 + ROUNDING / 10) {
        violated = middle;
      } else {
        satisfied = middle;
      }
    }
    return violated;
  }

  private static boolean isAlwaysInside(DensityMatrix state, Settings settings) {
    return settings.polytope() == Polytope.CNC && state.qudits().n() == 1;
  }

  /** Local Cliffords and permutations commute with both kinds of noise. */
  private static Gauge gauge(DensityMatrix state, Settings settings) {
    return Gauge.onSpanOf(List.of(state.coefficients()), settings);
  }
}
