package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Model;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.simulation.engine.Credit;
import org.cncphase.simulation.engine.Credited;
import org.cncphase.simulation.engine.PointPlan;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.input.CheapestProduct;
import org.cncphase.simulation.input.Control;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Circuits whose noise has been merged into their gates, against dense density matrices. */
class CreditTest {
  private static final int TRIES = Integer.getInteger("credit.tries", 60);
  private static final Control CONTROL = Control.of(1);
  private static final String NOISE =
      "DEPOLARIZE1(%P) %A|DEPOLARIZE1(%P) %A %B|X_ERROR(%P) %A|Z_ERROR(%P) %A|DEPOLARIZE2(%P) %A %B";
  private static final String GATES =
      "T %A|T %A|T_DAG %A|H %A|S %A|CX %A %B|CZ %A %B|SWAP %A %B|CX rec[-1] %A|IF rec[-1]=1 S %A|IF rec[-1]=0 T %A";
  private static final String OF_QUBITS =
      "Y_ERROR(%P) %A|PAULI_CHANNEL_1(0.1, 0.25, 0.05) %A|R_Z(0.1) %A|R_X(0.37) %A|R_ZZ(0.2) %A %B|CS %A %B|ISWAP %A %B";

  private final SplittableRandom random = new SplittableRandom(1);

  private String pick(String forms, int n) {
    List<String> all = List.of(forms.split("\\|"));
    int a = random.nextInt(n);
    return all.get(random.nextInt(all.size()))
            .replace("%A", String.valueOf(a))
            .replace("%B", String.valueOf((a + random.nextInt(1, n)) % n))
            .replace("%P", String.valueOf(random.nextInt(1, 15) / 20.0))
        + "\n";
  }

  /**
   * Starts from a state with no symmetry. The outcomes on the way are kept by feeding them forward.
   */
  private String text(int d, int n, int lines) {
    StringBuilder text = new StringBuilder("DIM " + d + "\n");
    IntStream.range(0, 3 * n).forEach(k -> text.append(pick("H %A|S %A|CX %A %B", n)));
    text.append("H 0 1\nMPP X0*Z1\n");
    for (int k = 0; k < lines; k++) {
      text.append(
          pick(
              random.nextInt(12) == 0
                  ? "M %A|MPP Z%A*Z%B|MX %A|R %A"
                  : NOISE + "|" + GATES + (d == 2 ? "|" + OF_QUBITS : ""),
              n));
    }
    return text.toString();
  }

  /** Sums the density matrices of all the terms. Returns null if they are too many. */
  private static ComplexMatrix expanded(Circuit circuit, List<Operation> steps, int[] budget) {
    Operation.Draw first =
        (Operation.Draw)
            steps.stream().filter(step -> !step.weights().isEmpty()).findFirst().orElse(null);
    if (first == null) {
      return --budget[0] < 0
          ? null
          : Preparation.of(circuit.withOperations(steps), note -> {}).matrix();
    }
    ComplexMatrix sum = null;
    for (int term = 0; term < first.options().size() && budget[0] >= 0; term++) {
      int chosen = term;
      double weight = first.weights().get(0).get(term);
      ComplexMatrix part =
          weight == 0
              ? null
              : expanded(
                  circuit,
                  steps.stream()
                      .flatMap(
                          step ->
                              step instanceof Operation.Draw draw
                                      && draw.register() == first.register()
                                  ? draw.options().get(chosen).stream()
                                  : Stream.of(step))
                      .toList(),
                  budget);
      sum = part == null ? sum : sum == null ? part.times(weight) : sum.plus(part.times(weight));
    }
    return budget[0] < 0 ? null : sum;
  }

