package org.cncphase.region;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;

/** Running counts of a survey's verdicts. Not thread-safe. */
public final class Tally {
  // Each tail of a 95% interval.
  private static final double TAIL = 0.025;

  // The default accuracy of a quantile is too coarse for one hit in a billion samples.
  private static final double QUANTILE_ACCURACY = 1e-14;

  private final long[][] counts = new long[Model.values().length][Membership.values().length];
  private long samples;

  /** Starts with no samples. */
  public Tally() {}

  /** Counts a sample. */
  @SuppressWarnings("EnumOrdinal") // The counts are never saved.
  public void add(Survey.Sample sample) {
    samples++;
    sample.verdicts().forEach((model, verdict) -> counts[model.ordinal()][verdict.ordinal()]++);
  }

  /** Returns the number of samples counted. */
  public long samples() {
    return samples;
  }

  /** Returns the number of samples with a verdict. */
  @SuppressWarnings("EnumOrdinal")
  public long count(Model model, Membership verdict) {
    return counts[model.ordinal()][verdict.ordinal()];
  }

  /** Returns the share of the samples that are proven inside. */
  public double fraction(Model model) {
    return (double) count(model, Membership.INSIDE) / Math.max(1, samples);
  }

  /**
   * Returns the 95% Clopper-Pearson interval of the share inside. Undecided samples count as
   * outside for its lower end and as inside for its upper end.
   */
  public Bounds interval(Model model) {
    return new Bounds(
        lowerEnd(count(model, Membership.INSIDE)), 1 - lowerEnd(count(model, Membership.OUTSIDE)));
  }

  /** Commons Math's own interval fails when no trial or every trial succeeds. */
  private double lowerEnd(long successes) {
    return successes == 0
        ? 0
        : new BetaDistribution((double) successes, samples - successes + 1.0, QUANTILE_ACCURACY)
            .inverseCumulativeProbability(TAIL);
  }
}
