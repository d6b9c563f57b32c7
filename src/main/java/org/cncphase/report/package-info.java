/** Results in words, for people. */
@NullMarked
package org.cncphase.report;

import org.jspecify.annotations.NullMarked;
