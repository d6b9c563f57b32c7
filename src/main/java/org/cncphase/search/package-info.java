/**
 * Pricing: the points with the best scores under a dual, and a proven bound on all others. Start at
 * {@link org.cncphase.search.PointSearch}. Uses {@code symmetry}, {@code phasespace} and what is
 * above them. Internal.
 */
@NullMarked
package org.cncphase.search;

import org.jspecify.annotations.NullMarked;
