/** A survey's CSV file: its rows, the log that a run appends to, and the merge of shards. */
@NullMarked
package org.cncphase.io.survey;

import org.jspecify.annotations.NullMarked;
