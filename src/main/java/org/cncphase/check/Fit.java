package org.cncphase.check;

/**
 * What an expansion proves about a state.
 *
 * @param upper a bound on the robustness, with whatever the terms miss paid for
 * @param distance a bound on the Frobenius distance between the state and the sum of the terms
 */
public record Fit(double upper, double distance) {}
