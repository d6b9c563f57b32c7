/** Argument parsing and printing. Internal: the command line is the interface. */
@NullMarked
package org.cncphase.cli;

import org.jspecify.annotations.NullMarked;
