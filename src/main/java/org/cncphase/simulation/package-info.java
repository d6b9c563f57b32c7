/** Sampling circuits from nonnegative decompositions, and estimating them from signed ones. API. */
@NullMarked
package org.cncphase.simulation;

import org.jspecify.annotations.NullMarked;
