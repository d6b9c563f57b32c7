package org.cncphase.circuit;

/** A text format of circuits. They give some names different meanings. */
public enum Dialect {
  /** Stim's format, extended to qudits. */
  STIM,
  /** The format of sdim. */
  CHP,
  /**
   * Stim's format as tsim reads it, where a tag can name a non-Clifford gate and a detector is its
   * bare parity.
   */
  TSIM,
  /** OpenQASM 2, and the OpenQASM 3 that Qiskit exports. */
  QASM
}
