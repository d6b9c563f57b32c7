/**
 * Bytes to arrays of numbers, with their labels and their precision. Knows no physics: it uses only
 * {@code base} and the matrix type.
 */
@NullMarked
package org.cncphase.io.array;

import org.jspecify.annotations.NullMarked;
