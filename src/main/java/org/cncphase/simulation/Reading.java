package org.cncphase.simulation;

import org.cncphase.circuit.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * What a measurement comes to in the reference run.
 *
 * @param collapses whether the outcome was uniformly random, and was taken to be 0
 * @param onInputs the measurement that it makes on the sampled point, if any
 * @param offset what is added to the outcome of that
 */
record Reading(boolean collapses, @Nullable Pauli onInputs, int offset) {
  static final Reading COLLAPSE = new Reading(true, null, 0);
  static final Reading ZERO = new Reading(false, null, 0);
}
