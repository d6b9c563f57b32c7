package org.cncphase.simulation;

/** The paper's two sampling algorithms. */
public enum Algorithm {
  /** Algorithm 1 if every input has a nonnegative Wigner function, and otherwise Algorithm 2. */
  AUTO,
  /** Algorithm 2, on CNC points. */
  CNC,
  /** Algorithm 1, on Wigner points; odd d only. */
  WIGNER
}
