package org.cncphase.analysis;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;

/** The Wigner model, whose points are a basis, so that it needs no program. */
@Internal
public final class WignerRoute {
  private static final double NEGLIGIBLE = 1e-15;

  private WignerRoute() {}

  /** Returns the verdict. Its terms are built on demand, since there can be half a million. */
  public static Verdict analyse(DensityMatrix state, double tolerance) {
    Qudits qudits = state.qudits();
    WignerFunction wigner = WignerFunction.of(state);
    double[] values = wigner.values();
    double norm = wigner.norm();
    if (!Verdicts.showsOutside(norm, tolerance)) {
      double total = Arrays.stream(values).filter(w -> w > NEGLIGIBLE).sum();
      Arrays.setAll(values, u -> Math.max(0, values[u]) / total);
      return new Verdict.Inside(decomposition(qudits, values));
    }
    double[] signs = Arrays.stream(values).map(w -> Math.signum(w) / qudits.dimension()).toArray();
    ComplexMatrix witness = WignerFunction.operator(qudits, signs).toMatrix().hermitianPart();
    return new Verdict.Outside(
        new Bounds(norm, norm),
        decomposition(qudits, values),
        new Witness(witness, Witness.Proof.COMPLETE));
  }

  private static Decomposition decomposition(Qudits qudits, double[] values) {
    int[] support =
        IntStream.range(0, values.length).filter(u -> Math.abs(values[u]) > NEGLIGIBLE).toArray();
    List<Term> terms =
        Lists.transform(
            Ints.asList(support),
            u -> new Term(values[u], LinearPoint.wigner(PauliLabel.ofIndex(qudits, u))));
    double[] weights = Arrays.stream(support).mapToDouble(u -> values[u]).toArray();
    return new Decomposition(qudits, Collections.unmodifiableList(terms), weights, List.of());
  }
}
