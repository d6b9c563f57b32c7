/**
 * A survey's CSV file: its rows, the log that a run appends to, and the merge of shards. Start at
 * {@link org.cncphase.io.survey.SurveyRows}. Uses {@code region} and what is above it. Internal.
 */
@NullMarked
package org.cncphase.io.survey;

import org.jspecify.annotations.NullMarked;
