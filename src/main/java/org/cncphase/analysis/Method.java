package org.cncphase.analysis;

/** A route to a verdict. */
public enum Method {
  /** Column generation with an exact search of the phase space. */
  SEARCH,
  /** One linear program over all vertices; for small systems only. */
  FULL
}
