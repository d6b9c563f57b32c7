package org.cncphase.phasespace;

import java.math.BigInteger;
import java.util.Map;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;

/**
 * The size of a family.
 *
 * @param sets the number of distinct sets Omega
 * @param points the number of pairs of a set and an assignment
 */
public record PointCount(BigInteger sets, BigInteger points) {
  private static final int MAX_QUDITS = 100;
  private static final PointCount NONE = new PointCount(BigInteger.ZERO, BigInteger.ZERO);

  /** Counts by formulas for the subspaces and a census of the generators. */
  static PointCount of(Qudits qudits, Family family) {
    if (qudits.n() > MAX_QUDITS || qudits.d() > DensityMatrix.MAX_DIMENSION) {
      throw BadInputException.of("counting the points of %s is beyond reach", qudits);
    }
    int d = qudits.d();
    int n = qudits.n();
    PointCount total = NONE;
    BigInteger subspaces = BigInteger.ONE;
    for (int k = 0; k <= n; k++) {
      PointCount each = overOneSubspace(d, n - k, family);
      total =
          total.plus(
              subspaces.multiply(each.sets), subspaces.multiply(each.points).multiply(power(d, k)));
      subspaces =
          subspaces
              .multiply(power(d, 2 * (n - k)).subtract(BigInteger.ONE))
              .divide(power(d, k + 1).subtract(BigInteger.ONE));
    }
    if (family == Family.VERTICES && d > 2) {
      // One qudit's Wigner points share their set with its other vertices.
      return total.plus(n == 1 ? BigInteger.ZERO : BigInteger.ONE, power(d, 2 * n));
    }
    return total;
  }

  /** Counts the points with a given centre I and values on it, where I-perp / I is m qudits. */
  private static PointCount overOneSubspace(int d, int m, Family family) {
    boolean bare = family == Family.ALL || (family == Family.STABILIZER && m == 0);
    PointCount count = bare ? new PointCount(BigInteger.ONE, BigInteger.ONE) : NONE;
    if (m == 0 || family == Family.STABILIZER) {
      return count;
    }
    CliqueCensus census = new CliqueCensus(new Qudits(d, m));
    for (Map.Entry<Integer, BigInteger> entry :
        (family == Family.ALL ? census.all : census.spanningMaximal).entrySet()) {
      count = count.plus(entry.getValue(), entry.getValue().multiply(power(d, entry.getKey())));
    }
    if (d > 2 && family == Family.VERTICES && m == 1) {
      count = count.plus(BigInteger.ZERO, power(d, 2).negate());
    }
    for (int j = 2; j <= m && d > 2 && family == Family.ALL; j++) {
      BigInteger nondegenerate =
          symplecticOrder(d, m).divide(symplecticOrder(d, j).multiply(symplecticOrder(d, m - j)));
      count = count.plus(nondegenerate, nondegenerate.multiply(power(d, 2 * j)));
    }
    return count;
  }

  private PointCount plus(BigInteger moreSets, BigInteger morePoints) {
    return new PointCount(sets.add(moreSets), points.add(morePoints));
  }

  private static BigInteger symplecticOrder(int d, int m) {
    BigInteger order = power(d, m * m);
    for (int i = 1; i <= m; i++) {
      order = order.multiply(power(d, 2 * i).subtract(BigInteger.ONE));
    }
    return order;
  }

  private static BigInteger power(int d, int exponent) {
    return BigInteger.valueOf(d).pow(exponent);
  }
}
