package org.cncphase.copies;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A point's signed weight enumerator: the sum over its {@link Entries} of the weight times the
 * variable of each qudit's symbol. It fixes the point's average over permutations and the group on
 * each qudit, and that of a tensor product is the product. Exact and immutable.
 */
final class WeightEnumerator {
  final Symbols symbols;
  final Monomials monomials;

  /** The coefficients, times d to the power of the exponent. */
  final long[] numerators;

  final int exponent;

  private WeightEnumerator(Symbols symbols, Monomials monomials, long[] numerators, int exponent) {
    this.symbols = symbols;
    this.monomials = monomials;
    this.numerators = numerators;
    int left = exponent;
    for (; left > 0 && Arrays.stream(numerators).allMatch(c -> c % symbols.d == 0); left--) {
      Arrays.setAll(numerators, m -> numerators[m] / symbols.d);
    }
    this.exponent = left;
  }

  static WeightEnumerator of(Symbols symbols, Entries entries) {
    Monomials monomials = Monomials.of(entries.symbols.length, symbols.count());
    long[] sums = new long[monomials.size()];
    for (int e = 0; e < entries.weights.length; e++) {
      int[] powers = new int[symbols.count()];
      long weight = entries.weights[e];
      for (int q = 0; q < monomials.degree && weight != 0; q++) {
        int symbol = entries.symbols[q][e];
        weight *= symbols.classOf[symbol] < 0 ? 0 : symbols.sign[symbol];
        powers[Math.max(0, symbols.classOf[symbol])]++;
      }
      if (weight != 0) {
        sums[monomials.numberOf(powers)] += weight;
      }
    }
    return new WeightEnumerator(symbols, monomials, sums, entries.exponent);
  }

  WeightEnumerator times(WeightEnumerator other) {
    Monomials all = Monomials.of(monomials.degree + other.monomials.degree, symbols.count());
    int[][] products = all.products(monomials.degree);
    long[] sums = new long[all.size()];
    for (int i = 0; i < numerators.length; i++) {
      for (int j = 0; j < other.numerators.length && numerators[i] != 0; j++) {
        sums[products[i][j]] =
            Math.addExact(
                sums[products[i][j]], Math.multiplyExact(numerators[i], other.numerators[j]));
      }
    }
    return new WeightEnumerator(symbols, all, sums, exponent + other.exponent);
  }

  double[] coefficients() {
    double unit = Math.pow(symbols.d, -exponent);
    return Arrays.stream(numerators).mapToDouble(c -> c * unit).toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WeightEnumerator that
        && exponent == that.exponent
        && Arrays.equals(numerators, that.numerators);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numerators);
  }
}
