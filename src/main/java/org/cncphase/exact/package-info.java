/** Robustness and thresholds of named states in closed form. */
@NullMarked
package org.cncphase.exact;

import org.jspecify.annotations.NullMarked;
