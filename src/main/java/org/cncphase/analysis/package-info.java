/** Verdicts with their proofs, thresholds, and the verifier. API. */
@NullMarked
package org.cncphase.analysis;

import org.jspecify.annotations.NullMarked;
