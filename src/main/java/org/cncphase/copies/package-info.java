/** Expansions of many copies of one qudit, by a program on weight enumerators. */
@NullMarked
package org.cncphase.copies;

import org.jspecify.annotations.NullMarked;
