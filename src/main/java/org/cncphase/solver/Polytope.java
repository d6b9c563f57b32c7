package org.cncphase.solver;

/** The points that are the columns of a program. */
public enum Polytope {
  CNC,
  WIGNER,
  STABILIZER
}
