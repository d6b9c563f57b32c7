package org.cncphase.measured;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.Internal;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.NormalEquations;

/**
 * Turns the counts of projectors, from a source of unknown brightness, into means. Some combination
 * of the projectors is the identity, and the same combination of their rates is the brightness.
 * Each mean is a rate over that, so their errors move together.
 */
@Internal
public final class Rates {
  /**
   * Each count's variance is raised by about z^2, so that a projector that never fired keeps one.
   */
  private static final double CAUTION = 4;

  /** Beyond this relative error of the brightness, a ratio is too far from normal. */
  private static final double MOST_ERROR = 0.25;

  private static final double SPANNED = 1e-8;
  private static final int MAX_PROJECTORS = 1296;

  private Rates() {}

  /** Takes the count of each projector, and the time for which it was counted. */
  public static MeasuredData of(
      List<ComplexMatrix> projectors, double[] counts, double[] exposures) {
    int size = counts.length;
    refuseIf(
        size > MAX_PROJECTORS || projectors.get(0).size() > 32,
        "projectors that fill no whole bases may be at most %,d, on five photons",
        MAX_PROJECTORS);
    double[] identity = identity(projectors, exposures);
    double[] rates = MathArrays.ebeDivide(counts, exposures);
    double[] variances =
        IntStream.range(0, size)
            .mapToDouble(k -> (counts[k] + CAUTION) / Math.pow(exposures[k], 2))
            .toArray();
    double brightness = Kernels.dot(identity, rates, 0);
    double[] shared = MathArrays.ebeMultiply(identity, variances);
    double variance = Kernels.dot(identity, shared, 0);
    refuseIf(
        !(Math.sqrt(variance) < MOST_ERROR * brightness),
        "the counts are too few to fix the brightness to a quarter; count for longer, or measure whole bases");
    double[] means = MathArrays.scale(1 / brightness, rates);
    double[][] covariance = new double[size][size];
    Map<Quantity, Mean> named = new LinkedHashMap<>();
    for (int k = 0; k < size; k++) {
      named.put(new Quantity.Operator(k, projectors.get(k)), Mean.of(means[k], 0));
      for (int j = 0; j <= k; j++) {
        double sum =
            (j == k ? variances[k] : 0)
                - means[k] * shared[j]
                - means[j] * shared[k]
                + means[k] * means[j] * variance;
        covariance[k][j] =
            covariance[j][k] = (j == k ? Math.max(0, sum) : sum) / (brightness * brightness);
      }
    }
    return MeasuredData.ofMeans(named)
        .withCovariance(covariance)
        .assuming(
            List.of(
                "O[k] is the k-th different projector, from 0; its count is Poissonian, and its mean is its rate over the brightness that the counts give"));
  }

  /**
   * Returns the shortest combination of the projectors that is the identity, with more weight on
   * longer counts.
   */
  private static double[] identity(List<ComplexMatrix> projectors, double[] exposures) {
    Function<ComplexMatrix, double[]> entries =
        m ->
            IntStream.range(0, m.size() * m.size())
                .mapToDouble(
                    k -> m.re(k / m.size(), k % m.size()) + m.im(k / m.size(), k % m.size()))
                .toArray();
    List<Column> columns = projectors.stream().map(entries).map(Column::of).toList();
    double[] wanted = entries.apply(ComplexMatrix.identity(projectors.get(0).size()));
    double[] weights = MathArrays.scale(1 / Doubles.max(exposures), exposures);
    double[] y = wanted.clone();
    NormalEquations.of(columns, weights, y.length).solveInPlace(y);
    double[] shares =
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] * columns.get(k).dot(y))
            .toArray();
    refuseIf(
        !(Kernels.oneNorm(Column.residual(columns, shares, wanted)) < SPANNED * y.length),
        "no combination of the projectors is the identity, so the brightness is not known; add a whole basis, such as HH, HV, VH and VV");
    return shares;
  }
}
