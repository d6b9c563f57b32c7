package org.cncphase.measured;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Projection;
import org.cncphase.state.Spectrum;

/** Shows that every state that exact data allow is inside. */
final class Containment {
  /** Digits that cost less than this in all are covered by the tolerance. */
  private static final double FREE = Analyser.DEFAULT_TOLERANCE / 4;

  private Containment() {}

  /**
   * Let the box about the state have a gauge of at most q. If the state is still inside when it is
   * stretched from the maximally mixed state by 1 / (1 - q), the whole box is inside, by convexity.
   */
  static boolean holds(Quantities quantities, MeanRegion box, Settings settings) {
    Qudits qudits = quantities.lines.qudits();
    if (!Reach.covers(Model.of(settings.model()), qudits) || !quantities.areComplete()) {
      return false;
    }

    double q =
        IntStream.range(0, box.slack().length)
            .filter(k -> box.slack()[k] > Double.MIN_NORMAL)
            .mapToDouble(k -> gauge(quantities, k, box.slack()[k]))
            .sum();
    ComplexMatrix centre = quantities.invert(box.centre()).toMatrix().hermitianPart();
    ComplexMatrix mixed = ComplexMatrix.identity(centre.size()).times(1.0 / centre.size());
    ComplexMatrix stretched = q < FREE ? centre : centre.plus(mixed.times(-q)).times(1 / (1 - q));
    if (q >= 1 || !Spectrum.exceeds(stretched, -FREE / centre.size())) {
      return false;
    }
    DensityMatrix state = Projection.nearestState(stretched);
    Verdict verdict =
        Analyser.of(Model.of(settings.model()))
            .withThreads(settings.threads())
            .withStop(settings.stop())
            .decide(state);
    return verdict instanceof Verdict.Inside
        && Verifier.create()
            .withQuickSearch(true)
            .withThreads(settings.threads())
            .withStop(settings.stop())
            .verify(state, Model.of(settings.model()), verdict, Analyser.DEFAULT_TOLERANCE)
            .isValid();
  }

  /** Bounds the gauge of a change in one mean, by paying for each line by itself. */
  private static double gauge(Quantities quantities, int row, double change) {
    double[] means = quantities.constants.clone();
    means[row] += quantities.lengths[row];
    double[] moved = quantities.invert(means).probabilities();
    int d = quantities.lines.d();
    double sum = 0;
    for (int first = 0; first < moved.length; first += d) {
      sum +=
          Arrays.stream(moved, first, first + d).map(p -> Math.abs(d * p - 1)).max().orElseThrow();
    }
    return change / quantities.lengths[row] * sum;
  }
}
