package org.cncphase.simulation.engine;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cncphase.circuit.steps.Paths;

/**
 * A sum over all the ways in which a circuit can run, by the exact method. Outcomes that a pattern
 * fixes do not branch.
 *
 * @param logProbability the logarithm of the probability that a shot is kept, which as a plain
 *     number could underflow
 * @param mean the mean score of the shots that are kept
 */
public record PathSum(double logProbability, double mean) {
  // Paths that end early make the first one's breadth an overestimate, though not by much.
  private static final double OVERESTIMATE = 4;

  /** Returns the sum, unless it would cost more than a budget. */
  public static Optional<PathSum> of(
      VectorPlan plan, Selection selection, ToDoubleFunction<Shots> score, double budget) {
    double maxPaths = budget / plan.loneCost();
    Paths paths = new Paths();
    Batch batch = plan.batchWith(new Lanes(plan.circuit().d(), 1), paths);
    batch.expect(selection.pattern());
    // The sums are in units of the likeliest path so far.
    double logUnit = Double.NEGATIVE_INFINITY;
    double weight = 0;
    double scored = 0;
    long count = 0;
    do {
      if (++count > maxPaths || paths.breadth() > OVERESTIMATE * maxPaths) {
        return Optional.empty();
      }
      batch.run();

      Shots shot = selection.select(batch);
      double log = paths.logProbability();
      if (shot.count() == 1 && log > Double.NEGATIVE_INFINITY) {
        double unit = Math.max(logUnit, log);
        double old = StrictMath.exp(logUnit - unit);
        double added = StrictMath.exp(log - unit);
        weight = old * weight + added;
        scored = old * scored + added * score.applyAsDouble(shot);
        logUnit = unit;
      }
    } while (paths.advance());
    return Optional.of(new PathSum(logUnit + StrictMath.log(weight), scored / weight));
  }

  public boolean isImpossible() {
    return logProbability == Double.NEGATIVE_INFINITY;
  }
}
