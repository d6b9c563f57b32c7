package org.cncphase.measured;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;

/**
 * A set of means: a centre, plus a box, plus an ellipsoid. With S the sum of g g^T over the factors
 * g, a combination y of the means is at least y.centre - |y|.slack - z sqrt(y S y) on it.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays are never changed.
record MeanRegion(double[] centre, double[] slack, List<Column> factors, double z) {
  /** Returns the region of all witnesses at once, whose z is the root of a chi-squared quantile. */
  static MeanRegion ofAll(
      double[] centre, double[] slack, List<Column> factors, int degrees, double risk) {
    return new MeanRegion(
        centre,
        slack,
        factors,
        degrees == 0
            ? 0
            : Math.sqrt(
                new ChiSquaredDistribution(null, degrees).inverseCumulativeProbability(1 - risk)));
  }

  /** Returns the z that a normal variable exceeds with this probability. */
  static double oneSided(double risk) {
    return -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(risk);
  }

  /** Returns the region with a wider box. */
  MeanRegion widened(double share, double[] sizes) {
    double[] wider = slack.clone();
    Kernels.add(wider, share, sizes, 0);
    return new MeanRegion(centre, wider, factors, z);
  }

  double value(double[] y) {
    return Kernels.dot(centre, y, 0);
  }

  /** Returns sqrt(y S y). */
  double deviation(double[] y) {
    return Math.sqrt(factors.stream().mapToDouble(g -> Math.pow(g.dot(y), 2)).sum());
  }

  /** Returns what the box can take off a combination. */
  double drift(double[] y) {
    return IntStream.range(0, y.length).mapToDouble(k -> Math.abs(y[k]) * slack[k]).sum();
  }

  /** Returns what the box and the ellipsoid can take off it. */
  double loss(double[] y) {
    return drift(y) + z * deviation(y);
  }

  double lowest(double[] y) {
    return value(y) - loss(y);
  }
}
