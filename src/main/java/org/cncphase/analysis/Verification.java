package org.cncphase.analysis;

import com.google.common.collect.ImmutableList;
import java.util.List;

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
}
