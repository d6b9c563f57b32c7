/** The state that a circuit stands for, where it is given as a STATE. */
@NullMarked
package org.cncphase.prepared;

import org.jspecify.annotations.NullMarked;
