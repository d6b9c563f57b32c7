/**
 * Comparing the regions: surveys of random states, and slices. Start at {@link
 * org.cncphase.region.Survey}. Uses {@code analysis} and what is above it. API.
 */
@NullMarked
package org.cncphase.region;

import org.jspecify.annotations.NullMarked;
