package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Scores;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.Gauge;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.PointSum;

/**
 * The noise at which a state enters a model's region. For a rounded state the bounds hold for its
 * whole ball, unless it is inside as it is.
 */
final class Thresholds {
  private static final int MAX_STEPS = 100;

  /** A gauge or a noise is known no more closely in double precision. */
  private static final double ROUNDING = 1e-13;

  private final Analyser analyser;
  private final DensityMatrix state;
  private final Model model;
  private final Settings settings;

  Thresholds(DensityMatrix state, Analyser analyser) {
    this.state = state;
    this.analyser = analyser;
    model = analyser.model();
    settings = analyser.settings(state);
  }

  Threshold find(boolean local) {
    Optional<Decomposition> inside =
        state.uncertainty() > 0
            ? Optional.of(analyser.decide(state))
                .filter(verdict -> verdict instanceof Verdict.Inside)
                .map(Verdict::decomposition)
            : new MatrixBounder(settings.withGap(Settings.MIN_GAP))
                .withoutProgram(state.coefficients())
                .map(
                    upper ->
                        Decomposition.of(
                            upper.sum().get().positivePart(), Attribution.of(upper.solver())));
    if (inside.isPresent()) {
      return new Threshold(new Bounds(0, 0), state.matrix().times(0), inside.get());
    }
    return local && state.qudits().n() > 1 ? local() : global();
  }

  /** Bounds how much more gauge a state of the ball can have, by paying for each line by itself. */
  static double reserve(DensityMatrix state) {
    return state.uncertainty() * Math.pow(state.qudits().dimension(), 1.5);
  }

  /** Global noise moves the state straight towards the centre, so one gauge gives the answer. */
  private Threshold global() {
    PauliCoefficients coefficients = state.coefficients();
    Gauge.Value value =
        Gauge.onSpanOf(List.of(coefficients), settings).at(coefficients, b -> b.upper() <= 1);
    Mixture mixture = mixture(state, value, reserve(state));
    double upper = noiseFor(mixture.gauge);
    double lower = noiseFor(value.bounds().lower() - state.uncertainty() * value.face().slope());
    return new Threshold(
        new Bounds(Math.min(lower, upper), upper),
        value.face().toMatrix().hermitianPart(),
        mixture.distribution);
  }

  /**
   * No point has a negative probability, so a state that is stretched until it has one is outside.
   */
  Depth depth() {
    double unit =
        Math.max(
            Depth.LEAST,
            (1 - state.qudits().d() * Doubles.min(state.coefficients().probabilities())) / 2);
    PauliCoefficients far = PauliCoefficients.of(Depth.stretched(state, unit));
    Gauge.Value value = Gauge.onSpanOf(List.of(far), settings).at(far, b -> b.upper() <= 1);
    Optional<Gauge.Scaled> scaled =
        model == Model.WIGNER ? Optional.empty() : Optional.of(value.scaled().apply(0));
    double upper =
        unit * Math.max(1, scaled.map(Gauge.Scaled::gauge).orElse(value.bounds().upper()));
    double lower = unit * value.bounds().lower() - state.uncertainty() * value.face().slope();
    return new Depth(
        new Bounds(Doubles.constrainToRange(lower, 0, upper), upper + reserve(state)),
        value.face().toMatrix().hermitianPart(),
        scaled.map(found -> Decomposition.unpack(found.distribution(), state.qudits())));
  }

  private static double noiseFor(double gauge) {
    return gauge <= 1 ? 0 : 1 - 1 / gauge;
  }

  /** A bound on a state's gauge, and the state's distribution after the global noise for that. */
  private record Mixture(double gauge, Decomposition distribution) {}

