/** Reads OpenQASM 2 and 3. */
@NullMarked
package org.cncphase.circuit.qasm;

import org.jspecify.annotations.NullMarked;
