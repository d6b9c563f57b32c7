/**
 * CNC points and their updates, closure under inference, enumeration, the Wigner function and the
 * Lambda polytope. Start at {@link org.cncphase.phasespace.PhasePoint}. API.
 */
@NullMarked
package org.cncphase.phasespace;

import org.jspecify.annotations.NullMarked;
