/** The operations of a circuit, the table of gates, and the builder that every parser fills. */
@NullMarked
package org.cncphase.circuit.steps;

import org.jspecify.annotations.NullMarked;
