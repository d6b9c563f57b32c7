package org.cncphase.simulation;

import org.cncphase.analysis.Bounds;

/**
 * An estimate of a probability.
 *
 * @param probability the estimate
 * @param interval holds the true value with at least the confidence that was asked for
 * @param samples the number of signed samples taken
 * @param norm the 1-norm of the product of decompositions that was sampled
 */
public record Estimate(double probability, Bounds interval, long samples, double norm) {}
