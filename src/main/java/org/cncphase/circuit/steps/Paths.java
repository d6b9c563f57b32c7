package org.cncphase.circuit.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * Makes every sequence of choices in turn, depth first, for a batch of one lane that is run again
 * for each. Such a sequence is a path.
 */
public final class Paths implements Chance {
  private final List<Fork> trail = new ArrayList<>();
  private int depth;
  private double logProbability;
  // The product of the numbers of possible options along the first path.
  private double breadth = 1;
  private boolean first = true;

  /** A choice, with the option that the current path takes. */
  private static final class Fork {
    final long options;
    final LongToDoubleFunction probability;
    long taken = -1;

    Fork(long options, LongToDoubleFunction probability) {
      this.options = options;
      this.probability = probability;
      advance();
    }

    boolean advance() {
      do {
        taken++;
      } while (taken < options && probability.applyAsDouble(taken) == 0);
      return taken < options;
    }
  }

  /** Returns the logarithm of the probability of the path that has just been run. */
  public double logProbability() {
    return logProbability;
  }

  /** Returns the number of paths if all were like the first. */
  public double breadth() {
    return breadth;
  }

  /** Moves on to the next path; false if there is none. */
  public boolean advance() {
    first = false;
    depth = 0;
    logProbability = 0;
    while (!trail.isEmpty() && !trail.get(trail.size() - 1).advance()) {
      trail.remove(trail.size() - 1);
    }
    return !trail.isEmpty();
  }

  private long fork(long options, long possible, LongToDoubleFunction probability) {
    // A path that has become impossible is finished without branching.
    if (possible == 1 || logProbability == Double.NEGATIVE_INFINITY) {
      return new Fork(options, probability).taken;
    }
    if (depth == trail.size()) {
      trail.add(new Fork(options, probability));
      breadth *= first ? possible : 1;
    }
    Fork fork = trail.get(depth++);
    logProbability += StrictMath.log(fork.probability.applyAsDouble(fork.taken));
    return fork.taken;
  }

  @Override
  public long uniform(long count) {
    return fork(count, count, option -> 1.0 / count);
  }

  @Override
  public int choose(double[] weights) {
    double total = 0;
    int possible = 0;
    for (double weight : weights) {
      total += weight;
      possible += weight > 0 ? 1 : 0;
    }
    double sum = total;
    return (int) fork(weights.length, possible, option -> weights[(int) option] / sum);
  }

  @Override
  public int choose(double[] weights, int wanted) {
    logProbability += StrictMath.log(weights[wanted] / Arrays.stream(weights).sum());
    return weights[wanted] > 0 ? wanted : choose(weights);
  }

  @Override
  public int nextStruck(int from, int to, double probability) {
    return from < to && probability > 0 && choose(new double[] {1 - probability, probability}) == 1
        ? from
        : to;
  }
}
