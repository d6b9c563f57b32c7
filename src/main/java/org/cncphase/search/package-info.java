/** Finds the phase-space points with the best score, without listing them. Internal. */
@NullMarked
package org.cncphase.search;

import org.jspecify.annotations.NullMarked;
