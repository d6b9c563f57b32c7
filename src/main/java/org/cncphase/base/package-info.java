/**
 * What every layer needs: refusals, threads, seeds, and files written whole. Start at {@link
 * org.cncphase.base.BadInputException}, which alone is API.
 */
@NullMarked
package org.cncphase.base;

import org.jspecify.annotations.NullMarked;
