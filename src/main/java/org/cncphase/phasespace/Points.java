package org.cncphase.check;

/** The sets of points that the checker knows. */
public enum Points {
  CNC,
  WIGNER,
  STABILIZER
}
