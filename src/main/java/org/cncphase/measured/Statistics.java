package org.cncphase.measured;

import java.util.List;
import java.util.Optional;

/**
 * What data say about the true means. The risk is 1 minus the confidence, and each mean may be off
 * by a systematic error besides.
 */
interface Statistics {
  /** Returns the estimates to one standard error, with no statistical error in the box. */
  MeanRegion estimates(double systematic);

  /** Returns the standard error of a combination; the largest, if it is not known. */
  default double standardError(double[] y) {
    return estimates(0).deviation(y);
  }

  /**
   * Returns a region that holds the true means, and so serves for a witness chosen from the data.
   */
  MeanRegion allowed(double risk, double systematic);

  /**
   * Returns the region for which to choose a witness beforehand, given a target's means and its
   * outcome probabilities.
   */
  MeanRegion expected(double[] means, double[] probabilities, double risk, double systematic);

  /**
   * Returns a bound on the true value of a combination that was fixed beforehand, for a target with
   * these outcome probabilities.
   */
  double lowestIfFixed(double[] y, double[] probabilities, double risk, double systematic);

  /** Returns the same estimates from so many times as many shots. */
  Statistics times(double factor);

  /** Returns, in words, two parts of the data that contradict each other. */
  Optional<String> conflict(double risk, double systematic);

  /** Returns what the bounds rest on, in words. */
  List<String> assumptions(boolean fixed);
}
