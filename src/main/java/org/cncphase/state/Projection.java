package org.cncphase.state;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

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
    double[] values = Spectrum.eigenvalues(hermitian);
    double sum = 0;
    double shift = Double.NEGATIVE_INFINITY;
    for (int kept = 1; kept <= values.length; kept++) {
      sum += values[values.length - kept];
      shift = Math.max(shift, (sum - 1) / kept);
    }
    double cut = shift;
    ComplexMatrix nearest = Spectrum.map(hermitian, value -> Math.max(0, value - cut));
    return DensityMatrix.of(nearest.times(1 / nearest.trace()));
  }
}
