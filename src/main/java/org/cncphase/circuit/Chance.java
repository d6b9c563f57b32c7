package org.cncphase.circuit;

import org.cncphase.base.Internal;

/** Makes the choices that a circuit leaves to chance: at random, or each one in turn. */
@Internal
public interface Chance {
  /** Returns one of 0 to {@code count - 1}, which are equally likely. */
  long uniform(long count);

  /** Returns an index, whose probability is in proportion to its nonnegative weight. */
  int choose(double[] weights);

  /**
   * Returns the first of the shots {@code from} to {@code to - 1} in which an event of this
   * probability happens, or {@code to} if it happens in none.
   */
  int nextStruck(int from, int to, double probability);
}
