package org.cncphase.measured;

import java.util.OptionalDouble;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Internal;

/**
 * What measured data show in one model.
 *
 * @param verdict outside if the lower bound is above 1. Inside needs exact data that fix the state,
 *     or one qudit in the CNC model
 * @param lower the robustness is at least this, at the confidence
 * @param value the witness on the data, scaled so that its bound is 1
 * @param standardError that of the value
 * @param inequality the witness
 * @param shotFactor if the verdict is undecided, roughly how many times as many shots a new
 *     experiment would need, should the means stay as they are; empty if none would do, or if
 *     chance may explain the value
 * @param finished whether the search for the best witness ran to its end
 */
public record Evidence(
    Verdict.Kind verdict,
    double lower,
    double value,
    double standardError,
    MeasuredInequality inequality,
    OptionalDouble shotFactor,
    boolean finished) {
  /** Takes the figures as they are. {@link Certification#audit} checks them. */
  @Internal
  public Evidence {}
}
