/**
 * Proves bounds on a robustness from a certificate, in integers and intervals. It takes matrices
 * and generators from the packages above it, and does all of its own arithmetic: it shares no code
 * with {@code search}, {@code lp} or {@code solver}.
 */
@NullMarked
package org.cncphase.check;

import org.jspecify.annotations.NullMarked;
