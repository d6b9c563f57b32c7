package org.cncphase.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Ceiling;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.PointSum;

/**
 * Checks one model's threshold: the face below its lower bound, and the distribution at its upper.
 */
final class ThresholdCheck {
  /** How far below the stated bound the face may first exclude the state. */
  private static final double GLOBAL_SLACK = 1e-7;

  /** Where local noise only grazes the face, a rounding error counts with its square root. */
  private static final double LOCAL_SLACK = 1e-5;

  /** The least slack that is tried, and the rounding error of a noisy matrix. */
  private static final double LEAST_SLACK = 1e-13;

  private static final double MATRIX_ERROR = 1e-15;

  /**
   * Well above what a distribution misses in double precision, and within what a state may be off.
   */
  private static final double STRETCH = 1e-9;

  final CertificateCheck check;
  private final ThresholdAnalysis analysis;
  private final Threshold threshold;
  private final DensityMatrix noisy;

  ThresholdCheck(ThresholdAnalysis analysis, Rule rule, Settings settings) {
    this.analysis = analysis;
    threshold = requireNonNull(analysis.thresholds().get(Model.of(settings.model())));
    double upper = threshold.noise().upper();
    noisy = upper == 0 ? analysis.state() : analysis.withNoise(upper).withUncertainty(0);
    check = new CertificateCheck(ProductState.of(noisy), rule, settings);
  }

  /**
   * Returns bounds on the noise that hold with no tolerance, and the verdict without noise by a
   * rule.
   */
  Proven proven(Rule own) {
    Bounds stated = threshold.noise();
    if (!check.claims.fit(noisy.qudits(), threshold.distribution(), threshold.face())
        || !check.of(new Verdict.Inside(threshold.distribution())).holds()) {
      return new Proven(Verdict.Kind.UNDECIDED.key(), new Bounds(0, 1));
    }
    check.claims.expect(
        threshold.face().distance(threshold.face().adjoint()) <= Rule.ROUNDING,
        "the face is not Hermitian");
    double outside =
        stated.lower() == 0
            ? 0
            : check
                .ceiling(new Prover(noisy.matrix(), check.settings), threshold.face(), false)
                .map(this::excluded)
                .orElse(0.0);
    boolean inside =
        stated.upper() == 0 && check.proven(own).verdict().equals(Verdict.Kind.INSIDE.key());
    return new Proven(
        (outside > 0 ? Verdict.Kind.OUTSIDE : inside ? Verdict.Kind.INSIDE : Verdict.Kind.UNDECIDED)
            .key(),
        new Bounds(outside, enough(stated.upper())));
  }

  /** Returns a noise, just below the stated one, at which the face excludes the state. */
  private double excluded(Ceiling face) {
    double stated = threshold.noise().lower();
    double allowed = analysis.local() ? LOCAL_SLACK : GLOBAL_SLACK;
    double outside = 0;
    for (double back = allowed; back > LEAST_SLACK && stated > back; back /= 10) {
      DensityMatrix below = analysis.withNoise(stated - back);
      outside =
          face.lower().applyAsDouble(below.matrix(), below.uncertainty() + MATRIX_ERROR) > 1
              ? stated - back
              : outside;
    }
    check.claims.expect(
        stated - outside <= allowed + LEAST_SLACK,
        "the face does not exclude the state at the noise %.10g",
        stated);
    return outside;
  }

  /**
   * Returns a noise at which the state is inside with no tolerance. More noise q scales the gauge
   * by 1 - q, or by at most 1 - q^n if it is local. That is weak, so the solver is asked for
   * distributions of slightly stretched states, which leave room for what they miss.
   */
  private double enough(double noise) {
    Settings settings = check.settings;
    double more =
        Math.pow(
            1 - 1 / gauge(check.statedUpper()), analysis.local() ? 1.0 / noisy.qudits().n() : 1);
    double bound = Math.min(1, noise + (1 - noise) * more * (1 + STRETCH));
    Analyser analyser =
        Analyser.of(Model.of(settings.model()))
            .withTolerance(Settings.MIN_GAP)
            .withThreads(settings.threads())
            .withStop(settings.stop());
    for (double step = Analyser.DEFAULT_TOLERANCE;
        noise + 10 * step < bound && analysis.local() && MatrixBounder.isQuick(noisy.qudits());
        step *= 10) {
      DensityMatrix beyond = analysis.withNoise(noise + step);
      ComplexMatrix stretched =
          beyond.matrix().times(1 + STRETCH).plus(beyond.depolarize(1).matrix().times(-STRETCH));
      if (analyser.decide(DensityMatrix.of(stretched)) instanceof Verdict.Inside found
          && new Prover(stretched, settings)
              .fit(found.distribution().sum())
              .filter(fit -> gauge(fit.upper()) < 1 + STRETCH / 2)
              .isPresent()) {
        return noise + step;
      }
    }
    return bound;
  }

  /**
   * A line that a distribution misses, and that costs c in the robustness, costs at most c d / 2 in
   * the gauge.
   */
  private double gauge(double upper) {
    return 1 + Math.max(0, upper - 1) * noisy.qudits().d() / 2;
  }

  /**
   * Checks a gauge: the face excludes the state stretched by the lower bound, and the distribution
   * rebuilds it at the upper.
   */
  void check(Depth depth) {
    DensityMatrix state = analysis.state();
    double scale = depth.gauge().upper() - Thresholds.reserve(state);
    if (!(scale >= Depth.LEAST / 2
        && depth.face().distance(depth.face().adjoint()) <= Rule.ROUNDING)) {
      check.claims.expect(false, "the gauge is too small, or its face is not Hermitian");
      return;
    }
    ComplexMatrix edge = Depth.stretched(state, scale);
    PointSum terms =
        depth
            .distribution()
            .map(Decomposition::sum)
            .orElseGet(
                () ->
                    PointSum.ofWigner(
                            state.qudits(), WignerFunction.of(PauliCoefficients.of(edge)).values())
                        .positivePart());
    Prover prover = new Prover(edge, check.settings);
    check.claims.expect(
        Doubles.min(terms.weights()) >= 0
            && terms.firstNot(check.settings.model()::contains) < 0
            && prover
                .fit(terms)
                .filter(
                    fit -> (gauge(fit.upper()) - 1) * scale <= GLOBAL_SLACK * Math.max(1, scale))
                .isPresent(),
        "the distribution does not show the gauge to be at most %.10g",
        depth.gauge().upper());
    double below = depth.gauge().lower() - GLOBAL_SLACK * Math.max(1, depth.gauge().lower());
    if (below > 0) {
      check
          .ceiling(prover, depth.face(), false)
          .ifPresent(
              face ->
                  check.claims.expect(
                      face.lower()
                              .applyAsDouble(
                                  Depth.stretched(state, below),
                                  (state.uncertainty() + MATRIX_ERROR) / below)
                          > 1,
                      "the face does not show the gauge to be at least %.10g",
                      depth.gauge().lower()));
    }
  }
}
