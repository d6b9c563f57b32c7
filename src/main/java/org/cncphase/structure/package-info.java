/**
 * What a state's shape gives before any large program: reduction by a Clifford, tensor factors, and
 * bounds that cost nothing.
 */
@NullMarked
package org.cncphase.structure;

import org.jspecify.annotations.NullMarked;
