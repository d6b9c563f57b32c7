/**
 * Bytes to arrays of numbers, with their labels and their precision. Start at {@link
 * org.cncphase.io.array.ArrayFile}. Knows no physics: it uses only {@code base} and the matrix
 * type. Internal.
 */
@NullMarked
package org.cncphase.io.array;

import org.jspecify.annotations.NullMarked;
