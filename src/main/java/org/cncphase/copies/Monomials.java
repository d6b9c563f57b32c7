package org.cncphase.copies;

import static java.util.Objects.requireNonNull;

import com.google.common.math.BigIntegerMath;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** The monomials of one degree in some variables, numbered. */
final class Monomials {
  private static final Map<List<Integer>, Monomials> CACHE = new ConcurrentHashMap<>();

  final int degree;
  private final int variables;
  private final List<int[]> exponents = new ArrayList<>();
  private final Map<ImmutableIntArray, Integer> numbers = new HashMap<>();
  private final Map<Integer, int[][]> products = new ConcurrentHashMap<>();

  private Monomials(int degree, int variables) {
    this.degree = degree;
    this.variables = variables;
    list(new int[variables], 0, degree);
  }

  static Monomials of(int degree, int variables) {
    return CACHE.computeIfAbsent(
        List.of(degree, variables), key -> new Monomials(degree, variables));
  }

  /** Returns how many there would be. */
  static long count(int degree, int variables) {
    return LongMath.binomial(degree + variables - 1, degree);
  }

  private void list(int[] powers, int variable, int left) {
    if (variable == variables - 1) {
      powers[variable] = left;
      numbers.put(ImmutableIntArray.copyOf(powers), exponents.size());
      exponents.add(powers.clone());
      return;
    }
    for (int power = left; power >= 0; power--) {
      powers[variable] = power;
      list(powers, variable + 1, left - power);
    }
  }

  int size() {
    return exponents.size();
  }

  int exponent(int monomial, int variable) {
    return exponents.get(monomial)[variable];
  }

  int numberOf(int[] powers) {
    return requireNonNull(numbers.get(ImmutableIntArray.copyOf(powers)));
  }

  /** Returns the number of orders in which a monomial's factors can stand. */
  BigInteger orders(int monomial) {
    return Arrays.stream(exponents.get(monomial))
        .mapToObj(BigIntegerMath::factorial)
        .reduce(BigIntegerMath.factorial(degree), BigInteger::divide);
  }

  /** Returns the number of the product of each monomial of a lower degree with each of the rest. */
  int[][] products(int lower) {
    return products.computeIfAbsent(lower, this::multiplied);
  }

  private int[][] multiplied(int lower) {
    List<int[]> rest = of(degree - lower, variables).exponents;
    BinaryOperator<int[]> sum =
        (a, b) -> IntStream.range(0, variables).map(v -> a[v] + b[v]).toArray();
    return of(lower, variables).exponents.stream()
        .map(a -> rest.stream().mapToInt(b -> numberOf(sum.apply(a, b))).toArray())
        .toArray(int[][]::new);
  }
}
