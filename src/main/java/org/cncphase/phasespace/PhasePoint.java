package org.cncphase.phasespace;

import java.util.List;
import java.util.OptionalInt;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * A point (Omega, gamma) of the CNC phase space, held as generators and their values. Its operator
 * is A = d^-n times the sum over b in Omega of omega^(-gamma(b)) T_b.
 *
 * <p>Every instance is a true CNC point: the constructors refuse anything else. Points are equal
 * when their generators are, so one operator has many descriptions.
 */
public sealed interface PhasePoint permits Cone, LinearPoint {
  /** Returns the system. */
  Qudits qudits();

  /** Returns gamma(a) if a is in Omega. Takes a time polynomial in n. */
  OptionalInt valueOf(PauliLabel a);

  /** Lists every member of Omega once, with its value. There can be up to d^(2n). */
  List<PauliValue> members();

  /** Returns the coefficients Tr(A T_a): omega^gamma(a) on Omega, and 0 elsewhere. */
  default PauliCoefficients coefficients() {
    DensityMatrix.checkSize(qudits());
    double[] cos = Zd.cosines(qudits().d());
    double[] sin = Zd.sines(qudits().d());
    double[] re = new double[qudits().labelCount()];
    double[] im = new double[re.length];
    for (PauliValue member : members()) {
      re[member.label().index()] = cos[member.value()];
      im[member.label().index()] = sin[member.value()];
    }
    return PauliCoefficients.copyOf(qudits(), re, im);
  }

  /** Returns the operator A as a dense matrix. */
  default ComplexMatrix operator() {
    return coefficients().toMatrix();
  }
}
