/** Runs shots in batches, on phase-space points or on state vectors. */
@NullMarked
package org.cncphase.simulation.engine;

import org.jspecify.annotations.NullMarked;
