/** Density matrices, their Pauli coefficients, named states, noise and random ensembles. API. */
@NullMarked
package org.cncphase.state;

import org.jspecify.annotations.NullMarked;
