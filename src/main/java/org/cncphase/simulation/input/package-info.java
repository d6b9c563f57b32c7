/** Decompositions of a circuit's inputs and magic states, whose product can be sampled. */
@NullMarked
package org.cncphase.simulation.input;

import org.jspecify.annotations.NullMarked;
