package org.cncphase.analysis;

import com.google.common.collect.Maps;
import java.util.Map;
import org.cncphase.state.DensityMatrix;

/**
 * A state with its verdicts: the content of a saved analysis.
 *
 * @param state the state that was analysed
 * @param tolerance the tolerance of the verdicts
 * @param verdicts the verdict of each model that was asked for
 */
public record Analysis(DensityMatrix state, double tolerance, Map<Model, Verdict> verdicts) {
  /** Copies the verdicts, in the order of {@link Model}. */
  public Analysis {
    Rule.checkTolerance(tolerance);
    verdicts = Maps.immutableEnumMap(verdicts);
  }
}
