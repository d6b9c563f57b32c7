/**
 * Measured data: bounds on the robustness from some means or counts, at a stated confidence. Start
 * at {@link org.cncphase.measured.Certifier}. Uses {@code analysis} and what is above it. API.
 */
@NullMarked
package org.cncphase.measured;

import org.jspecify.annotations.NullMarked;
