/**
 * Decompositions of a circuit's inputs and magic states, whose product can be sampled. Start at
 * {@link org.cncphase.simulation.input.Factors}. Uses {@code analysis} and what is above it.
 * Internal.
 */
@NullMarked
package org.cncphase.simulation.input;

import org.jspecify.annotations.NullMarked;
