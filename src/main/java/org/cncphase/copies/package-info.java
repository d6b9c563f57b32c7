/**
 * Expansions of many copies of one qudit, by a program on weight enumerators. Start at {@link
 * org.cncphase.copies.CopyExpansions}. Uses {@code solver} and what is above it. Internal.
 */
@NullMarked
package org.cncphase.copies;

import org.jspecify.annotations.NullMarked;
