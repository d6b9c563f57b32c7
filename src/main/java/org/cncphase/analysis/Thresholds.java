package org.cncphase.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Scores;
import org.cncphase.solver.Gauge;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/** The noise at which a state enters a model's region. */
final class Thresholds {
  private static final int MAX_STEPS = 100;
  private static final double ROUNDING = 1e-13;

  private final DensityMatrix state;
  private final Model model;
  private final Settings settings;

  Thresholds(DensityMatrix state, Model model, Settings settings) {
    this.state = state;
    this.model = model;
    this.settings = settings;
  }

  Threshold find(boolean local) {
    Optional<Decomposition> known =
        Shortcuts.distribution(state.coefficients(), model, Settings.MIN_GAP);
    if (known.isPresent() && model != Model.WIGNER) {
      return new Threshold(new Bounds(0, 0), state.matrix().times(0), known.get());
    }
    return local && state.qudits().n() > 1 ? local() : global();
  }

  /** Global noise moves the state straight towards the centre, so one gauge gives the answer. */
  private Threshold global() {
    Gauge.Value value = gauge(settings).at(state.coefficients(), b -> b.upper() <= 1);
    Mixture mixture = mixture(state, value);
    double upper = noiseFor(mixture.gauge);
    return new Threshold(
        new Bounds(Math.min(upper, noiseFor(value.bounds().lower())), upper),
        value.face().toMatrix().hermitianPart(),
        mixture.distribution);
  }

  private static double noiseFor(double gauge) {
    return gauge <= 1 ? 0 : 1 - 1 / gauge;
  }

  /** A bound on a state's gauge, and the state's distribution after the global noise for that. */
  private record Mixture(double gauge, Decomposition distribution) {}

  private Mixture mixture(DensityMatrix noisy, Gauge.Value value) {
    if (model == Model.WIGNER) {
      double gauge = value.bounds().upper();
      WignerFunction wigner = WignerFunction.of(noisy.depolarize(noiseFor(gauge)));
      return new Mixture(
          gauge, WignerRoute.distribution(wigner, Verdicts.MAX_TOLERANCE).orElseThrow());
    }
    Gauge.Scaled scaled = value.scaled().get();
    return new Mixture(scaled.gauge(), Decomposition.unpack(scaled.distribution(), state.qudits()));
  }

  /**
   * Local noise is a mixture of Paulis, so a state once inside stays inside. Each step takes the
   * face that the state violates and moves just past the noise at which it no longer does, which is
   * a lower bound. The first state that is inside, to the tolerance, gives the upper bound.
   */
  private Threshold local() {
    // Where the path only grazes a face, the gauge moves with the square of the noise.
    Gauge gauge = gauge(settings.withGap(Math.max(Settings.MIN_GAP, settings.gap() / 100)));
    ComplexMatrix face = state.matrix().times(0);
    double lower = 0;
    double noise = 0;
    double nudge = settings.gap() / 2;
    for (int step = 0; ; step++) {
      DensityMatrix noisy = state.depolarizeLocally(noise);
      Gauge.Value value =
          gauge.at(
              noisy.coefficients(),
              b -> b.upper() <= 1 || b.upper() - b.lower() < (b.lower() - 1) / 100);
      if (value.bounds().lower() > 1 + ROUNDING) {
        lower = crossing(state, value.face(), noise);
        face = value.face().toMatrix().hermitianPart();
      } else if (value.bounds().upper() <= 1 + settings.gap() / 2) {
        return new Threshold(new Bounds(lower, noise), face, mixture(noisy, value).distribution);
      } else {
        nudge = settings.stop().getAsBoolean() ? 1 : 2 * nudge;
      }
      noise = step < MAX_STEPS ? Math.min(1, lower + nudge) : 1;
    }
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

  /** Local Cliffords and permutations commute with both kinds of noise. */
  private Gauge gauge(Settings chosen) {
    return Gauge.onSpanOf(List.of(state.coefficients()), chosen);
  }
}