  private Mixture mixture(DensityMatrix noisy, Gauge.Value value, double reserve) {
    if (model == Model.WIGNER) {
      double gauge = value.bounds().upper() + reserve;
      double[] values = WignerFunction.of(noisy.depolarize(noiseFor(gauge))).values();
      return new Mixture(
          gauge,
          Decomposition.of(
              PointSum.ofWigner(state.qudits(), values).positivePart(),
              Attribution.of(Expansion.NONE)));
    }
    Gauge.Scaled scaled = value.scaled().apply(reserve);
    return new Mixture(scaled.gauge(), Decomposition.unpack(scaled.distribution(), state.qudits()));
  }

  /**
   * Local noise is a mixture of Paulis, so a state once inside stays inside. Each step takes the
   * face that the state violates and moves just past the noise at which it no longer does, which is
   * a lower bound. The first state that is inside, to the tolerance, gives the upper bound.
   */
  private Threshold local() {
    Threshold centre = local(1);
    return reserve(state) == 0 ? centre : widened(centre, local(Math.max(0, 1 - reserve(state))));
  }

  private Threshold widened(Threshold centre, Threshold deeper) {
    Scores face = Scores.of(centre.face());
    return new Threshold(
        new Bounds(
            crossing(face, 0, 1 + state.uncertainty() * face.slope()), deeper.noise().upper()),
        centre.face(),
        deeper.distribution());
  }

  /** Returns the noise at which the gauge falls to a level. */
  private Threshold local(double level) {
    // Where the path only grazes a face, the gauge moves with the square of the noise.
    Gauge gauge = gauge(settings.withGap(Math.max(Settings.MIN_GAP, settings.gap() / 100)));
    Scores face =
        new Scores(Lines.of(state.qudits()), 0, new double[Lines.of(state.qudits()).eventCount()]);
    double crossed = 0;
    double noise = 0;
    double nudge = settings.gap() / 2;
    for (int step = 0; ; step++) {
      DensityMatrix noisy = state.depolarizeLocally(noise);
      Gauge.Value value =
          gauge.at(
              noisy.coefficients(),
              b -> b.upper() <= level || b.upper() - b.lower() < (b.lower() - level) / 100);
      if (value.bounds().lower() > level + ROUNDING) {
        face = value.face();
        crossed = crossing(face, noise, level);
      } else if (value.bounds().upper() <= level + settings.gap() / 2) {
        return new Threshold(
            new Bounds(crossed, noise),
            face.toMatrix().hermitianPart(),
            mixture(noisy, value, 0).distribution);
      } else {
        nudge = settings.stop().getAsBoolean() ? 1 : 2 * nudge;
      }
      noise = step < MAX_STEPS ? Math.min(1, crossed + nudge) : 1;
    }
  }

  /**
   * Bisects for a noise at which the face is still above a level, and just beyond which it is not.
   */
  private double crossing(Scores face, double from, double level) {
    // The face's value is a polynomial in 1 - p, with a term for each number of qudits acted on.
    Lines lines = face.lines();
    double[] probabilities = state.coefficients().probabilities();
    double[] polynomial = new double[state.qudits().n() + 1];
    for (int line = 0; line < lines.count(); line++) {
      PauliLabel a = lines.statement(line * lines.d()).label();
      int weight =
          (int)
              IntStream.range(0, a.qudits().n())
                  .filter(
                      k -> a.z(k) + a.x(k) > 0 && !state.origin().subject().inputs().contains(k))
                  .count();
      for (int e = line * lines.d(); e < (line + 1) * lines.d(); e++) {
        polynomial[weight] += face.ofEvent(e) * probabilities[e];
      }
    }
    PolynomialFunction value = new PolynomialFunction(polynomial);
    double violated = from;
    double satisfied = 1;
    while (satisfied - violated > ROUNDING) {
      double middle = (violated + satisfied) / 2;
      if (value.value(1 - middle) > level + ROUNDING / 10) {
        violated = middle;
      } else {
        satisfied = middle;
      }
    }
    return violated;
  }

  /** A Clifford that fixes the state with and without some local noise fixes it with any. */
  private Gauge gauge(Settings chosen) {
    return Gauge.onSpanOf(
        List.of(state.coefficients(), state.depolarizeLocally(0.1).coefficients()), chosen);
  }
}
