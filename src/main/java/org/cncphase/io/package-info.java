/** Reading and writing states, analyses and circuits. API, except what is marked internal. */
@NullMarked
package org.cncphase.io;

import org.jspecify.annotations.NullMarked;
