package org.cncphase.state;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.Internal;

/**
 * A factor that is known with no rounding.
 *
 * @param name its name in lower case; empty for a ket
 * @param whole for a ket, a multiple of its matrix whose entries are whole, but for double
 *     precision
 */
@Internal
public record ExactFactor(String name, ComplexMatrix whole) {}
