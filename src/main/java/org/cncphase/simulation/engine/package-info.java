/**
 * Runs shots in batches, on phase-space points or on state vectors, with detectors and the credit
 * for noise.
 */
@NullMarked
package org.cncphase.simulation.engine;

import org.jspecify.annotations.NullMarked;
