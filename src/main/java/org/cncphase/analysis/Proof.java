package org.cncphase.analysis;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Fit;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/** Proves what it can from one model's certificate, and holds the claims to that. */
final class Proof {
  /**
   * Well above what a distribution misses in double precision, and within what a state may be off.
   */
  private static final double STRETCH = 1e-9;

  private final Rule rule;
  private final DensityMatrix state;
  private final Model model;
  private final Settings settings;
  private final Prover prover;
  private final Claims claims;

  // What is proven so far: bounds for the matrix, a lower bound for its whole ball, and whether a
  // mixture agrees with its numbers.
  private double lower = 1;
  private double upper = Double.POSITIVE_INFINITY;
  private double lowerOnBall = 1;
  private boolean agrees;

  // What the result rests on besides the certificate.
  final List<String> assumptions = new ArrayList<>();
  private double gauge = Double.POSITIVE_INFINITY;
  private boolean finished = true;

  Proof(Rule rule, Model model, int threads, BooleanSupplier stop) {
    this.rule = rule;
    this.model = model;
    state = rule.state();
    double gap =
        Doubles.constrainToRange(rule.margin() / 50, Settings.MIN_GAP, Analyser.DEFAULT_TOLERANCE);
    settings = Settings.quiet(model, gap, threads, stop);
    prover = Prover.of(model, state, threads, stop);
    claims = new Claims(rule, model);
  }

  Verification verification() {
    return new Verification(claims.problems(), finished, rule.tolerance());
  }

  /** Returns the bounds, and the verdict that they give at a tolerance. */
  Proven proven(double tolerance) {
    String verdict =
        lowerOnBall > 1 + tolerance
            ? "outside"
            : upper <= 1 + 2 * tolerance + 1e-9 || agrees ? "inside" : "undecided";
    return new Proven(verdict, new Bounds(lower, Math.max(lower, upper)));
  }

  Proof of(Verdict verdict) {
    if (!claims.fit(verdict.decomposition(), verdict.witness().operator())) {
      return this;
    }
    claims.checkFigures(verdict);
    if (verdict instanceof Verdict.Inside) {
      inside(verdict.decomposition());
      return this;
    }
    take(verdict.decomposition());
    boolean searched = take(verdict.witness());
    if (claims.problems().isEmpty()) {
      Bounds stated = verdict.robustness();
      claims.expect(
          upper <= stated.upper() * (1 + 1e-6),
          "the terms prove the upper bound %.10g, not the stated %.10g",
          upper,
          stated.upper());
      claims.expect(
          !searched || !(verdict instanceof Verdict.Outside) || lowerOnBall > 1,
          "the verdict is outside, but the witness does not exclude every state within the radius");
    }
    return this;
  }

  /**
   * A small error in each probability can hide a large one in the robustness. If what the
   * distribution misses is too much to pay for line by line, the solver is asked for a full
   * certificate, which is checked like any other.
   */
  private void inside(Decomposition distribution) {
    Optional<Fit> fit = take(distribution);
    if (!claims.problems().isEmpty() || fit.isEmpty()) {
      return;
    }
    gauge = gauge(fit.get());
    agrees = rule.agreesWith(distribution.toMatrix());
    if (claims.holdInside(fit.get(), distribution)) {
      return;
    }
    // Files saved without their numbers claim no more than this.
    if (state.origin().source().isEmpty() && fit.get().distance() <= state.uncertainty()) {
      assumptions.add(
          "a mixture within the radius shows the state to be inside; the file lacks the numbers that it should agree with, so that is not proven");
      return;
    }
    boolean quick = Reach.isQuick(state.qudits());
    Verdict full =
        model == Model.WIGNER
            ? WignerRoute.bounds(state)
            : new Route(rule, model, settings)
                .solve(
                    b ->
                        !quick
                            && (b.upper() < claims.mostInside() - 2e-9
                                || b.lower() > claims.mostInside() + 1e-7),
                    null);
    take(full.decomposition());
    take(full.witness());
    claims.expect(
        lower <= claims.mostInside(),
        "the verdict is inside, but the robustness is at least %.7g",
        lower);
    finished = upper <= claims.mostInside() || lower > claims.mostInside();
  }

  private Optional<Fit> take(Decomposition terms) {
    Optional<Fit> fit = prover.fit(state, terms);
    fit.ifPresent(found -> upper = Math.min(upper, found.upper()));
    if (claims.problems().isEmpty()) {
      claims.expect(fit.isPresent(), "a term is not a point of this model");
    }
    return fit;
  }

