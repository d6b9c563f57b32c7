package org.cncphase.simulation;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.cncphase.analysis.Model;

/**
 * What the answer to a {@link Question} would cost.
 *
 * @param method the method that would give it
 * @param norm the 1-norm of what would be sampled, which is 1 for the exact method
 * @param samples about the most that it takes, or more under a rare condition; 0 if it is computed
 * @param norms the 1-norm of signed sampling with the points of each model that is within reach
 */
public record Cost(Evaluator.Method method, double norm, double samples, Map<Model, Double> norms) {
  /** Copies the norms. */
  public Cost {
    norms = ImmutableMap.copyOf(norms);
  }
}
