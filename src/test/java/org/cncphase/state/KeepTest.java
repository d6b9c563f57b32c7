package org.cncphase.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Strings;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts of states, against sums over the digits of their indices. */
class KeepTest {
  private static final Random RANDOM = new Random(23);

  static Ket ket(int d, int n, Random random) {
    int size = IntMath.pow(d, n);
    return Ket.of(
        DoubleStream.generate(random::nextGaussian).limit(size).toArray(),
        DoubleStream.generate(random::nextGaussian).limit(size).toArray());
  }

  private static int[] choice(int n) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(all, RANDOM);
    return Ints.toArray(all.subList(0, 1 + RANDOM.nextInt(n)));
  }

  private static ComplexMatrix byDefinition(DensityMatrix state, int[] kept) {
    int d = state.qudits().d();
    int n = state.qudits().n();
    int size = IntMath.pow(d, kept.length);
    double[][] re = new double[size][size];
    double[][] im = new double[size][size];
    for (int r = 0; r < state.matrix().size(); r++) {
      for (int c = 0; c < state.matrix().size(); c++) {
        String row = Strings.padStart(Integer.toString(r, d), n, '0');
        String column = Strings.padStart(Integer.toString(c, d), n, '0');
        ToIntFunction<String> index =
            digits -> Arrays.stream(kept).reduce(0, (sum, q) -> sum * d + digits.charAt(q) - '0');
        if (IntStream.range(0, n)
            .allMatch(q -> Ints.contains(kept, q) || row.charAt(q) == column.charAt(q))) {
          re[index.applyAsInt(row)][index.applyAsInt(column)] += state.matrix().re(r, c);
          im[index.applyAsInt(row)][index.applyAsInt(column)] += state.matrix().im(r, c);
        }
      }
    }
    return ComplexMatrix.copyOf(re, im);
  }

  @ParameterizedTest
  @CsvSource({"2,5", "3,3", "5,2"})
  void ketsAndMatricesAgreeWithTheDefinition(int d, int n) {
    for (int trial = 0; trial < 20; trial++) {
      Ket ket = ket(d, n, RANDOM);
      int[] kept = choice(n);
      ComplexMatrix expected = byDefinition(ket.toMatrix(), kept);
      assertThat(ket.keep(kept).matrix().distance(expected)).isLessThan(1e-14);
      assertThat(ket.toMatrix().keep(kept).matrix().distance(expected)).isLessThan(1e-14);
      assertThat(
              ket.reverseQudits()
                  .toMatrix()
                  .matrix()
                  .distance(ket.toMatrix().reverseQudits().matrix()))
          .isLessThan(1e-14);
    }
  }

  @Test
  void productsAgreeWithTheirMatrix() {
    for (int trial = 0; trial < 40; trial++) {
      ProductState state =
          ProductState.of(ket(2, 2, RANDOM).toMatrix(), States.h(), ket(2, 3, RANDOM).toMatrix())
              .depolarize(0.2);
      int[] kept = choice(6);
      assertThat(
              state.keep(kept).toMatrix().matrix().distance(byDefinition(state.toMatrix(), kept)))
          .isLessThan(1e-14);
    }
  }

  @Test
  void longProductsStayProducts() {
    ProductState part =
        ProductState.power(States.cs(), 1000).keep(IntStream.range(1, 1999).toArray());
    assertThat(part.factors()).hasSize(1000);
    assertThat(part.qudits().n()).isEqualTo(1998);
  }

  @Test
  void radiusOfAPartHoldsThePartOfWhatWasMeant() {
    // A change on the kept qubit alone, spread over the rest, grows the most.
    DensityMatrix rest = States.mixed(2).tensorPower(3);
    double apart = Math.sqrt(2.0 / 8) * 0.01 / 2;
    DensityMatrix part = States.h().tensor(rest).withUncertainty(apart).keep(0);
    assertThat(part.uncertainty()).isCloseTo(Math.sqrt(2) * 0.01 / 2, within(1e-15));
  }

  @Test
  void largeNamedKetsHaveTheirMarginals() {
    ComplexMatrix pair = Ket.dicke(20, 1).keep(19, 3).matrix();
    assertThat(pair.re(0, 0)).isCloseTo(0.9, within(1e-12));
    assertThat(pair.re(1, 2)).isCloseTo(0.05, within(1e-12));
    assertThat(Ket.ghz(3, 12).keep(0, 11).matrix().re(4, 4)).isCloseTo(1.0 / 3, within(1e-12));
    assertThatThrownBy(() -> Ket.ghz(3, 13)).hasMessageContaining("1,048,576");
    assertThatThrownBy(() -> Ket.ghz(2, 12).keep(IntStream.range(0, 11).toArray()))
        .hasMessageContaining("1024 rows");
  }
}
