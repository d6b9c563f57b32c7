/** Arithmetic modulo a prime, Pauli labels, the symplectic form, subspaces and Cliffords. API. */
@NullMarked
package org.cncphase.algebra;

import org.jspecify.annotations.NullMarked;
