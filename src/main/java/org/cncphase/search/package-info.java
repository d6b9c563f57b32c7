/** Pricing: the points with the best scores under a dual, and a proven bound on all others. */
@NullMarked
package org.cncphase.search;

import org.jspecify.annotations.NullMarked;
