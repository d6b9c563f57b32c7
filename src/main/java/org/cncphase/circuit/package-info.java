/**
 * Circuits, their gate table and their languages. Start at {@link org.cncphase.circuit.Circuit}.
 * API, except what is marked internal.
 */
@NullMarked
package org.cncphase.circuit;

import org.jspecify.annotations.NullMarked;
