/**
 * Runs shots in batches, on phase-space points or on state vectors. Start at {@link
 * org.cncphase.simulation.engine.ShotPlan}. Uses {@code simulation.input} and what is above it.
 * Internal.
 */
@NullMarked
package org.cncphase.simulation.engine;

import org.jspecify.annotations.NullMarked;
