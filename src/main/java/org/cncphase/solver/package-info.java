/** Column generation: outcome probabilities in, weights and scores out. Knows no verdicts. */
@NullMarked
package org.cncphase.solver;

import org.jspecify.annotations.NullMarked;
