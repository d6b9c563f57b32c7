/**
 * The command line: arguments, reports and exit statuses. Start at {@link org.cncphase.cli.Main}.
 * Uses any package. Internal.
 */
@NullMarked
package org.cncphase.cli;

import org.jspecify.annotations.NullMarked;
