/**
 * Files of states, analyses and circuits. Start at {@link org.cncphase.io.StateReader}. Uses any
 * package but {@code plot} and {@code cli}. API.
 */
@NullMarked
package org.cncphase.io;

import org.jspecify.annotations.NullMarked;
