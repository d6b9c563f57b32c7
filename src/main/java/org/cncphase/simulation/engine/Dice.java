package org.cncphase.simulation.engine;

import java.util.SplittableRandom;
import org.cncphase.circuit.steps.Chance;

/** Chooses at random. */
public record Dice(SplittableRandom random) implements Chance {
  @Override
  public long uniform(long count) {
    return random.nextLong(count);
  }

  @Override
  public int choose(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double rest = total * random.nextDouble();
    int chosen = 0;
    for (int i = 0; i < weights.length && rest >= 0; i++) {
      chosen = weights[i] > 0 ? i : chosen;
      rest -= weights[i];
    }
    return chosen;
  }

  /** The gap to the next event is geometric, so rare events cost little. */
  @Override
  public int nextStruck(int from, int to, double probability) {
    if (probability == 0 || from >= to) {
      return to;
    }
    double skipped =
        probability == 1 ? 0 : Math.log(1 - random.nextDouble()) / Math.log1p(-probability);
    return from + (int) Math.min(to - from, skipped);
  }
}
