package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.cncphase.simulation.SimulatorTest.fit;
import static org.cncphase.simulation.SimulatorTest.inputs;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateReader;
import org.cncphase.simulation.engine.Kets;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactMethodTest {
  static List<DensityMatrix> factors(String input, int d, double noise) {
    return new StateExpression(StateReader.create(), OptionalInt.of(d))
        .factors(input).stream().map(state -> state.depolarizeLocally(noise)).toList();
  }

  private static String range(int from, int to) {
    return IntStream.range(from, to).mapToObj(q -> " " + q).collect(Collectors.joining()) + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zero,plus,plus | 2 | 0   | 0
          cs,f           | 2 | 0.2 | 0.1
          plus,zero      | 3 | 0   | 0.2
          strange,t3     | 3 | 0.1 | 0
          t5,plus        | 5 | 0   | 0.1
          """)
  void shotsMatchDenseDistributions(String input, int d, double noise, double magicNoise) {
    SplittableRandom random = new SplittableRandom(input.hashCode());
    List<DensityMatrix> factors = factors(input, d, noise);
    for (int trial = 0; trial < 4; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(
              StateExpression.product(factors),
              d == 2 ? 4 : d == 3 ? 3 : 2,
              trial == 0,
              3,
              0.3,
              magicNoise,
              random);
      Counts counts =
          Simulator.of(circuit.circuit())
              .withAlgorithm(Algorithm.EXACT)
              .sample(Lists.transform(factors, Input::of), trial == 0 ? 4000 : 20_000, random);
      assertThat(fit(counts, circuit.distribution())).as("%s", circuit).isGreaterThan(1e-5);
    }
  }

  /** Scrambles 1,000 qutrits, measures and corrects, and unscrambles to read the magic ones. */
  @Test
  void agreesWithAlgorithm2OnAThousandQutrits() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder forward = new StringBuilder();
    StringBuilder back = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      int q = i % 1000;
      String gate = List.of("CX", "CZ").get(random.nextInt(2));
      String pair = " " + q + " " + (q + 1 + random.nextInt(999)) % 1000 + "\n";
      forward.append("H " + q + "\n" + gate + pair);
      back.insert(0, gate + "_DAG" + pair + "H_DAG " + q + "\n");
    }
    Circuit circuit =
        Circuit.parse(
            "DIM 3\n"
                + forward
                + "X_ERROR(0.1) 7\n"
                + back
                + "CX 0 999\nM 999\nCZ rec[-1] 1\nMPP X1*Z1\nMPP X0*X999*Z1\n");
    List<Counts> runs = new ArrayList<>();
    for (Algorithm algorithm : List.of(Algorithm.CNC, Algorithm.EXACT)) {
      runs.add(
          Simulator.of(circuit)
              .withAlgorithm(algorithm)
              .sample(inputs("hplus^2", 0), 10_000, random));
    }
    long[][] table =
        runs.stream()
            .map(
                run ->
                    IntStream.range(0, 27)
                        .mapToLong(i -> run.of(i / 9, i / 3 % 3, i % 3))
                        .toArray())
            .toArray(long[][]::new);
    long[] even = new long[27];
    Arrays.fill(even, 370);
    assertThat(new ChiSquareTest().chiSquareTestDataSetsComparison(table[0], table[1]))
        .isGreaterThan(1e-4);
    assertThat(new ChiSquareTest().chiSquareTestDataSetsComparison(table[0], even))
        .isLessThan(1e-9);
  }

  @Test
  void aMixtureOfKetsRebuildsItsState() {
    SplittableRandom random = new SplittableRandom(2);
    DensityMatrix pure = Ensemble.HAAR.sample(new Qudits(3, 2), random);
    Map<DensityMatrix, Integer> ranks =
        Map.of(
            pure,
            1,
            pure.depolarize(1e-9),
            9,
            pure.depolarize(1),
            9,
            pure.tensor(factors("t3", 3, 0.5).get(0)),
            3);
    ranks.forEach(
        (state, rank) -> {
          Kets kets = new Kets(state.matrix());
          ComplexMatrix sum = state.matrix().times(0);
          for (int i = 0; i < kets.weights.length; i++) {
            double[] ket = kets.ket(i);
            double[] re = IntStream.range(0, sum.size()).mapToDouble(k -> ket[2 * k]).toArray();
            double[] im = IntStream.range(0, sum.size()).mapToDouble(k -> ket[2 * k + 1]).toArray();
            sum = sum.plus(DensityMatrix.ofKet(re, im).matrix().times(kets.weights[i]));
          }
          Dense.assertClose(sum, state.matrix());
          assertThat(kets.weights).hasSize(rank);
        });
  }

  @Test
  void onlyQuditsThatHoldMagicAtOnceCount() {
    SplittableRandom random = new SplittableRandom(3);
    Simulator inTurn =
        Simulator.of(Circuit.parse("MX" + range(0, 200))).withAlgorithm(Algorithm.EXACT);
    int[] ones = new int[1];
    inTurn.stream(
        inputs("h^200", 0), 100, random, shot -> (ones[0] += Arrays.stream(shot).sum()) >= 0);
    assertThat(ones[0] / 20_000.0).isBetween(0.1465 - 0.01, 0.1465 + 0.01);
    Circuit atOnce = Circuit.parse("H" + range(0, 23) + "T" + range(0, 23) + "MX 0");
    assertThatThrownBy(() -> Simulator.of(atOnce).sample(List.of(), 1, random))
        .hasMessageContainingAll("23 qubits", "2^22", "withMagicNoise(0.2929)", "Evaluator");
  }

  @Test
  void theFallbackIsAnnouncedAndThePolynomialMethodsComeFirst() {
    List<String> notes = new ArrayList<>();
    Simulator simulator = Simulator.of(Circuit.parse("DIM 3\nM 0")).withNotes(notes::add);
    assertThat(simulator.prepare(inputs("strange", 0.8)).algorithm()).isEqualTo(Algorithm.WIGNER);
    assertThat(simulator.prepare(inputs("strange", 0)).algorithm()).isEqualTo(Algorithm.CNC);
    assertThat(notes).isEmpty();
    assertThat(simulator.prepare(inputs("strange^2", 0)).algorithm()).isEqualTo(Algorithm.EXACT);
    assertThat(notes).singleElement().asString().contains("exact method", "outside the CNC");
  }

  @ParameterizedTest
  @CsvSource({"2,0.2,CNC", "2,0.4,CNC", "3,0.6,WIGNER"})
  void noisyMagicStatesGiveTheDenseDistributionInPolynomialTime(
      int d, double noise, Algorithm method) {
    SplittableRandom random = new SplittableRandom(4);
    DensityMatrix state = StateExpression.product(factors("zero^2", d, 0));
    for (int trial = 0; trial < 3; trial++) {
      RandomCircuit circuit = new RandomCircuit(state, 3, true, 3, 0, noise, random);
      Counts counts =
          Simulator.of(circuit.circuit()).withAlgorithm(method).sample(List.of(), 8000, random);
      assertThat(fit(counts, circuit.distribution())).as("%s", circuit).isGreaterThan(1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,CNC", "3,WIGNER", "5,WIGNER"})
  void theNoiseThatIsSaidToBeEnoughIsJustEnough(int d, Algorithm method) {
    Circuit circuit =
        Circuit.parse(
            "DIM " + d + "\nREPEAT 25 {\nH" + range(0, 40) + "T" + range(0, 40) + "}\nM 0");
    Throwable refusal = catchThrowable(() -> Simulator.of(circuit).prepare(List.of()));
    double noise =
        Double.parseDouble(refusal.getMessage().replaceAll(".*withMagicNoise\\((\\S+)\\).*", "$1"));
    Simulator noisy = Simulator.of(circuit.withMagicNoise(noise));
    assertThat(noisy.prepare(List.of()).algorithm()).isEqualTo(method);
    assertThat(noisy.sample(List.of(), 50, new SplittableRandom(5)).counts()).hasSize(d);
    assertThatThrownBy(() -> Simulator.of(circuit.withMagicNoise(noise - 2e-4)).prepare(List.of()))
        .hasMessageContaining("1000 T gates");
  }
}
