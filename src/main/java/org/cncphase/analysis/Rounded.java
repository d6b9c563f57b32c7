package org.cncphase.analysis;

import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;

/** How the rounding of a state's numbers bears on a verdict. */
@Internal
public enum Rounded {
  /** It makes no difference. */
  IMMATERIAL,
  /** The state is inside only to the precision of its numbers. */
  NEEDED,
  /** The state is outside, but its values are short, and it might not be if they were rounded. */
  FEARED;

  /** Returns how it bears on a verdict about a state. */
  public static Rounded of(DensityMatrix state, Verdict verdict) {
    Origin origin = state.origin();
    if (verdict instanceof Verdict.Inside inside) {
      return origin.assumptions().contains(Origin.STABILIZER)
              || (origin.radius() > 0
                  && inside.distribution().worstProbability(state) > Analyser.DEFAULT_TOLERANCE)
          ? NEEDED
          : IMMATERIAL;
    }
    return verdict instanceof Verdict.Outside
            && origin.doubt() > 0
            && verdict.robustness().lower() - origin.doubt() * verdict.witness().slope() <= 1
        ? FEARED
        : IMMATERIAL;
  }
}
