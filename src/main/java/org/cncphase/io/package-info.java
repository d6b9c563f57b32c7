/** Files of states, analyses and circuits. Start at {@link org.cncphase.io.StateReader}. API. */
@NullMarked
package org.cncphase.io;

import org.jspecify.annotations.NullMarked;
