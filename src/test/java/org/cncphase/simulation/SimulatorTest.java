package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateReader;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final int SHOTS = 8_000;

  static List<Input> inputs(String text, double noise) {
    Map<DensityMatrix, Input> known = new HashMap<>();
    return new StateExpression(StateReader.create(), OptionalInt.empty())
        .factors(text).stream()
            .map(state -> known.computeIfAbsent(state, s -> Input.of(s.depolarizeLocally(noise))))
            .toList();
  }

  /** Returns the p-value of the counts, which is 0 if an impossible outcome occurred. */
  static double fit(Counts counts, Map<List<Integer>, Double> distribution) {
    List<List<Integer>> outcomes = List.copyOf(distribution.keySet());
    long[] observed =
        outcomes.stream().mapToLong(outcome -> counts.of(Ints.toArray(outcome))).toArray();
    if (Arrays.stream(observed).sum() != counts.shots()) {
      return 0;
    }
    return observed.length == 1
        ? 1
        : new ChiSquareTest()
            .chiSquareTest(outcomes.stream().mapToDouble(distribution::get).toArray(), observed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h^2         | 0   | 1 | 0 | f^2
          f,plus,h    | 0   | 1 | 0 | h,plus,f
          ccz         | 0.2 | 1 | 0 | hoggar
          h,f,h,f     | 0.5 | 0 | 0 | f,h,f,h
          plus,h      | 0   | 1 | 1 | plus,f
          hplus^2     | 0   | 1 | 0 | t3,plus
          strange,plus| 0   | 0 | 0 | norrell,plus
          t3,norrell  | 0.6 | 1 | 0 | norrell,t3
          t5,plus     | 0   | 0 | 0 | plus,t5
          """)
  void frequenciesMatchDenseDistributionsAndAWrongInputDoesNot(
      String input, double noise, int ancillas, int tGates, String wrong) {
    DensityMatrix state = Resources.state(input).depolarizeLocally(noise);
    for (int k = 0; k < ancillas; k++) {
      state = state.tensor(States.zero(state.qudits().d()));
    }
    SplittableRandom random = new SplittableRandom(input.hashCode());
    List<Input> right = inputs(input, noise);
    List<Input> other = inputs(wrong, Math.min(1, 2 * noise));
    int detected = 0;
    for (int trial = 0; trial < 8; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(
              state, 7 - Math.min(4, state.qudits().d()), trial % 2 == 1, tGates, random);
      Simulator simulator = Simulator.of(circuit.circuit());
      for (Simulator route :
          List.of(
              simulator,
              simulator.withAlgorithm(Algorithm.CNC),
              simulator.withAlgorithm(Algorithm.CNC).withoutSharing())) {
        assertThat(fit(route.sample(right, SHOTS, random), circuit.distribution()))
            .as("%s", circuit)
            .isGreaterThan(1e-5);
      }
      detected +=
          fit(simulator.sample(other, SHOTS, random), circuit.distribution()) < 1e-9 ? 1 : 0;
    }
    assertThat(detected).isGreaterThanOrEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"t3^2,0.5", "t5^2,0.7"})
  void bothAlgorithmsAgreeOnWignerPositiveInputs(String input, double noise) {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 4; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(
              Resources.state(input).depolarizeLocally(noise), 3, trial % 2 == 1, 0, random);
      for (Algorithm algorithm : List.of(Algorithm.WIGNER, Algorithm.CNC)) {
        Counts counts =
            Simulator.of(circuit.circuit())
                .withAlgorithm(algorithm)
                .sample(inputs(input, noise), SHOTS, random);
        assertThat(fit(counts, circuit.distribution())).isGreaterThan(1e-5);
      }
    }
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource(
      delimiter = '|',
      value = {
        "plus^2|2|4",
        "h,f|2|2",
        "plus^2|3|3",
        "strange,plus|3|2",
        "plus^2|5|1",
        "t5,zero|5|1"
      })
  void estimatesOfCircuitsWithTGatesFallInTheirIntervals(String input, int d, int tGates) {
    SplittableRandom random = new SplittableRandom(3);
    List<DensityMatrix> factors =
        new StateExpression(StateReader.create(), OptionalInt.of(d)).factors(input);
    for (int trial = 0; trial < 2; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(StateExpression.product(factors), 2, true, tGates, random);
      Map.Entry<List<Integer>, Double> likeliest =
          Collections.max(circuit.distribution().entrySet(), Map.Entry.comparingByValue());
      Estimator estimator = Estimator.of(circuit.circuit(), Lists.transform(factors, Input::of));
      Estimate estimate = estimator.estimate(Ints.toArray(likeliest.getKey()), 0.025, 0.99, random);
      assertThat(likeliest.getValue())
          .isBetween(estimate.interval().lower(), estimate.interval().upper() + 1e-12);
      assertThat(estimate.samples()).isEqualTo((long) estimator.samplesFor(0.025, 0.99));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 7})
  void injectionAppliesTheGateAndItsInverse(int d) {
    for (String name : List.of("T", "T_DAG")) {
      ComplexMatrix t = GateMatrices.of(Gate.T, d);
      ComplexMatrix u = name.equals("T") ? t : t.adjoint();
      PauliLabel a = PauliLabel.single(new Qudits(d, 1), 0, 1, 1);
      ComplexMatrix after = u.multiply(States.plus(d).matrix()).multiply(u.adjoint());
      Map<List<Integer>, Double> exact = new HashMap<>();
      IntStream.range(0, d)
          .forEach(s -> exact.put(List.of(s), after.traceOfProduct(Dense.projector(a, s))));
      exact.values().removeIf(p -> p < 1e-12);
      Circuit circuit = Circuit.parse("DIM " + d + "\nH 0\n" + name + " 0\nMPP " + a);
      assertThat(
              fit(Simulator.of(circuit).sample(List.of(), SHOTS, new SplittableRandom(d)), exact))
          .isGreaterThan(1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h^4|2|1.6662742",
        "h^5|2|2.2189514",
        "h,zero,cs|2|1.4142136",
        "strange^2|3|1.75",
        "strange^4|3|5.2491582",
        "hplus^3|3|1.7320508"
      })
  void estimatorPicksTheLeastNorm(String input, int d, double norm) {
    assertThat(Estimator.of(Circuit.parse("DIM " + d + "\nM 0"), inputs(input, 0)).norm())
        .isCloseTo(norm, within(1e-6));
  }

  @Test
  void invalidProductsAreRefused() {
    SplittableRandom random = new SplittableRandom(4);
    Simulator qutrits = Simulator.of(Circuit.parse("DIM 3\nM 0")).withAlgorithm(Algorithm.CNC);
    Input positive = Input.of(Analyser.of(Model.CNC).decide(States.strange()).decomposition());
    assertThatThrownBy(() -> qutrits.sample(List.of(positive, positive), 1, random))
        .hasMessageContaining("outside the CNC")
        .hasMessageContaining("Evaluator");
    assertThatThrownBy(() -> qutrits.sample(inputs("strange^50", 0.7), 1, random))
        .hasMessageContaining("too many");
    assertThatThrownBy(() -> qutrits.sample(inputs("strange^50", 0), 1, random))
        .hasMessageContaining("50 qutrits of input is outside");
    assertThatThrownBy(
            () -> qutrits.withAlgorithm(Algorithm.WIGNER).sample(inputs("hplus^2", 0), 1, random))
        .hasMessageContaining("negative");
    assertThatThrownBy(
            () ->
                Simulator.of(Circuit.parse("T 0 0 0"))
                    .withAlgorithm(Algorithm.CNC)
                    .sample(List.of(), 1, random))
        .hasMessageContaining("3 T gates");
    Circuit twenty = Circuit.parse("REPEAT 20 {\nT 0\n}").withMagicNoise(0.2);
    assertThatThrownBy(() -> Simulator.of(twenty).withAlgorithm(Algorithm.CNC).prepare(List.of()))
        .hasMessageContaining("20 T gates is outside");
    assertThatThrownBy(() -> qutrits.sample(inputs("h", 0), 1, random))
        .hasMessageContaining("d = 3");
  }

  @Test
  void detectorsCompareWithTheNoiselessInputs() {
    Simulator simulator =
        Simulator.of(Circuit.parse("M 0 1\nDETECTOR rec[-2]\nOBSERVABLE_INCLUDE(0) rec[-1]"))
            .withNoiselessInputs(inputs("|1>,|1>", 0));
    List<Input> noisy = inputs("|1>,|1>", 0.4);
    SplittableRandom random = new SplittableRandom(11);
    Map<List<Integer>, Double> events =
        Map.of(List.of(0, 0), 0.64, List.of(0, 1), 0.16, List.of(1, 0), 0.16, List.of(1, 1), 0.04);
    assertThat(fit(simulator.withDetectors().sample(noisy, SHOTS, random), events))
        .isGreaterThan(1e-5);
    Counts kept = simulator.withPostselection().sample(noisy, SHOTS, random);
    assertThat(kept.counts()).containsOnlyKeys("1,0", "1,1");
    assertThat((double) kept.of(1, 1) / kept.shots()).isCloseTo(0.64, within(0.02));
    assertThat(
            simulator
                .withDetectors()
                .withPostselection()
                .sample(inputs("zero^2", 0), 9, random)
                .counts())
        .isEmpty();
  }

  @Test
  void manyCopiesAreCombinedFactorByFactor() {
    Circuit circuit = Circuit.parse("DIM 3\nM 49");
    Map<List<Integer>, Double> exact =
        Map.of(List.of(0), 0.8 / 3, List.of(1), 0.1 + 0.8 / 3, List.of(2), 0.1 + 0.8 / 3);
    for (Algorithm algorithm : Algorithm.values()) {
      Counts counts =
          Simulator.of(circuit)
              .withAlgorithm(algorithm)
              .sample(inputs("strange^50", 0.8), 5000, new SplittableRandom(5));
      assertThat(fit(counts, exact)).isGreaterThan(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shotsDoNotDependOnThreads(boolean branching) {
    Circuit circuit =
        new RandomCircuit(Resources.state("hplus^2"), 3, branching, 0, new SplittableRandom(6))
            .circuit();
    List<List<String>> runs = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      List<String> shots = new ArrayList<>();
      Simulator.of(circuit).withThreads(threads).stream(
          inputs("hplus^2", 0),
          7001,
          new SplittableRandom(7),
          shot -> shots.add(Arrays.toString(shot)));
      runs.add(shots);
    }
    assertThat(runs.get(0)).hasSize(7001).isEqualTo(runs.get(1));
  }

  @Test
  void distributionOfAVerdictFeedsTheSimulator() {
    DensityMatrix rho = States.strange().tensorPower(2).depolarize(0.5);
    Verdict.Inside inside = (Verdict.Inside) Analyser.of(Model.CNC).decide(rho);
    RandomCircuit circuit = new RandomCircuit(rho, 3, true, 0, new SplittableRandom(8));
    assertThat(
            fit(
                Simulator.of(circuit.circuit()).sample(inside.distribution(), SHOTS, new Random(9)),
                circuit.distribution()))
        .isGreaterThan(1e-5);
  }

  @Test
  void roundingNeverBiasesAnEstimateAndLargeRoundingIsNotSampled() {
    DensityMatrix nearlyZero =
        DensityMatrix.ofKet(new double[] {1, 0.016, 0}, new double[3]).withUncertainty(0.03);
    Circuit circuit = Circuit.parse("DIM 3\nM 0");
    List<Input> inputs = List.of(Input.of(nearlyZero));
    SplittableRandom random = new SplittableRandom(10);
    assertThat(
            Estimator.of(circuit, inputs)
                .estimate(new int[] {2}, 0.003, 0.95, random)
                .interval()
                .lower())
        .isZero();
    assertThat(Simulator.of(circuit).sample(inputs, SHOTS, random).of(2)).isZero();
  }
}
