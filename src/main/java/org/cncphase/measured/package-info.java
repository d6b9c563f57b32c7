/**
 * Measured data: bounds on the robustness from some means or counts, at a stated confidence. Start
 * at {@link org.cncphase.measured.Certifier}. API.
 */
@NullMarked
package org.cncphase.measured;

import org.jspecify.annotations.NullMarked;
