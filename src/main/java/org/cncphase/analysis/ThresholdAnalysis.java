package org.cncphase.analysis;

import com.google.common.collect.Maps;
import java.util.Map;
import org.cncphase.state.DensityMatrix;

/**
 * A state with its thresholds: the content of a file that {@code threshold --out} saves.
 *
 * @param state the state without the noise
 * @param tolerance how closely each distribution rebuilds the noisy state
 * @param local whether the noise acts on each qudit, or on the whole
 * @param thresholds the threshold of each model that was asked for
 */
public record ThresholdAnalysis(
    DensityMatrix state, double tolerance, boolean local, Map<Model, Threshold> thresholds) {
  /** Copies the thresholds, in the order of {@link Model}. */
  public ThresholdAnalysis {
    Rule.checkTolerance(tolerance);
    thresholds = Maps.immutableEnumMap(thresholds);
  }

  /** Returns the state after noise of this kind. */
  public DensityMatrix withNoise(double p) {
    return local ? state.depolarizeLocally(p) : state.depolarize(p);
  }
}
