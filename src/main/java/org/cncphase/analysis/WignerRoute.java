package org.cncphase.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Projection;

/** The Wigner model, whose points are an orthogonal basis, so that it needs no program. */
@Internal
public final class WignerRoute {
  private WignerRoute() {}

  /** Returns the verdict. */
  public static Verdict analyse(DensityMatrix state, double tolerance) {
    Rule rule = new Rule(state, tolerance);
    return distribution(state.coefficients(), rule)
        .<Verdict>map(Verdict.Inside::new)
        .orElseGet(
            () -> {
              Verdict bounds = bounds(state);
              return rule.showsOutside(bounds.robustness().lower(), bounds.witness().slope())
                  ? new Verdict.Outside(
                      bounds.robustness(), bounds.decomposition(), bounds.witness())
                  : bounds;
            });
  }

  /** Returns the Wigner function, and the witness that has its signs, with no verdict. */
  static Verdict bounds(DensityMatrix state) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    double[] values = wigner.values();
    double[] signs = Arrays.stream(values).map(w -> Math.signum(w) / qudits.dimension()).toArray();
    ComplexMatrix witness = WignerFunction.operator(qudits, signs).toMatrix().hermitianPart();
    return new Verdict.Undecided(
        new Bounds(wigner.norm(), wigner.norm()),
        Decomposition.ofWigner(qudits, values),
        new Witness(witness, Witness.Proof.COMPLETE));
  }

  /** Returns a nonnegative function that shows the state to be inside, if there is one. */
  static Optional<Decomposition> distribution(PauliCoefficients state, Rule rule) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    double[] values = wigner.values();
    if (wigner.norm() <= 1 + rule.margin()) {
      return Optional.of(Decomposition.ofWigner(qudits, values).positivePart());
    }
    if (rule.state().uncertainty() == 0) {
      return Optional.empty();
    }
    Optional<PhasePoint> pure = PointRecognizer.stabilizerState(state, rule.stabilizerRadius());
    if (pure.isPresent()) {
      return Optional.of(
          Decomposition.ofWigner(qudits, WignerFunction.of(pure.get().coefficients()).values())
              .positivePart());
    }
    double cut = Projection.cutToSumOne(values);
    Arrays.setAll(values, u -> Math.max(0, values[u] - cut));
    return Optional.of(Decomposition.ofWigner(qudits, values)).filter(rule::isInBall);
  }
}
