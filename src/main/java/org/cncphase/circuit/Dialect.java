package org.cncphase.circuit;

/** A text format of circuits. The two give some names different meanings. */
public enum Dialect {
  /** Stim's format, extended to qudits. */
  STIM,
  /** The format of sdim. */
  CHP
}
