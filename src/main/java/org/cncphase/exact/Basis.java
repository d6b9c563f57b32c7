package org.cncphase.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The simplex method in exact arithmetic, for: minimise the sum of x subject to A x = b and x &gt;=
 * 0. A holds integers, so the inverse of a basis is an integer matrix over its determinant, and the
 * dual is rational whatever field b lies in.
 */
final class Basis {
  private final int size;
  private final BigInteger[][] adjugate;
  private final Cyclotomic[] weights;
  // The caller's number for the column at each position; -1 where a unit vector still stands.
  private final int[] members;
  private BigInteger determinant = BigInteger.ONE;

  /** Starts from the unit vectors, which {@link #fill} must replace. */
  Basis(List<Cyclotomic> b) {
    size = b.size();
    weights = b.toArray(Cyclotomic[]::new);
    members = new int[size];
    Arrays.fill(members, -1);
    adjugate = new BigInteger[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(adjugate[i], BigInteger.ZERO);
      adjugate[i][i] = BigInteger.ONE;
    }
  }

  int member(int position) {
    return members[position];
  }

  Cyclotomic weight(int position) {
    return weights[position];
  }

  /** Returns the denominator of the dual, which is positive. */
  BigInteger denominator() {
    return determinant.abs();
  }

  /** Returns the numerators of the y for which every column of the basis has a.y = 1. */
  BigInteger[] dual() {
    BigInteger[] y = new BigInteger[size];
    Arrays.setAll(
        y,
        k ->
            Arrays.stream(adjugate)
                .map(row -> row[k])
                .reduce(BigInteger.ZERO, BigInteger::add)
                .multiply(BigInteger.valueOf(determinant.signum())));
    return y;
  }

  static BigInteger dot(BigInteger[] row, int[] column) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < column.length; k++) {
      sum = column[k] == 0 ? sum : sum.add(row[k].multiply(BigInteger.valueOf(column[k])));
    }
    return sum;
  }

  /** Returns a column's coordinates in the basis, times the determinant. */
  private BigInteger[] coordinates(int[] column) {
    return Arrays.stream(adjugate).map(row -> dot(row, column)).toArray(BigInteger[]::new);
  }

  /** Puts a column in place of a unit vector, if it is independent of those before it. */
  void fill(int number, int[] column) {
    BigInteger[] t = coordinates(column);
    IntStream.range(0, size)
        .filter(p -> members[p] < 0 && t[p].signum() != 0)
        .findFirst()
        .ifPresent(p -> exchange(p, number, t));
  }

  /** Replaces the column at a position by its negative, which has the given number. */
  void negate(int position, int number) {
    members[position] = number;
    weights[position] = weights[position].times(-1);
    Arrays.setAll(adjugate[position], k -> adjugate[position][k].negate());
  }

  /**
   * Brings a column in by the ratio test, with Bland's rule for ties. Returns whether the cost
   * fell.
   */
  boolean enter(int number, int[] column) {
    BigInteger[] t = coordinates(column);
    Comparator<Integer> byRatio = Comparator.comparing(p -> weights[p].times(determinant, t[p]));
    int leaving =
        IntStream.range(0, size)
            .filter(p -> t[p].signum() == determinant.signum())
            .boxed()
            .min(byRatio.thenComparingInt(p -> members[p]))
            .orElseThrow();
    exchange(leaving, number, t);
    return weights[leaving].signum() != 0;
  }

  /** Every division is exact, by Sylvester's identity. */
  private void exchange(int position, int number, BigInteger[] t) {
    for (int p = 0; p < size; p++) {
      if (p != position) {
        weights[p] = weights[p].plus(weights[position].times(t[p].negate(), t[position]));
        for (int k = 0; k < size; k++) {
          adjugate[p][k] =
              adjugate[p][k]
                  .multiply(t[position])
                  .subtract(adjugate[position][k].multiply(t[p]))
                  .divide(determinant);
        }
      }
    }
    weights[position] = weights[position].times(determinant, t[position]);
    determinant = t[position];
    members[position] = number;
  }
}
