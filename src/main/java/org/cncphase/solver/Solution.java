package org.cncphase.solver;

import org.cncphase.search.Scores;

/**
 * A feasible solution of the robustness program, and one of its dual.
 *
 * @param expansion weights that rebuild the state
 * @param witness scores of modulus at most 1 on every point
 * @param complete whether some point reaches 1, or the scores were divided by a looser bound
 */
public record Solution(Expansion expansion, Scores witness, boolean complete) {}
