package org.cncphase.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import org.cncphase.base.Internal;

/**
 * The result of rechecking an analysis.
 *
 * @param problems what is wrong, in words
 * @param finished whether every search ran to its end
 * @param tolerance the tolerance that the analysis states, to which it was checked
 */
public record Verification(List<String> problems, boolean finished, double tolerance) {
  /** Copies the problems. */
  public Verification {
    problems = ImmutableList.copyOf(problems);
  }

  /** Returns whether everything was checked and held. */
  public boolean isValid() {
    return finished && problems.isEmpty();
  }

  /** Returns the result of both checks together. */
  @Internal
  public Verification and(Verification other) {
    return new Verification(
        ImmutableList.copyOf(Iterables.concat(problems, other.problems)),
        finished && other.finished,
        Math.max(tolerance, other.tolerance));
  }
}
