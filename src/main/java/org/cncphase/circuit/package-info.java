/** Circuits, their gate table and their text formats. API, except what is marked internal. */
@NullMarked
package org.cncphase.circuit;

import org.jspecify.annotations.NullMarked;