  private boolean take(Witness witness) {
    Optional<Ceiling> ceiling = ceiling(witness.operator(), true);
    ceiling.ifPresent(
        found -> {
          lower = Math.max(lower, found.lower().applyAsDouble(state.matrix(), 0.0));
          lowerOnBall =
              Math.max(
                  lowerOnBall, found.lower().applyAsDouble(state.matrix(), state.uncertainty()));
        });
    return ceiling.isPresent();
  }

  /**
   * Returns the result of a complete search that finds no point above 1, or that is the checker's.
   */
  private Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
    Optional<Ceiling> ceiling = prover.ceiling(witness, absolute);
    finished &= ceiling.isPresent();
    return ceiling.filter(
        found ->
            claims.expect(
                    found.highest() <= 1 + Verifier.WITNESS_SLACK,
                    "the witness exceeds 1: it reaches %.10g on a point",
                    found.highest())
                || prover instanceof Prover.Independent);
  }

  /**
   * Checks a threshold, whose distribution is for this proof's state, and returns the noise below
   * which its face excludes the state without noise.
   */
  Proven of(Threshold threshold, ThresholdAnalysis analysis, double tolerance) {
    DoubleFunction<DensityMatrix> withNoise = analysis::withNoise;
    boolean local = analysis.local();
    Bounds stated = threshold.noise();
    double outside = 0;
    if (claims.fit(threshold.distribution(), threshold.face())) {
      of(new Verdict.Inside(threshold.distribution()));
    }
    boolean inside = finished && claims.problems().isEmpty();
    Optional<Ceiling> ceiling =
        inside && stated.lower() > 0 ? ceiling(threshold.face(), false) : Optional.empty();
    if (ceiling.isPresent()) {
      // Where local noise only grazes the face, a rounding error counts with its square root.
      double allowed = local ? 1e-5 : 1e-7;
      for (double back = allowed; back > 1e-13 && stated.lower() > back; back /= 10) {
        DensityMatrix noisy = withNoise.apply(stated.lower() - back);
        boolean excluded =
            ceiling.get().lower().applyAsDouble(noisy.matrix(), noisy.uncertainty() + 1e-15) > 1;
        outside = excluded ? stated.lower() - back : outside;
      }
      claims.expect(
          stated.lower() - outside <= 1.01 * allowed,
          "the face does not exclude the state at the noise %.10g",
          stated.lower());
    }
    boolean asItIs = inside && stated.upper() == 0 && proven(tolerance).verdict().equals("inside");
    return new Proven(
        outside > 0 ? "outside" : asItIs ? "inside" : "undecided",
        new Bounds(outside, inside ? enough(analysis, stated.upper(), gauge) : 1));
  }

  /**
   * Returns a noise at which the state is inside with no tolerance, given its gauge at another.
   * More noise q scales the gauge by 1 - q, or by at most 1 - q^n if it is local. That is weak, so
   * the solver is asked for distributions of slightly stretched states, which leave room for their
   * rest.
   */
  private double enough(ThresholdAnalysis analysis, double noise, double known) {
    double more =
        Math.pow(Math.max(0, 1 - 1 / known), analysis.local() ? 1.0 / state.qudits().n() : 1);
    double bound = Math.min(1, noise + (1 - noise) * more * (1 + STRETCH));
    Analyser analyser =
        Analyser.of(model)
            .withTolerance(Settings.MIN_GAP)
            .withThreads(settings.threads())
            .withStop(settings.stop());
    for (double step = Analyser.DEFAULT_TOLERANCE;
        noise + 10 * step < bound && analysis.local() && Reach.isQuick(state.qudits());
        step *= 10) {
      DensityMatrix noisy = analysis.withNoise(noise + step);
      DensityMatrix stretched =
          DensityMatrix.of(
              noisy.matrix().times(1 + STRETCH).plus(noisy.depolarize(1).matrix().times(-STRETCH)));
      if (analyser.decide(stretched) instanceof Verdict.Inside found
          && prover
              .fit(stretched, found.distribution())
              .filter(fit -> gauge(fit) < 1 + STRETCH / 2)
              .isPresent()) {
        return noise + step;
      }
    }
    return bound;
  }

  /** A line of the rest that costs c in the robustness costs at most c d / 2 in the gauge. */
  private double gauge(Fit distribution) {
    return 1 + Math.max(0, distribution.upper() - 1) * state.qudits().d() / 2;
  }
}
