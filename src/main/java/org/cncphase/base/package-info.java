/** What every layer needs: refusals, threads and seeds. Only the exception is API. */
@NullMarked
package org.cncphase.base;

import org.jspecify.annotations.NullMarked;