  private static boolean agrees(String text, Credited credited) {
    ComplexMatrix sum =
        credited.gates() == 0
            ? null
            : expanded(credited.circuit(), credited.circuit().operations(), new int[] {600});
    if (sum != null) {
      assertThat(sum.distance(Preparation.of(Circuit.parse(text), note -> {}).matrix()))
          .as(text)
          .isLessThan(1e-9);
    }
    return sum != null;
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 12", "2, 4, 12", "3, 2, 6"})
  void theMixturesAreTheSameChannel(int d, int n, int lines) {
    int compared = 0;
    for (int i = 0; i < TRIES; i++) {
      // Each qudit is touched last, so that no measurement counts as final.
      String text = text(d, n, lines) + "H " + Ints.join(" ", IntStream.range(0, n).toArray());
      Credit credit = new Credit(Circuit.parse(text), false, CONTROL);
      compared +=
          (agrees(text, credit.mixed()) ? 1 : 0) + (agrees(text, credit.injected(false)) ? 1 : 0);
    }
    assertThat(compared).isGreaterThan(TRIES / 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CCZ 0 1 2; Z_ERROR(0.2) 0 1 2",
        "X_ERROR(0.3) 0; CS 0 1; DEPOLARIZE1(0.2) 0 1",
        "T 0 1; CX 0 1; DEPOLARIZE2(0.4) 0 1",
        "X_ERROR(0.3) 0; T 0; X_ERROR(0.2) 0",
        "R_ZZ(0.3) 0 1; Z_ERROR(0.3) 0 1"
      })
  void gatesOnSeveralQubitsAreCredited(String lines) {
    String text = ("H 0 1 2; S 1; SQRT_X 2; CX 2 0; " + lines).replace("; ", "\n");
    assertThat(agrees(text, new Credit(Circuit.parse(text), false, CONTROL).mixed())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, 4, STABILIZER", "3, 3, WIGNER", "3, 3, STABILIZER"})
  void signedSamplesAgreeWithTheDenseState(int d, int n, Model model) {
    for (int i = 0; i < TRIES / 6; i++) {
      String text = text(d, n, 14) + "H " + Ints.join(" ", IntStream.range(0, n).toArray());
      ComplexMatrix rho = Preparation.of(Circuit.parse(text), note -> {}).matrix();
      Circuit circuit =
          Circuit.parse(text + "\nM " + Ints.join(" ", IntStream.range(0, n).toArray()));
      ShotPlan plan =
          PointPlan.signed(circuit, List.of(), Set.of(model), CheapestProduct.AUTO, 1e9, CONTROL)
              .orElseThrow();
      double[] sums = new double[rho.size()];
      int shots = 20_000;
      Selection.ALL.sample(
          plan,
          shots,
          i,
          0,
          done -> {
            for (int shot = 0; shot < done.count(); shot++) {
              int[] record = done.outcomes(shot);
              sums[
                      Arrays.stream(record, record.length - n, record.length)
                          .reduce(0, (a, b) -> a * d + b)] +=
                  done.sign(shot) * plan.norm() / shots;
            }
          });
      for (int k = 0; k < sums.length; k++) {
        assertThat(sums[k])
            .as(text)
            .isCloseTo(rho.re(k, k), within(2.3 * plan.norm() / Math.sqrt(shots)));
      }
    }
  }

  private static Circuit chain(int d, String before, String after, int gates) {
    return Circuit.parse(
        "DIM "
            + d
            + "\n"
            + ("H 0\n" + before + "\nT 0\n" + after + "\n").replace("; ", "\n").repeat(gates)
            + "H 0\nM 0");
  }

  @ParameterizedTest
  @CsvSource({
    "2, DEPOLARIZE1, 0.339811, CNC",
    "2, Z_ERROR, 0.146447, CNC",
    "3, DEPOLARIZE1, 0.644564, WIGNER",
    "3, Z_ERROR, 0.311941, WIGNER",
    "5, DEPOLARIZE1, 0.881184, WIGNER"
  })
  void samplingBeginsAtTheThreshold(int d, String noise, double threshold, Algorithm algorithm) {
    for (boolean before : new boolean[] {false, true}) {
      DoubleFunction<Simulator> at =
          p ->
              Simulator.of(
                      chain(
                          d,
                          before ? noise + "(" + p + ") 0" : "",
                          before ? "" : noise + "(" + p + ") 0",
                          100))
                  .withAlgorithm(algorithm);
      assertThat(at.apply(threshold + 2e-6).prepare(List.of()).credited().gates()).isEqualTo(100);
      assertThatThrownBy(() -> at.apply(threshold - 2e-6).prepare(List.of()))
          .hasMessageContaining("no nonnegative distribution");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, '', DEPOLARIZE1(0.075) 0, STABILIZER, 1.322792",
    "2, DEPOLARIZE1(0.075) 0, '', STABILIZER, 1.322792",
    "2, '', Z_ERROR(0.05) 0, STABILIZER, 1.272792",
    "2, '', CX 0 1; CZ 0 2; SWAP 0 3; DEPOLARIZE1(0.075) 3; SWAP 0 3, STABILIZER, 1.322792",
    "2, DEPOLARIZE1(0.0384875265) 0, DEPOLARIZE1(0.0384875265) 0, STABILIZER, 1.322792",
    "3, '', DEPOLARIZE1(0.44444444444) 0, WIGNER, 1.182017"
  })
  void eachGateCostsTheRobustnessOfItsChoiState(
      int d, String before, String after, Model model, double each) {
    double norm =
        PointPlan.signed(
                chain(d, before, after, 70),
                List.of(),
                Set.of(model),
                CheapestProduct.AUTO,
                1e9,
                CONTROL)
            .orElseThrow()
            .norm();
    assertThat(Math.pow(norm, 1.0 / 70)).isCloseTo(each, within(1e-6));
  }

  @Test
  void dephasingOnFewGatesIsMagicNoise() {
    assertThat(Estimator.of(chain(2, "", "Z_ERROR(0.05) 0", 4), List.of()).norm())
        .isCloseTo(
            Estimator.of(chain(2, "", "", 4).withMagicNoise(0.1), List.of()).norm(), within(1e-7));
  }

  @Test
  void erasedToffoliGatesAreFree() {
    Circuit circuit =
        Circuit.parse(
            "REPEAT 50 {\nH 0 1\nCCX 0 1 2\nDEPOLARIZE1(0.75) 0 1 2\nCX 2 3\n}\nM 0 1 2 3");
    assertThat(
            Simulator.of(circuit)
                .withAlgorithm(Algorithm.CNC)
                .prepare(List.of())
                .credited()
                .gates())
        .isEqualTo(350);
  }

  @Test
  void gatesThatMakeACliffordGateNeedNoNoise() {
    assertThat(Estimator.of(chain(2, "T 0", "DEPOLARIZE1(0.4) 0 0", 50), List.of()).norm())
        .isEqualTo(1);
  }

  @Test
  void detectorsKeepTheirMeaning() {
    Circuit circuit =
        Circuit.parse(
            "H 0\nT 0\nZ_ERROR(0.2) 0\nH 0 0\nT_DAG 0\nZ_ERROR(0.2) 0\nMX 0\nDETECTOR rec[-1]");
    Counts counts =
        Simulator.of(circuit)
            .withAlgorithm(Algorithm.CNC)
            .withDetectors()
            .sample(List.of(), 20_000, random);
    assertThat(counts.of(1) / 20_000.0).isCloseTo(0.32, within(0.015));
  }
}
