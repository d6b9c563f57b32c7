package org.cncphase.simulation.engine;

import org.cncphase.circuit.steps.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * What a measurement comes to in the reference run.
 *
 * @param collapses whether the outcome was uniformly random, and was taken to be 0
 * @param onInputs the measurement that it makes on the sampled point, if any
 * @param offset what is added to the outcome of that
 */
record ReferenceOutcome(boolean collapses, @Nullable Pauli onInputs, int offset) {
  static final ReferenceOutcome COLLAPSE = new ReferenceOutcome(true, null, 0);
  static final ReferenceOutcome ZERO = new ReferenceOutcome(false, null, 0);
}
