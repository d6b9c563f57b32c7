package org.cncphase.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Cosines of rational angles, to any number of bits. */
final class Cosines {
  // The series lose under one unit a term, and the cosine's magnifies that at most e^(2 pi) times.
  private static final int GUARD = 64;
  private static final Map<List<Integer>, List<BigInteger>> CACHE = new ConcurrentHashMap<>();

  private Cosines() {}

  /** Returns 2^bits cos(2 pi k / order) for each k, with an error below 2. */
  static List<BigInteger> of(int order, int bits) {
    return CACHE.computeIfAbsent(List.of(order, bits), key -> all(order, bits + GUARD));
  }

  private static List<BigInteger> all(int order, int wide) {
    // Machin's formula.
    BigInteger turn = arctangent(5, wide).shiftLeft(5).subtract(arctangent(239, wide).shiftLeft(3));
    return IntStream.range(0, order)
        .mapToObj(k -> turn.multiply(BigInteger.valueOf(k)).divide(BigInteger.valueOf(order)))
        .map(angle -> cosine(angle, wide).shiftRight(GUARD))
        .toList();
  }

  /** Returns 2^bits arctan(1 / x). */
  private static BigInteger arctangent(long x, int bits) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(x));
    for (long k = 1; power.signum() != 0; k += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }

  private static BigInteger cosine(BigInteger angle, int bits) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger term = BigInteger.ONE.shiftLeft(bits);
    for (long k = 2; term.signum() != 0; k += 2) {
      sum = sum.add(term);
      term =
          term.multiply(angle.pow(2)).divide(BigInteger.valueOf(-k * (k - 1)).shiftLeft(2 * bits));
    }
    return sum;
  }
}
