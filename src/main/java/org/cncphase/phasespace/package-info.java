/** CNC points, closure and classification, enumeration, the Wigner function and Lambda. API. */
@NullMarked
package org.cncphase.phasespace;

import org.jspecify.annotations.NullMarked;
