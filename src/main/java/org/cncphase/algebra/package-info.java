/**
 * Arithmetic modulo d, Pauli labels, the symplectic form, subspaces and Cliffords. Start at {@link
 * org.cncphase.algebra.PauliLabel}. API.
 */
@NullMarked
package org.cncphase.algebra;

import org.jspecify.annotations.NullMarked;
