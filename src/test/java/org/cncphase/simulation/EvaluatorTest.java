package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cncphase.simulation.Estimator.ANY;
import static org.cncphase.simulation.ExactMethodTest.factors;
import static org.cncphase.simulation.SimulatorTest.inputs;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Term;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.CircuitFile;
import org.cncphase.io.StateExpression;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.simulation.Evaluator.Method;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static double probability(Map<List<Integer>, Double> distribution, int[]... patterns) {
    return distribution.entrySet().stream()
        .filter(
            entry ->
                Arrays.stream(patterns)
                    .allMatch(
                        pattern ->
                            IntStream.range(0, pattern.length)
                                .allMatch(
                                    i -> pattern[i] == ANY || pattern[i] == entry.getKey().get(i))))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  private int[] randomPattern(int length, int d) {
    return IntStream.range(0, length)
        .map(i -> random.nextBoolean() ? ANY : random.nextInt(d))
        .toArray();
  }

  private static void assertHolds(Answer answer, double truth, double epsilon) {
    assertThat(answer.complete()).isTrue();
    assertThat(truth)
        .isBetween(answer.interval().lower() - 1e-12, answer.interval().upper() + 1e-12);
    assertThat(answer.interval().upper() - answer.interval().lower())
        .isLessThanOrEqualTo(2 * epsilon);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zero,plus,plus | 2 | 0   | 0   | 4 | 30
          cs,zero        | 2 | 0.2 | 0.1 | 3 | 15
          plus,zero      | 3 | 0   | 0.2 | 2 | 15
          strange,plus   | 3 | 0   | 0   | 3 | 10
          t5,plus        | 5 | 0   | 0   | 2 | 6
          """)
  void sumsOverPathsEqualDenseProbabilities(
      String input, int d, double noise, double magicNoise, int length, int trials) {
    List<DensityMatrix> factors = factors(input, d, noise);
    for (int trial = 0; trial < trials; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(
              StateExpression.product(factors), length, trial % 2 == 0, 2, 0.2, magicNoise, random);
      Evaluator evaluator =
          Evaluator.of(circuit.circuit(), Lists.transform(factors, Input::of))
              .withMethod(Method.EXACT);
      int[] outcome = randomPattern(length, d);
      int[] given = randomPattern(length, d);
      double condition = probability(circuit.distribution(), given);
      Question question = Question.probability(outcome).given(given);
      if (condition == 0) {
        assertThatThrownBy(() -> evaluator.answer(question, 0.1, 0.9, random))
            .hasMessageContaining("probability is 0");
        continue;
      }
      Answer answer = evaluator.answer(question, 0.1, 0.9, random);
      assertThat(answer.samples()).isZero();
      assertThat(answer.value())
          .as("%s", circuit)
          .isCloseTo(probability(circuit.distribution(), given, outcome) / condition, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,0", "2,0.2", "3,0.3"})
  void signedSamplingHoldsDenseProbabilities(int d, double magicNoise) {
    DensityMatrix state = StateExpression.product(factors("zero^2", d, 0));
    for (int trial = 0; trial < 4; trial++) {
      RandomCircuit circuit = new RandomCircuit(state, 3, true, 1, 0.25, magicNoise, random);
      int[] outcome = {ANY, ANY, 0};
      Answer answer =
          Evaluator.of(circuit.circuit(), List.of())
              .withMethod(Method.SIGNED)
              .withBlockSize(1)
              .answer(Question.probability(outcome), 0.04, 0.999, random);
      assertHolds(answer, probability(circuit.distribution(), outcome), 0.04);
    }
  }

  @Test
  void aRotationThatAConditionSkipsDoesNotBiasASignedEstimate() {
    Circuit circuit = Circuit.parse("H 0 1\nM 0\nIF rec[-1]=1 R_Z(0.3) 1\nR_Z(0.1) 1");
    Answer answer =
        Evaluator.of(circuit, List.of())
            .withMethod(Method.SIGNED)
            .answer(Question.expectation("X1"), 0.02, 0.999, random);
    assertHolds(answer, (Math.cos(0.1 * Math.PI) + Math.cos(0.4 * Math.PI)) / 2, 0.02);
  }

  @Test
  void anInputWithNoStateVectorIsSampledWithSigns() {
    Decomposition point =
        Decomposition.ofOrbits(
            List.of(new Term(1, LinearPoint.wigner(PauliLabel.single(new Qudits(3, 1), 0, 0, 0)))),
            List.of());
    Input wide = Input.ofProduct(new ProductState(Collections.nCopies(12, States.zero(2)), 0));
    for (Input input : List.of(Input.of(point), wide)) {
      Evaluator evaluator =
          Evaluator.of(Circuit.parse("DIM " + input.qudits().d() + "\nR 0\nM 0"), List.of(input));
      Answer answer = evaluator.answer(Question.probability(0), 0.05, 0.999, random);
      assertThat(answer.method()).isEqualTo(Method.SIGNED);
      assertHolds(answer, 1, 0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 100})
  void manyNoisyTGatesAreSampledWithASmallNorm(int gates) {
    Circuit circuit = Circuit.parse("REPEAT " + gates + " {\nRX 0\nT 0\n}").withMagicNoise(0.29);
    Answer answer =
        Evaluator.of(circuit, List.of())
            .withMethod(Method.SIGNED)
            .answer(Question.expectation("Y0"), 0.05, 0.999, random);
    assertThat(answer.norm()).isCloseTo(Math.pow(0.71 * Math.sqrt(2), gates), within(1e-9));
    assertHolds(answer, 0.71 / Math.sqrt(2), 0.05);
  }

  /** Bravyi and Kitaev's recursion for the error e of the state that survives. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3})
  void distillationGivesTheKnownError(double noise) {
    double t = noise / (2 - noise);
    double error = (Math.pow(t, 5) + 5 * t * t) / (1 + 5 * t * t + 5 * t * t * t + Math.pow(t, 5));
    double truth = -(1 - 2 * error) / Math.sqrt(3);
    Evaluator evaluator =
        Evaluator.of(
            CircuitFile.read(Path.of("data/circuits/distill-5-to-1.stim")), inputs("f^5", noise));
    Question question = Question.expectation("Z0*Z1*Z2*Z3*Z4").given(0, 0, 0, 0);
    assertThat(evaluator.answer(question, 0.01, 0.95, random).value())
        .isCloseTo(truth, within(1e-12));
    assertHolds(
        evaluator.withMethod(Method.SIGNED).withBlockSize(3).answer(question, 0.1, 0.99, random),
        truth,
        0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H 0; T 0                          | Y0        | 0.70710678119
          H 0; CX 0 1                       | !Y0*Y1*Z7 | 1
          DIM 3; X 0; H 1                   | Z0*X1^2   | -0.5
          qreg q[1];; h q;; rz(pi/3) q;     | X0        | 0.5
          qreg q[1];; h q;; measure q;      | X0        | 0
          """)
  void anObservableIsMeasuredAtTheEndOfWhatWasWritten(String text, String observable, double mean) {
    Evaluator evaluator = Evaluator.of(Circuit.parse(text.replace("; ", "\n")), List.of());
    assertThat(evaluator.answer(Question.expectation(observable), 0.01, 0.95, random).value())
        .isCloseTo(mean, within(1e-10));
  }

  @Test
  void aConditionTooUnlikelyForADoubleIsStillExact() {
    Circuit circuit = Circuit.parse("REPEAT 2000 {\nH 0\nM 0\n}\nH 0\nT 0");
    Answer answer =
        Evaluator.of(circuit, List.of())
            .answer(Question.expectation("X0").given(new int[2000]), 0.01, 0.95, random);
    assertThat(answer.value()).isCloseTo(Math.sqrt(0.5), within(1e-12));
  }

  @Test
  void tooManyPathsAreSampledWithANoteOnAnyNumberOfThreads() {
    List<String> notes = new ArrayList<>();
    Evaluator evaluator =
        Evaluator.of(
                Circuit.parse("H 0\nT 0 0 0 0 0 0 0 0\nREPEAT 60 {\nZ_ERROR(0.01) 0\n}"), List.of())
            .withNotes(notes::add);
    Answer answer =
        evaluator
            .withThreads(1)
            .answer(Question.expectation("X0"), 0.01, 0.999, new SplittableRandom(2));
    assertHolds(answer, Math.pow(0.98, 60), 0.01);
    assertThat(answer.method()).isEqualTo(Method.EXACT);
    assertThat(notes).singleElement().asString().contains("too many paths");
    assertThat(
            evaluator
                .withThreads(3)
                .answer(Question.expectation("X0"), 0.01, 0.999, new SplittableRandom(2)))
        .isEqualTo(answer);
  }

  @Test
  void aSmallVarianceStopsEarlyAndAHopelessRunIsRefused() {
    Circuit circuit = Circuit.parse("X_ERROR(0.001) 0\nM 0 1");
    Evaluator evaluator = Evaluator.of(circuit, List.of()).withMethod(Method.SIGNED);
    Answer answer = evaluator.answer(Question.probability(1, ANY), 1e-4, 0.95, random);
    assertHolds(answer, 0.001, 1e-4);
    assertThat((double) answer.samples())
        .isLessThan(Estimator.of(circuit, List.of()).samplesFor(1e-4, 0.95) / 100);
    assertThatThrownBy(
            () -> evaluator.answer(Question.probability(1, ANY).given(ANY, 1), 0.01, 0.95, random))
        .hasMessageContainingAll("impossible", "withMaxSamples");
  }
}
