/**
 * Results in words, for people. Start at {@link org.cncphase.report.AnalysisReport}. Uses any
 * package but {@code cli}. Internal.
 */
@NullMarked
package org.cncphase.report;

import org.jspecify.annotations.NullMarked;
