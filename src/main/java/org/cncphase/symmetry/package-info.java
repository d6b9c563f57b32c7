/**
 * Groups of Cliffords that fix a state, and their orbits. Start at {@link
 * org.cncphase.symmetry.SymmetryFinder}. Uses {@code state} and what is above it. Internal.
 */
@NullMarked
package org.cncphase.symmetry;

import org.jspecify.annotations.NullMarked;
