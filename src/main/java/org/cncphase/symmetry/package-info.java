/** Groups of Cliffords that fix a state, and their orbits. */
@NullMarked
package org.cncphase.symmetry;

import org.jspecify.annotations.NullMarked;
