package org.cncphase.analysis;

import org.cncphase.base.Internal;

/**
 * How a result came about. Each text is empty if it is not known or does not apply.
 *
 * @param solver what gave the terms
 * @param closedForm the optimum, if it was derived in closed form
 * @param lowerFrom where the lower bound comes from, in words
 * @param upperFrom the same for the upper bound
 */
@Internal
public record Attribution(String solver, String closedForm, String lowerFrom, String upperFrom) {
  /** Returns the attribution of terms from a solver. */
  public static Attribution of(String solver) {
    return new Attribution(solver, "", "", "");
  }
}
