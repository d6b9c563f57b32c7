/** Comparing the regions: surveys of random states, and slices. API. */
@NullMarked
package org.cncphase.region;

import org.jspecify.annotations.NullMarked;
