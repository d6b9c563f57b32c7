package org.cncphase.state;

import java.util.Arrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/** The state nearest to a matrix. */
public final class Projection {
  private Projection() {}

  /**
   * Returns the state nearest in the Frobenius norm: that of the Hermitian part, with the
   * eigenvalues shifted alike and cut off at zero so that they sum to 1.
   */
  public static DensityMatrix nearestState(ComplexMatrix matrix) {
    DensityMatrix.checkSize(Qudits.ofDimension(matrix.size()));
    if (!(matrix.distance(matrix.times(0)) < 1e6)) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    ComplexMatrix hermitian = matrix.hermitianPart();
    double cut = cutToSumOne(Spectrum.eigenvalues(hermitian));
    ComplexMatrix nearest = Spectrum.map(hermitian, value -> Math.max(0, value - cut));
    return DensityMatrix.of(nearest.times(1 / nearest.trace()));
  }

  /** Returns the c for which max(0, v - c) sums to 1: the nearest distribution to the values v. */
  @Internal
  public static double cutToSumOne(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double cut = Double.NEGATIVE_INFINITY;
    for (int kept = 1; kept <= sorted.length; kept++) {
      sum += sorted[sorted.length - kept];
      cut = Math.max(cut, (sum - 1) / kept);
    }
    return cut;
  }
}
