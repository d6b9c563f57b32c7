package org.cncphase.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;

/**
 * The result of rechecking an analysis.
 *
 * @param problems what is wrong, in words
 * @param finished whether every search ran to its end
 */
public record Verification(List<String> problems, boolean finished) {
  /** Copies the problems. */
  public Verification {
    problems = ImmutableList.copyOf(problems);
  }

  /** Returns whether everything was checked and held. */
  public boolean isValid() {
    return finished && problems.isEmpty();
  }

  /** Returns the result of both checks together. */
  public Verification and(Verification other) {
    return new Verification(
        ImmutableList.copyOf(Iterables.concat(problems, other.problems)),
        finished && other.finished);
  }
}
