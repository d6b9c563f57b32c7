/** Pictures, with the numbers behind them. */
@NullMarked
package org.cncphase.plot;

import org.jspecify.annotations.NullMarked;
