package org.cncphase.analysis;

import java.util.Arrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;

/** The Wigner model, whose points are a basis, so that it needs no program. */
@Internal
public final class WignerRoute {

  private WignerRoute() {}

  /** Returns the verdict. */
  public static Verdict analyse(DensityMatrix state, double tolerance) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    double[] values = wigner.values();
    double norm = wigner.norm();
    if (!Verdicts.showsOutside(norm, tolerance)) {
      double total = Arrays.stream(values).filter(w -> w > PackedTerm.NEGLIGIBLE).sum();
      Arrays.setAll(values, u -> Math.max(0, values[u]) / total);
      return new Verdict.Inside(Decomposition.ofWigner(qudits, values));
    }
    double[] signs = Arrays.stream(values).map(w -> Math.signum(w) / qudits.dimension()).toArray();
    ComplexMatrix witness = WignerFunction.operator(qudits, signs).toMatrix().hermitianPart();
    return new Verdict.Outside(
        new Bounds(norm, norm),
        Decomposition.ofWigner(qudits, values),
        new Witness(witness, Witness.Proof.COMPLETE));
  }
}
