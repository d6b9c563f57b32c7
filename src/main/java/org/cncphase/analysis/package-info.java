/**
 * Verdicts with their proofs, thresholds, and their verification. Start at {@link
 * org.cncphase.analysis.Analyser}. API.
 */
@NullMarked
package org.cncphase.analysis;

import org.jspecify.annotations.NullMarked;
