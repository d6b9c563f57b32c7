package org.cncphase.copies;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.state.PauliCoefficients;

/**
 * Copies of a one-qudit state, with global noise, as an exact weight enumerator.
 *
 * <p>The enumerator is that of a state with exactly the group's symmetry and decimal coordinates.
 * The true state differs from it by a rounding error delta, which the map X -> X + Tr(X) delta
 * restores. On each qudit that raises a robustness by at most the factor 1 + cost(delta).
 */
final class Power {
  private static final MathContext DIGITS = new MathContext(80);

  // Allows for the rounding of each coordinate, which is at most 1, in double precision.
  private static final double COORDINATE_ERROR = 1e-16;

  final Symbols symbols;
  final Monomials monomials;
  private final List<BigDecimal> target = new ArrayList<>();
  private final double drift;

  Power(PauliCoefficients state, Symbols symbols, int copies, double noise) {
    this.symbols = symbols;
    monomials = Monomials.of(copies, symbols.count());
    double[] values = symbols.values(state);
    BigDecimal[] own = symbols.enumerator(values);
    BigDecimal[] mixed =
        symbols.sizes.stream()
            .map(
                size ->
                    BigDecimal.valueOf(size)
                        .divide(BigDecimal.valueOf((long) symbols.d * symbols.d), DIGITS))
            .toArray(BigDecimal[]::new);
    if (symbols.d == 2) {
      Arrays.setAll(mixed, v -> v == 0 ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    BigDecimal p = new BigDecimal(noise);
    for (int m = 0; m < monomials.size(); m++) {
      target.add(
          coefficient(own, m)
              .multiply(BigDecimal.ONE.subtract(p))
              .add(coefficient(mixed, m).multiply(p))
              .round(DIGITS));
    }
    double delta = 0;
    for (int symbol = 0; symbol < values.length; symbol++) {
      int c = symbols.classOf[symbol];
      delta +=
          Math.abs(
                  values[symbol]
                      - (c < 0
                          ? 0
                          : symbols.sign[symbol] * own[c].doubleValue() / symbols.sizes.get(c)))
              + COORDINATE_ERROR;
    }
    drift = Math.pow(1 + symbols.cost() * delta, copies);
  }

  private BigDecimal coefficient(BigDecimal[] one, int monomial) {
    return IntStream.range(0, one.length)
        .mapToObj(v -> one[v].pow(monomials.exponent(monomial, v), DIGITS))
        .reduce(new BigDecimal(monomials.orders(monomial)), BigDecimal::multiply);
  }

  /** Returns what the terms miss of each coefficient, to 80 digits. */
  List<BigDecimal> residual(List<WeightEnumerator> terms, List<BigDecimal> weights) {
    BigDecimal[] rest = target.toArray(BigDecimal[]::new);
    for (int j = 0; j < terms.size(); j++) {
      BigDecimal unit =
          weights.get(j).divide(BigDecimal.valueOf(symbols.d).pow(terms.get(j).exponent), DIGITS);
      long[] numerators = terms.get(j).numerators;
      for (int m = 0; m < rest.length; m++) {
        rest[m] =
            numerators[m] == 0
                ? rest[m]
                : rest[m].subtract(unit.multiply(BigDecimal.valueOf(numerators[m])));
      }
    }
    return List.of(rest);
  }

  /** Bounds the 1-norm of an expansion of a residual in stabilizer states. */
  double cost(List<BigDecimal> residual) {
    return residual.stream()
            .map(BigDecimal::abs)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue()
        * Math.pow(symbols.cost(), monomials.degree);
  }

  /** Returns the bound on the robustness that terms prove, with all that they miss paid for. */
  double upper(List<WeightEnumerator> terms, List<BigDecimal> weights) {
    return (weights.stream()
                .map(BigDecimal::abs)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue()
            + cost(residual(terms, weights)))
        * drift;
  }
}
