package org.cncphase.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.PackedTerm;
import org.cncphase.state.DensityMatrix;

/** The Wigner model, whose points are a basis, so that it needs no program. */
@Internal
public final class WignerRoute {

  private WignerRoute() {}

  /** Returns the verdict. */
  public static Verdict analyse(DensityMatrix state, double tolerance) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    Optional<Decomposition> distribution = distribution(wigner, tolerance);
    if (distribution.isPresent()) {
      return new Verdict.Inside(distribution.get());
    }
    double[] values = wigner.values();
    double norm = wigner.norm();
    double[] signs = Arrays.stream(values).map(w -> Math.signum(w) / qudits.dimension()).toArray();
    ComplexMatrix witness = WignerFunction.operator(qudits, signs).toMatrix().hermitianPart();
    return new Verdict.Outside(
        new Bounds(norm, norm),
        Decomposition.ofWigner(qudits, values),
        new Witness(witness, Witness.Proof.COMPLETE));
  }

  /** Returns the positive part of the function, normalised, if the rest is within the tolerance. */
  static Optional<Decomposition> distribution(WignerFunction wigner, double tolerance) {
    if (Verdicts.showsOutside(wigner.norm(), tolerance)) {
      return Optional.empty();
    }
    double[] values = wigner.values();
    double total = Arrays.stream(values).filter(w -> w > PackedTerm.NEGLIGIBLE).sum();
    Arrays.setAll(values, u -> Math.max(0, values[u]) / total);
    return Optional.of(Decomposition.ofWigner(wigner.qudits(), values));
  }
}
