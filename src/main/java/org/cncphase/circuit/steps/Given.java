package org.cncphase.circuit.steps;

import com.google.common.primitives.ImmutableIntArray;

/**
 * A condition on the record: the sum of some of its entries has a value, modulo d.
 *
 * @param places those entries
 */
public record Given(ImmutableIntArray places, int value) {}
