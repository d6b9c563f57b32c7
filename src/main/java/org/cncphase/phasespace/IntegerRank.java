package org.cncphase.phasespace;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rank of a square integer matrix, by elimination modulo two large primes. That never exceeds
 * the true rank, and falls short only if both primes divide every largest minor.
 */
final class IntegerRank {
  private IntegerRank() {}

  static int of(long[][] matrix) {
    int rank = modulo(matrix, 2_147_483_647);
    return rank == matrix.length ? rank : Math.max(rank, modulo(matrix, 2_147_483_629));
  }

  private static int modulo(long[][] matrix, long prime) {
    List<long[]> rows = new ArrayList<>();
    for (long[] row : matrix) {
      rows.add(Arrays.stream(row).map(entry -> Math.floorMod(entry, prime)).toArray());
    }
    int rank = 0;
    for (int column = 0; column < matrix.length; column++) {
      int lead = column;
      int index = Iterables.indexOf(rows, row -> row[lead] != 0);
      if (index < 0) {
        continue;
      }
      rank++;
      long[] pivot = rows.remove(index);
      long inverse =
          BigInteger.valueOf(pivot[lead]).modInverse(BigInteger.valueOf(prime)).longValue();
      for (long[] row : rows) {
        long factor = (prime - row[lead]) * inverse % prime;
        for (int j = lead; factor != 0 && j < row.length; j++) {
          row[j] = (row[j] + factor * pivot[j]) % prime;
        }
      }
    }
    return rank;
  }
}
