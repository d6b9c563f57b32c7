/**
 * Comparing the regions: surveys of random states, and slices. Start at {@link
 * org.cncphase.region.Survey}. API.
 */
@NullMarked
package org.cncphase.region;

import org.jspecify.annotations.NullMarked;
