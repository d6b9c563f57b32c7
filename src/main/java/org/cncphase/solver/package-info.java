/**
 * Column generation: outcome probabilities in, weights and scores out. Knows no verdicts. Start at
 * {@link org.cncphase.solver.Robustness}. Uses {@code search}, {@code lp} and what is above them.
 * Internal.
 */
@NullMarked
package org.cncphase.solver;

import org.jspecify.annotations.NullMarked;
