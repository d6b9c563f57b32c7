package org.cncphase.analysis;

import org.cncphase.phasespace.PhasePoint;

/**
 * One term of a decomposition.
 *
 * @param weight the coefficient, of either sign
 * @param point the phase-space point
 */
public record Term(double weight, PhasePoint point) {}
