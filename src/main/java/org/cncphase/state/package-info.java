/**
 * Density matrices, their Pauli coefficients, named states, noise, random ensembles, and how far a
 * state may be from what was meant. Start at {@link org.cncphase.state.DensityMatrix}. API.
 */
@NullMarked
package org.cncphase.state;

import org.jspecify.annotations.NullMarked;
