package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Control;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of Pauli products, by every method, against dense matrices. */
class ObservableTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"'h,f,plus', 1", "'h,f,plus', 0", "'t3,hplus', 1", "'t3,hplus', 0", "'plus,zero', 0"})
  void everyMethodGivesTheMeanOfASum(String input, int tGates) {
    DensityMatrix state = Resources.state(input);
    for (int trial = 0; trial < 3; trial++) {
      RandomCircuit circuit = new RandomCircuit(state, 1, trial == 1, tGates, random);
      StringBuilder sum = new StringBuilder("0.25");
      double mean = 0.25;
      for (int k = 0; k < 4; k++) {
        PauliLabel label =
            PauliLabel.ofIndex(state.qudits(), random.nextInt(1, state.qudits().labelCount()));
        double coefficient = random.nextInt(-9, 10) / 20.0;
        sum.append(" + ").append(coefficient).append('*').append(label);
        mean += coefficient * Dense.pauli(label).multiply(circuit.average()).trace();
      }
      Evaluator evaluator = Evaluator.of(circuit.circuit(), SimulatorTest.inputs(input, 0));
      Question question = Question.expectation(sum.toString());
      assertThat(evaluator.answer(question, 0.01, 0.95, random).value())
          .as("%s", sum)
          .isCloseTo(mean, within(1e-9));
      Answer signed =
          evaluator.withMethod(Evaluator.Method.SIGNED).answer(question, 0.04, 0.9999, random);
      assertThat(mean)
          .as("%s %s", circuit, sum)
          .isBetween(signed.interval().lower(), signed.interval().upper());
      Inquiry inquiry = Inquiry.of(circuit.circuit(), List.of(), question, Control.of(1));
      ShotPlan vectors =
          VectorPlan.of(
                  inquiry.circuit,
                  Input.states(SimulatorTest.inputs(input, 0)),
                  true,
                  Control.of(1))
              .orElseThrow();
      Answer sampled =
          new SamplingRoute(inquiry, 0.02, 0.9999, 1e9, (range, count) -> {})
              .answer(vectors, trial, Control.of(1));
      assertThat(mean)
          .as("%s %s", circuit, sum)
          .isBetween(sampled.interval().lower(), sampled.interval().upper());
    }
  }

  private static double mean(String state, String sum) {
    DensityMatrix rho = Resources.state(state);
    return Evaluator.of(Circuit.parse("DIM " + rho.qudits().d() + "\nI 0"), List.of(Input.of(rho)))
        .answer(Question.expectation(sum), 0.01, 0.95, new SplittableRandom(1))
        .value();
  }

  @ParameterizedTest
  @CsvSource({
    "h, i*X0, 0",
    "h, -X0, -0.7071068",
    "h, i*X0*Z0, 0.7071068",
    "h, (<X> + <Y>)/sqrt(2), 1",
    "h, 2 - 3 P(X0=1), 1.5606602",
    "|01>, [IZ] + 2*ZZ, -2",
    "h, 3, 3"
  })
  void coefficientsCount(String state, String sum, double expected) {
    assertThat(mean(state, sum)).isCloseTo(expected, within(1e-7));
  }

  @Test
  void omegaMakesTheProductAsWritten() {
    Qudits one = new Qudits(3, 1);
    ComplexMatrix z = Dense.pauli(PauliLabel.single(one, 0, 1, 0));
    ComplexMatrix x = Dense.pauli(PauliLabel.single(one, 0, 0, 1));
    ComplexMatrix rho = Resources.state("t3").matrix();
    assertThat(mean("t3", "w^0*Z0*X0"))
        .isCloseTo(z.multiply(x).multiply(rho).trace(), within(1e-9));
    assertThat(mean("t3", "w^0*X0*Z0"))
        .isCloseTo(x.multiply(z).multiply(rho).trace(), within(1e-9));
    assertThat(mean("t3", "w*Z0*X0")).isCloseTo(mean("t3", "Z0*X0"), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t3^2", "h^3", "cs"})
  void whatExplainPrintsCanBePastedIn(String state, @TempDir Path folder) {
    Cli.run("analyze", state, "--models", "stabilizer", "--out", folder.resolve("a.json"));
    Matcher printed =
        Pattern.compile("(?s)has F = ([\\d.]+), where\n\n(.*?)\n\n")
            .matcher(Cli.run("explain", folder.resolve("a.json")).out());
    assertThat(printed.find()).isTrue();
    assertThat(mean(state, printed.group(2)))
        .isCloseTo(Double.parseDouble(printed.group(1)), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "X0 +",
        "1 000*X0",
        "1,5*X0",
        "X0*2*Z1",
        "(X0",
        "X0/0",
        "X0/Z1",
        "P(X0=2)",
        "X0*Z0",
        "X0 ^",
        "nan*X0"
      })
  void whatIsNoSumIsRefused(String sum) {
    assertThatThrownBy(() -> mean("h", sum)).isInstanceOf(BadInputException.class);
  }
}
