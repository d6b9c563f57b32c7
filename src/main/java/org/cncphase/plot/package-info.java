/**
 * Pictures, with the numbers behind them. Start at {@link org.cncphase.plot.Figure}. Uses any
 * package but {@code cli}. Internal.
 */
@NullMarked
package org.cncphase.plot;

import org.jspecify.annotations.NullMarked;
