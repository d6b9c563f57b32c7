package org.cncphase.exact;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.IntMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A number in the field Q(zeta), for zeta = exp(2 pi i / order): a polynomial in zeta with integer
 * coefficients, over a positive integer. The polynomial is reduced, so equal numbers have equal
 * forms. Immutable.
 */
public final class Cyclotomic implements Comparable<Cyclotomic> {
  private static final Map<Integer, int[]> POLYNOMIALS = new ConcurrentHashMap<>();

  private final int order;
  private final BigInteger[] numerators;
  private final BigInteger denominator;

  /** Takes ownership of the coefficients of a polynomial of any degree below twice the order. */
  private Cyclotomic(int order, BigInteger[] powers, BigInteger over) {
    this.order = order;
    int[] minimal = polynomial(order);
    int degree = minimal.length - 1;
    for (int k = powers.length - 1; k >= degree; k--) {
      for (int i = 0; i < degree && powers[k].signum() != 0; i++) {
        powers[k - degree + i] =
            powers[k - degree + i].subtract(powers[k].multiply(BigInteger.valueOf(minimal[i])));
      }
    }
    BigInteger common =
        Arrays.stream(powers, 0, degree)
            .reduce(over.abs(), BigInteger::gcd)
            .multiply(BigInteger.valueOf(over.signum()));
    numerators =
        Arrays.stream(powers, 0, degree).map(c -> c.divide(common)).toArray(BigInteger[]::new);
    denominator = over.divide(common);
  }

  /** Returns the minimal polynomial of zeta: x^order - 1, divided by those of the lower orders. */
  private static int[] polynomial(int order) {
    int[] known = POLYNOMIALS.get(order);
    if (known != null) {
      return known;
    }
    int[] rest = new int[order + 1];
    rest[0] = -1;
    rest[order] = 1;
    for (int divisor = 1; divisor < order; divisor++) {
      if (order % divisor == 0) {
        int[] factor = polynomial(divisor);
        int[] quotient = new int[rest.length - factor.length + 1];
        for (int k = quotient.length - 1; k >= 0; k--) {
          quotient[k] = rest[k + factor.length - 1];
          for (int i = 0; i < factor.length; i++) {
            rest[k + i] -= quotient[k] * factor[i];
          }
        }
        rest = quotient;
      }
    }
    POLYNOMIALS.put(order, rest);
    return rest;
  }

  private static BigInteger[] zeros(int count) {
    return Collections.nCopies(count, BigInteger.ZERO).toArray(BigInteger[]::new);
  }

  /** Returns exp(2 pi i k / m) in the field of an order that m divides. */
  static Cyclotomic root(int order, int k, int m) {
    checkArgument(order % m == 0, "%s does not divide %s", m, order);
    BigInteger[] powers = zeros(order);
    powers[Math.floorMod(k, m) * (order / m)] = BigInteger.ONE;
    return new Cyclotomic(order, powers, BigInteger.ONE);
  }

  /** Returns 2 cos(2 pi k / m). */
  static Cyclotomic twiceCosine(int order, int k, int m) {
    return root(order, k, m).plus(root(order, -k, m));
  }

  static Cyclotomic of(int order, long value) {
    return root(order, 0, 1).times(value);
  }

  int order() {
    return order;
  }

  /** Returns the coefficients of the powers of zeta. */
  BigFraction[] coefficients() {
    return Arrays.stream(numerators)
        .map(c -> new BigFraction(c, denominator))
        .toArray(BigFraction[]::new);
  }

  Cyclotomic plus(Cyclotomic other) {
    BigInteger[] sum = new BigInteger[numerators.length];
    Arrays.setAll(
        sum,
        k ->
            numerators[k]
                .multiply(other.denominator)
                .add(other.numerators[k].multiply(denominator)));
    return new Cyclotomic(order, sum, denominator.multiply(other.denominator));
  }

  Cyclotomic plus(long value) {
    return plus(of(order, value));
  }

  Cyclotomic times(long factor) {
    return times(BigInteger.valueOf(factor), BigInteger.ONE);
  }

  Cyclotomic times(BigFraction factor) {
    return times(factor.getNumerator(), factor.getDenominator());
  }

  Cyclotomic times(BigInteger factor, BigInteger over) {
    return new Cyclotomic(
        order,
        Arrays.stream(numerators).map(factor::multiply).toArray(BigInteger[]::new),
        denominator.multiply(over));
  }

  Cyclotomic times(Cyclotomic other) {
    BigInteger[] product = zeros(2 * numerators.length);
    for (int j = 0; j < numerators.length; j++) {
      for (int k = 0; k < numerators.length && numerators[j].signum() != 0; k++) {
        product[j + k] = product[j + k].add(numerators[j].multiply(other.numerators[k]));
      }
    }
    return new Cyclotomic(order, product, denominator.multiply(other.denominator));
  }

  /** Puts zeta^k in place of zeta; -1 gives the complex conjugate. */
  Cyclotomic conjugate(int k) {
    BigInteger[] powers = zeros(order);
    for (int j = 0; j < numerators.length; j++) {
      powers[Math.floorMod(j * k, order)] = numerators[j];
    }
    return new Cyclotomic(order, powers, denominator);
  }

  /** The product of a number with all its other conjugates is rational. */
  Cyclotomic inverse() {
    Cyclotomic others =
        IntStream.range(2, order)
            .filter(k -> IntMath.gcd(k, order) == 1)
            .mapToObj(this::conjugate)
            .reduce(of(order, 1), Cyclotomic::times);
    return others.times(times(others).coefficients()[0].reciprocal());
  }

  /** Returns the sign of a real number, from enclosures that are narrowed until they exclude 0. */
  int signum() {
    BigInteger size =
        Arrays.stream(numerators).map(BigInteger::abs).reduce(BigInteger.ZERO, BigInteger::add);
    for (int bits = 128; size.signum() > 0; bits *= 2) {
      BigInteger value = scaled(bits);
      if (value.abs().compareTo(size.shiftLeft(1)) > 0) {
        return value.signum();
      }
      checkState(equals(conjugate(-1)), "not a real number");
    }
    return 0;
  }

  /**
   * Returns the real part of the numerator times 2^bits, to within 2 for each unit of a
   * coefficient.
   */
  private BigInteger scaled(int bits) {
    List<BigInteger> cosines = Cosines.of(order, bits);
    return IntStream.range(0, numerators.length)
        .mapToObj(k -> numerators[k].multiply(cosines.get(k)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns the real part, rounded. */
  public double doubleValue() {
    return new BigDecimal(scaled(512))
        .divide(new BigDecimal(denominator.shiftLeft(512)), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Compares real numbers. */
  @Override
  public int compareTo(Cyclotomic other) {
    return plus(other.times(-1)).signum();
  }

  /** Returns the sign of this real number less 1. */
  public int compareToOne() {
    return plus(-1).signum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cyclotomic that
        && order == that.order
        && denominator.equals(that.denominator)
        && Arrays.equals(numerators, that.numerators);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numerators);
  }

  /** Returns a real number's closed form, such as {@code (5 + sqrt(2))/5}. */
  @Override
  public String toString() {
    return equals(conjugate(-1))
        ? ClosedForm.of(this)
        : Arrays.toString(numerators) + "/" + denominator;
  }
}
