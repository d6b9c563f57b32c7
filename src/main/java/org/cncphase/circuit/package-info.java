/**
 * Circuits, their gate table and their languages. Start at {@link org.cncphase.circuit.Circuit}.
 * Uses {@code algebra} and {@code base}. API, except what is marked internal.
 */
@NullMarked
package org.cncphase.circuit;

import org.jspecify.annotations.NullMarked;
