/** Pictures, drawn by JFreeChart without a display. Internal. */
@NullMarked
package org.cncphase.plot;

import org.jspecify.annotations.NullMarked;
