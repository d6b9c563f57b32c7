package org.cncphase.exact;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.check.Checker;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ExactFactor;
import org.cncphase.state.Ket;

/** A product of named states with rational noise, as exact outcome probabilities. */
public final class ExactState {
  // The state that was read differs from the exact one only by rounding.
  private static final double READING_ERROR = 1e-12;

  private final Qudits qudits;
  private final int order;
  private final List<Cyclotomic> probabilities = new ArrayList<>();

  /**
   * Takes the factors, and the state that they give in floating point.
   *
   * @throws BadInputException if the checker does not cover the system
   */
  public ExactState(
      List<ExactFactor> given, BigFraction localNoise, BigFraction noise, DensityMatrix rounded) {
    qudits = rounded.qudits();
    if (!Checker.isQuick(qudits)) {
      throw BadInputException.of(
          "%s needs the independent checker, which takes up to five qubits, three qutrits, two ququints or one qudit of d = 31, and not %s",
          Remedy.EXACT, qudits);
    }
    int d = qudits.d();
    order =
        d == 2
            ? 24
            : d == 3 ? 36 : given.stream().anyMatch(factor -> factor.name().isEmpty()) ? 4 * d : d;
    List<Cyclotomic[]> factors = given.stream().map(this::coefficients).toList();
    Lines lines = Lines.of(qudits);
    for (int line = 0; line < lines.count(); line++) {
      PauliLabel a = lines.statement(line * d).label();
      int weight = (int) IntStream.range(0, qudits.n()).filter(k -> a.z(k) + a.x(k) > 0).count();
      BigFraction kept =
          BigFraction.ONE
              .subtract(localNoise)
              .pow(weight)
              .multiply(BigFraction.ONE.subtract(noise));
      List<Cyclotomic> powers =
          IntStream.range(1, d).mapToObj(k -> product(factors, a.times(k)).times(kept)).toList();
      for (int s = 0; s < d; s++) {
        Cyclotomic sum = Cyclotomic.of(order, 1);
        for (int k = 1; k < d; k++) {
          sum = sum.plus(powers.get(k - 1).times(Cyclotomic.root(order, -k * s, d)));
        }
        probabilities.add(sum.times(new BigFraction(1, d)));
      }
    }
    double[] expected = rounded.coefficients().probabilities();
    checkState(
        IntStream.range(0, expected.length)
            .allMatch(
                e -> Math.abs(probabilities.get(e).doubleValue() - expected[e]) < READING_ERROR),
        "the exact state is not the one that was read");
  }

  Qudits qudits() {
    return qudits;
  }

  /** Returns the number of the state's field. */
  Cyclotomic number(long value) {
    return Cyclotomic.of(order, value);
  }

  Cyclotomic probability(int event) {
    return probabilities.get(event);
  }

  /** The coefficient of a label is the product of those of its parts on the factors. */
  private Cyclotomic product(List<Cyclotomic[]> factors, PauliLabel a) {
    Cyclotomic product = number(1);
    int first = 0;
    for (Cyclotomic[] factor : factors) {
      int end = first + Qudits.ofDimension(factor.length).n() / 2;
      product =
          product.times(
              factor[
                  PauliLabel.of(
                          qudits.d(),
                          IntStream.range(first, end).map(a::z).toArray(),
                          IntStream.range(first, end).map(a::x).toArray())
                      .index()]);
      first = end;
    }
    return product;
  }

  /** Returns Tr(rho T_a) of a factor, for each label. */
  private Cyclotomic[] coefficients(ExactFactor factor) {
    int d = qudits.d();
    if (factor.name().equals("mixed")) {
      return IntStream.range(0, d * d)
          .mapToObj(a -> number(a == 0 ? 1 : 0))
          .toArray(Cyclotomic[]::new);
    }
    List<Cyclotomic> ket = factor.name().isEmpty() ? ket(factor.whole()) : ket(factor.name());
    int size = ket.size();
    Lines lines = Lines.of(Qudits.ofDimension(size));
    Cyclotomic[] all = new Cyclotomic[size * size];
    for (int a = 0; a < all.length; a++) {
      int z = a / size;
      int x = a % size;
      Cyclotomic sum = number(0);
      for (int j = 0; j < size; j++) {
        int to = lines.plus(j, x);
        sum =
            sum.plus(
                ket.get(to)
                    .conjugate(-1)
                    .times(Cyclotomic.root(order, lines.dot(z, to), d))
                    .times(ket.get(j)));
      }
      all[a] =
          sum.times(
              d == 2
                  ? Cyclotomic.root(order, -Integer.bitCount(z & x), 4)
                  : Cyclotomic.root(order, lines.dot(z, x) * (d / 2), d));
    }
    Cyclotomic scale = all[0].inverse();
    return Arrays.stream(all).map(scale::times).toArray(Cyclotomic[]::new);
  }

  /** Any column of a ket's matrix that is not zero is a multiple of the ket. */
  private List<Cyclotomic> ket(ComplexMatrix whole) {
    int k =
        IntStream.range(0, whole.size())
            .filter(j -> whole.re(j, j) > 0.5)
            .findFirst()
            .orElseThrow();
    return amplitudes(
        whole.size(),
        j ->
            Cyclotomic.root(order, 1, 4)
                .times(Math.round(whole.im(j, k)))
                .plus(Math.round(whole.re(j, k))));
  }

  /** Returns the amplitudes of {@link org.cncphase.state.States}, not normalised. */
  private List<Cyclotomic> ket(String name) {
    int d = qudits.d();
    Cyclotomic one = number(1);
    return switch (name) {
      case "h" -> List.of(one, Cyclotomic.root(order, 1, 8));
      case "f" ->
          List.of(
              Cyclotomic.twiceCosine(order, 1, 12).plus(1), Cyclotomic.root(order, 1, 4).plus(1));
      case "cs" -> List.of(one, one, one, Cyclotomic.root(order, 1, 4));
      case "ccz" -> amplitudes(8, j -> number(j == 7 ? -1 : 1));
      case "hoggar" ->
          amplitudes(8, j -> j == 0 ? Cyclotomic.root(order, 1, 4).times(2).plus(-1) : one);
      case "strange" -> List.of(number(0), one, number(-1));
      case "norrell" -> List.of(number(-1), number(2), number(-1));
      case "hplus" -> List.of(Cyclotomic.twiceCosine(order, 1, 12).plus(1), one, one);
      case "zero" -> amplitudes(d, j -> number(j == 0 ? 1 : 0));
      case "plus" -> amplitudes(d, j -> one);
      default -> {
        if (!name.startsWith("t")) {
          // GHZ, W and Dicke states are uniform where they are not zero.
          int[] numbers = numbers(name);
          Ket ket =
              name.startsWith("ghz")
                  ? Ket.ghz(d, numbers[0])
                  : Ket.dicke(numbers[0], numbers.length > 1 ? numbers[1] : 1);
          yield amplitudes(ket.qudits().dimension(), j -> number(ket.re(j) > 0 ? 1 : 0));
        }
        int c = numbers(name).length > 1 ? numbers(name)[1] : 1;
        yield amplitudes(d, j -> Cyclotomic.root(order, c * j * j * j, d == 3 ? 9 : d));
      }
    };
  }

  private static List<Cyclotomic> amplitudes(int size, IntFunction<Cyclotomic> amplitude) {
    return IntStream.range(0, size).mapToObj(amplitude).toList();
  }

  private static int[] numbers(String name) {
    return Pattern.compile("\\d+")
        .matcher(name)
        .results()
        .mapToInt(m -> Integer.parseInt(m.group()))
        .toArray();
  }
}
