/** The command line: arguments, reports and exit statuses. */
@NullMarked
package org.cncphase.cli;

import org.jspecify.annotations.NullMarked;
