package org.cncphase.phasespace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.base.Internal;
import org.cncphase.state.PauliCoefficients;

/** Tells whether an operator is a CNC point. */
public final class PointRecognizer {
  private PointRecognizer() {}

  /**
   * Returns the point whose Pauli coefficients are these, each to the tolerance, if there is one.
   */
  public static Optional<PhasePoint> recognize(PauliCoefficients coefficients, double tolerance) {
    Qudits qudits = coefficients.qudits();
    int d = qudits.d();
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    List<PauliValue> members = new ArrayList<>();
    for (int a = 0; a < qudits.labelCount(); a++) {
      double re = coefficients.re(a);
      double im = coefficients.im(a);
      if (Math.hypot(re, im) > tolerance || a == 0) {
        int value =
            a == 0 ? 0 : Math.floorMod(Math.round(Math.atan2(im, re) * d / (2 * Math.PI)), d);
        if (!(Math.hypot(re - cos[value], im - sin[value]) <= tolerance)) {
          return Optional.empty();
        }
        members.add(new PauliValue(PauliLabel.ofIndex(qudits, a), value));
      }
    }
    return new Closure(qudits, members)
        .point()
        .filter(point -> point.size().equals(BigInteger.valueOf(members.size())))
        .filter(point -> new HashSet<>(point.members()).containsAll(members));
  }

  /** Returns the point if it is a pure stabilizer state. */
  @Internal
  public static Optional<PhasePoint> stabilizerState(
      PauliCoefficients coefficients, double tolerance) {
    return recognize(coefficients, tolerance)
        .filter(point -> point instanceof Cone cone && cone.isStabilizerState());
  }
}
