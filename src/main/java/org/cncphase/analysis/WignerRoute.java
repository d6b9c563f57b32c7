package org.cncphase.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.PackedTerm;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/** The Wigner model, whose points are an orthogonal basis, so that it needs no program. */
@Internal
public final class WignerRoute {
  private WignerRoute() {}

  /** Returns the verdict. */
  public static Verdict analyse(DensityMatrix state, double tolerance) {
    Rule rule = new Rule(state, tolerance);
    Optional<Decomposition> itself = Shortcuts.distribution(rule, Model.WIGNER);
    if (itself.isPresent()) {
      return new Verdict.Inside(itself.get());
    }
    Verdict bounds = bounds(state);
    if (rule.showsOutside(bounds.robustness().lower(), bounds.witness().slope())) {
      return new Verdict.Outside(bounds.robustness(), bounds.decomposition(), bounds.witness());
    }
    return AgreeingMixture.find(
            rule,
            bounds.decomposition(),
            Settings.quiet(Model.WIGNER, rule.margin(), 1, () -> false))
        .<Verdict>map(Verdict.Inside::new)
        .orElse(bounds);
  }

  /**
   * Returns the certificate for a verdict that a file states, since files hold none in this model.
   */
  public static Verdict stated(DensityMatrix state, double tolerance, String verdict) {
    Verdict found = analyse(state, tolerance);
    if (verdict.equals("inside") && state.uncertainty() > 0 && !(found instanceof Verdict.Inside)) {
      return new Verdict.Inside(Decomposition.nearestWigner(state.coefficients()));
    }
    return verdict.equals("undecided") ? bounds(state) : found;
  }

  /** Returns the Wigner function, and the witness that has its signs, with no verdict. */
  static Verdict bounds(DensityMatrix state) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    double[] values = wigner.values();
    // Where the function is 0, the mean sign gives the witness that rounding changes least.
    double[] signs =
        Arrays.stream(values)
            .map(w -> Math.abs(w) > PackedTerm.NEGLIGIBLE ? Math.signum(w) : 0)
            .toArray();
    double mean =
        state.uncertainty() + state.origin().doubt() == 0
            ? 0
            : Arrays.stream(signs).filter(sign -> sign != 0).average().orElseThrow();
    Arrays.setAll(signs, u -> (signs[u] == 0 ? mean : signs[u]) / qudits.dimension());
    ComplexMatrix witness = WignerFunction.operator(qudits, signs).toMatrix().hermitianPart();
    return new Verdict.Undecided(
        new Bounds(wigner.norm(), wigner.norm()),
        Decomposition.ofWigner(qudits, values),
        new Witness(witness, Witness.Proof.COMPLETE));
  }

  /** Returns a nonnegative function that shows the state to be inside, if there is one. */
  static Optional<Decomposition> distribution(PauliCoefficients state, Rule rule) {
    WignerFunction wigner = WignerFunction.of(state);
    return wigner.norm() <= 1 + rule.margin()
        ? Optional.of(Decomposition.ofWigner(state.qudits(), wigner.values()).positivePart())
        : Optional.empty();
  }
}
