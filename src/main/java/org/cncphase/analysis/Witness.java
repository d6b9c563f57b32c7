package org.cncphase.analysis;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;

/**
 * A Hermitian Y with |Tr(Y A)| at most 1 on every point A of a model, so that Tr(Y rho) bounds the
 * robustness of any state from below.
 *
 * @param operator Y
 * @param proof how the bound on all points was shown
 */
public record Witness(ComplexMatrix operator, Proof proof) {
  /** The kinds of proof. The verifier repeats either by branch and bound against the value 1. */
  public enum Proof {
    /** A complete search found the best point, and Y was divided by its value. */
    COMPLETE,
    /** Y was divided by a bound from relaxed clique problems, which no point need reach. */
    RELAXED
  }

  /** Returns the identity, which shows that robustness is at least 1. */
  public static Witness identity(Qudits qudits) {
    return new Witness(ComplexMatrix.identity(qudits.dimension()), Proof.COMPLETE);
  }
}
