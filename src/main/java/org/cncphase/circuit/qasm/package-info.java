/**
 * Reads OpenQASM 2 and 3. Start at {@link org.cncphase.circuit.qasm.QasmParser}. Uses {@code
 * circuit} and what is above it. Internal.
 */
@NullMarked
package org.cncphase.circuit.qasm;

import org.jspecify.annotations.NullMarked;
