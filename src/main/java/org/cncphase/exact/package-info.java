/**
 * Robustness and thresholds of named states in closed form. Start at {@link
 * org.cncphase.exact.ExactProgram}. Uses {@code solver}, {@code check} and what is above them.
 * Internal.
 */
@NullMarked
package org.cncphase.exact;

import org.jspecify.annotations.NullMarked;
