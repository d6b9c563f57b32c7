package org.cncphase.analysis;

import com.google.common.primitives.ImmutableIntArray;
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
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Robustness;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ExactFactor;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Bounded;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * A named state, whose robustness and threshold can be derived with no rounding. {@link Study}
 * takes one.
 */
public final class ClosedForms {
  private static final String SOLVER = "exact-simplex";

  private final ExactState exact;
  private final DensityMatrix state;

  /** Takes the factors and the noise, and the state that they give. */
  @Internal
  public ClosedForms(
      List<ExactFactor> factors, BigFraction local, BigFraction noise, DensityMatrix state) {
    exact = new ExactState(factors, local, noise, state);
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
  Result analyze(List<Analyser> analysers) {
    Map<Model, Certificate> found = new EnumMap<>(Model.class);
    analysers.forEach(analyser -> found.put(analyser.model(), certificate(analyser)));
    double margin =
        found.values().stream()
            .filter(one -> !one.closedForm().isEmpty() && one.floor().log() > 0)
            .mapToDouble(one -> (one.bounds().lower() - 1) / 2)
            .reduce(Analyser.DEFAULT_TOLERANCE, Math::min);
    Rule rule = new Rule(Math.max(Settings.MIN_GAP, margin));
    return Result.judged(ProductState.of(state), rule, rule.margin(), found).checked(rule);
  }

  private Certificate certificate(Analyser analyser) {
    Model model = analyser.model();
    Settings settings = analyser.settings(state);
    Route route = new Route(ProductState.of(state), settings);
    Certificate found =
        model == Model.WIGNER
            ? route.wigner()
            : analyser.certify(route, settings, false, Optional.empty());
    Pieces matrix = Pieces.unsplit(route.state);
    Certificate rounded = Views.onMatrix(found, false, route.pieces, 0, model, matrix);
    Upper terms = rounded.blocks().get(0).upper();
    if (model == Model.WIGNER) {
      return certificate(
          ExactWigner.norm(exact), terms, rounded.floor().lower(matrix, Points.WIGNER), matrix);
    }
    Robustness program = new Robustness(state.coefficients(), settings);
    Optional<ExactProgram.Optimum> optimum =
        new ExactProgram(exact, program.orbits(), true, settings)
            .solve(terms.sum().get().packed("").terms());
    if (optimum.isEmpty()) {
      return Views.onMatrix(
          found, found.logUpper() <= Settings.MIN_GAP, route.pieces, 0, model, matrix);
    }
    Bounded solved =
        Bounded.of(
            new Solution(program.listed(optimum.get().terms(), SOLVER), optimum.get().dual(), true),
            state.coefficients());
    return certificate(optimum.get().value(), solved.upper(), solved.lower(), matrix);
  }

  private static Certificate certificate(
      Cyclotomic robustness, Upper terms, Lower witness, Pieces matrix) {
    boolean one = robustness.compareToOne() == 0;
    double value = one ? 1 : robustness.doubleValue();
    if (!one && value < 1 + 2 * Settings.MIN_GAP) {
      throw BadInputException.of(
          "the state is outside, with the robustness %s, but that is too near to 1 for a certificate in double precision",
          robustness);
    }
    PointSum sum = terms.sum().get();
    Upper upper =
        Upper.listed(
            value,
            terms.from(),
            Decomposition.listed(one ? sum.positivePart() : sum),
            terms.solver());
    ImmutableIntArray all = matrix.everything();
    return new Certificate(
        List.of(new Certificate.Block(List.of(all), upper)),
        Certificate.Floor.of(matrix, all, new Lower(value, witness.kind(), witness.witness()), 0),
        0,
        false,
        robustness.toString());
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
    Optional<Decomposition> exactly =
        gauge.map(g -> rounded.distribution().withClosedForm(ExactWigner.noiseFor(g).toString()));
    return new Threshold(rounded.noise(), rounded.face(), exactly.orElse(rounded.distribution()));
  }
}
