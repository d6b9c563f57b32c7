package org.cncphase.analysis;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.exact.Cyclotomic;
import org.cncphase.exact.ExactProgram;
import org.cncphase.exact.ExactState;
import org.cncphase.exact.ExactWigner;
import org.cncphase.solver.Robustness;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * A named state, whose robustness and threshold can be derived with no rounding. {@link Study}
 * takes one.
 */
public final class ClosedForms {
  private static final String SOLVER = "exact-simplex";

  private final ExactState exact;
  private final DensityMatrix state;

  /** Takes the names of the factors and the noise, and the state that they give. */
  @Internal
  public ClosedForms(
      List<String> names, BigFraction local, BigFraction noise, DensityMatrix state) {
    exact = new ExactState(names, local, noise, state);
    this.state = state;
  }

  /** Returns the state in double precision. */
  public DensityMatrix state() {
    return state;
  }

  /**
   * Returns the analysis. Its tolerance is narrowed until its rounded figures give the exact
   * verdicts. A model whose run is stopped keeps its verdict in floating point, with no closed
   * form.
   */
  Analysis analyze(List<Analyser> analysers) {
    Map<Model, Verdict> verdicts = new EnumMap<>(Model.class);
    double tolerance = Analyser.DEFAULT_TOLERANCE;
    for (Analyser analyser : analysers) {
      Verdict verdict = verdict(analyser);
      verdicts.put(analyser.model(), verdict);
      tolerance =
          verdict instanceof Verdict.Outside
              ? Math.min(tolerance, (verdict.robustness().lower() - 1) / 2)
              : tolerance;
    }
    return new Analysis(state, Math.max(Settings.MIN_GAP, tolerance), verdicts);
  }

  private Verdict verdict(Analyser analyser) {
    if (analyser.model() == Model.WIGNER) {
      Verdict function = analyser.withTolerance(Settings.MIN_GAP).analyze(state);
      return verdict(ExactWigner.norm(exact), function.decomposition(), function.witness());
    }
    Settings settings = analyser.settings(state);
    Verdict rounded = analyser.analyze(state);
    Robustness program = new Robustness(state.coefficients(), settings);
    return new ExactProgram(exact, program.orbits(), true, settings)
        .solve(rounded.decomposition().sum().packed("").terms())
        .map(
            optimum ->
                verdict(
                    optimum.value(),
                    Decomposition.unpack(program.listed(optimum.terms(), SOLVER), state.qudits()),
                    Witness.of(optimum.dual(), true)))
        .orElse(rounded);
  }

  private static Verdict verdict(Cyclotomic robustness, Decomposition terms, Witness witness) {
    if (robustness.compareToOne() == 0) {
      return new Verdict.Inside(
          Decomposition.of(terms.sum().positivePart(), terms.attribution()).withClosedForm("1"));
    }
    double value = robustness.doubleValue();
    if (value < 1 + 2 * Settings.MIN_GAP) {
      throw BadInputException.of(
          "the state is outside, with the robustness %s, but that is too near to 1 for a certificate in double precision",
          robustness);
    }
    return new Verdict.Outside(
        new Bounds(value, value), terms.withClosedForm(robustness.toString()), witness);
  }

  /** Adds the closed form to a threshold of global noise, unless the run is stopped. */
  public Threshold threshold(Analyser analyser) {
    Threshold rounded = analyser.provenThreshold(state, false);
    Optional<Cyclotomic> gauge =
        analyser.model() == Model.WIGNER
            ? Optional.of(ExactWigner.gauge(exact))
            : new ExactProgram(
                    exact,
                    SymmetryFinder.of(state.coefficients()).orbits(0),
                    false,
                    analyser.settings(state))
                .solve(rounded.distribution().sum().packed("").terms())
                .map(ExactProgram.Optimum::value);
    return gauge
        .map(ExactWigner::noiseFor)
        .map(
            noise ->
                new Threshold(
                    rounded.noise(),
                    rounded.face(),
                    rounded.distribution().withClosedForm(noise.toString())))
        .orElse(rounded);
  }
}
