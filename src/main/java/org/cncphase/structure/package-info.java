/**
 * What a state's shape gives before any large program: reduction by a Clifford, tensor factors, and
 * bounds that cost nothing. Start at {@link org.cncphase.structure.MatrixBounder}. Uses {@code
 * copies}, {@code solver} and what is above them. Internal.
 */
@NullMarked
package org.cncphase.structure;

import org.jspecify.annotations.NullMarked;
