package org.cncphase.region;

import java.util.Map;
import java.util.TreeMap;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;

/** The robustness of a state as noise grows. */
@Internal
public final class NoiseCurve {
  private NoiseCurve() {}

  /**
   * Returns bounds by noise, at even steps up to the threshold. From there on the robustness is 1.
   */
  public static Map<Double, Bounds> of(
      Analyser analyser, DensityMatrix state, boolean local, int steps) {
    double threshold = (local ? analyser.localThreshold(state) : analyser.threshold(state)).upper();
    Map<Double, Bounds> curve = new TreeMap<>();
    curve.put(threshold, new Bounds(1, 1));
    curve.put(1.0, new Bounds(1, 1));
    for (int step = 0; step < steps; step++) {
      curve.computeIfAbsent(
          threshold * step / steps,
          p ->
              analyser
                  .analyze(local ? state.depolarizeLocally(p) : state.depolarize(p))
                  .robustness());
    }
    return curve;
  }
}
