/**
 * Sampling circuits, from distributions or exactly, and estimating their probabilities. Start at
 * {@link org.cncphase.simulation.Simulator}. API.
 */
@NullMarked
package org.cncphase.simulation;

import org.jspecify.annotations.NullMarked;
