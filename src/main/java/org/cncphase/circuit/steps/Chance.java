package org.cncphase.circuit.steps;

import java.util.function.IntConsumer;

/** Makes the choices that a circuit leaves to chance: at random, or each one in turn. */
public interface Chance {
  /** Returns one of 0 to {@code count - 1}, which are equally likely. */
  long uniform(long count);

  /** Returns an index, whose probability is in proportion to its nonnegative weight. */
  int choose(double[] weights);

  /** Chooses where only one index is of interest. That matters to a sum, and not to a sample. */
  default int choose(double[] weights, int wanted) {
    return choose(weights);
  }

  /**
   * Returns the first of the shots {@code from} to {@code to - 1} in which an event of this
   * probability happens, or {@code to} if it happens in none.
   */
  int nextStruck(int from, int to, double probability);

  /** Runs an action for each of those shots in which the event happens. */
  default void forEachStruck(int from, int to, double probability, IntConsumer action) {
    for (int shot = nextStruck(from, to, probability);
        shot < to;
        shot = nextStruck(shot + 1, to, probability)) {
      action.accept(shot);
    }
  }
}
