/**
 * CNC points and their updates, closure under inference, enumeration, the Wigner function and the
 * Lambda polytope. Start at {@link org.cncphase.phasespace.PhasePoint}. Uses {@code state} and what
 * is above it. API.
 */
@NullMarked
package org.cncphase.phasespace;

import org.jspecify.annotations.NullMarked;
