package org.cncphase.simulation;

/** The paper's two sampling algorithms, and the exact method. */
public enum Algorithm {
  /**
   * Algorithm 1 if every input has a nonnegative Wigner function, otherwise Algorithm 2, and the
   * exact method if that has no distribution either.
   */
  AUTO,
  /** Algorithm 2, on CNC points. */
  CNC,
  /** Algorithm 1, on Wigner points; odd d only. */
  WIGNER,
  /** A state vector on the qudits that hold magic, for any input; exponential in their number. */
  EXACT
}
