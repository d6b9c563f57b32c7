package org.cncphase.phasespace;

/** A family of phase-space points. */
public enum Family {
  /** Every CNC point, the maximally mixed state included. */
  ALL,
  /** The vertices of the CNC polytope. */
  VERTICES,
  /** The pure stabilizer states. */
  STABILIZER
}
