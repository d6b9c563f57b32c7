package org.cncphase.simulation;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.Ints;
import java.util.Map;

/**
 * How often each sequence of outcomes occurred.
 *
 * @param shots the number of shots
 * @param counts by the outcomes in time order, written like {@code 0,2,1}
 */
public record Counts(long shots, Map<String, Long> counts) {
  /** Copies the counts, sorted by key. */
  public Counts {
    counts = ImmutableSortedMap.copyOf(counts);
  }

  /** Returns the number of shots with these outcomes. */
  public long of(int... outcomes) {
    return counts.getOrDefault(Ints.join(",", outcomes), 0L);
  }
}
