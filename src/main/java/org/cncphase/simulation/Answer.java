package org.cncphase.simulation;

import org.cncphase.analysis.Bounds;

/**
 * The answer to a {@link Question}.
 *
 * @param value the probability or the expectation value; NaN if a run was stopped with no estimate
 * @param interval holds the true value with at least the confidence that was asked for
 * @param method the method that gave it
 * @param samples the number of samples taken; 0 if the value was computed, to rounding error
 * @param norm the 1-norm of what was sampled, which is 1 for the exact method
 * @param complete whether the interval is as narrow as was asked for
 */
public record Answer(
    double value,
    Bounds interval,
    Evaluator.Method method,
    long samples,
    double norm,
    boolean complete) {}
