package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions, detectors and observables on the command line. */
class CircuitQuestionsTest {
  private static final String CHECKED =
      "X 0; X_ERROR(0.25) 0; CX 0 1; M(0.1) 1; DETECTOR rec[-1]; M 0; OBSERVABLE_INCLUDE(0) rec[-1]";

  @TempDir Path folder;

  private Cli run(String command, String circuit) {
    String[] words = command.split(" ");
    return Cli.run(
        Stream.concat(
                Stream.of(words), Stream.of(Resources.write(folder, "c.stim", circuit), "--seed=1"))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X 0; M 0; DETECTOR rec[-1]; OBSERVABLE_INCLUDE(1) rec[-1]                   | 000
          X_ERROR(1) 0; M 0 1; OBSERVABLE_INCLUDE(0) rec[-2]; DETECTOR rec[-1]; DETECTOR | 001
          X_ERROR(1) 0; M 0 0; OBSERVABLE_INCLUDE(0) rec[-1]; OBSERVABLE_INCLUDE(0) rec[-2] | 0
          H 0; CX 0 1; X 1; M 0 1; DETECTOR rec[-1] rec[-2]                           | 0
          M 0; REPEAT 2 {; X_ERROR(1) 0; REPEAT 2 {; M 0; DETECTOR rec[-1] rec[-2]; }; }; DETECTOR rec[-3] | 10101
          H 0; T 0 0 0 0; MX 0; DETECTOR rec[-1]; Z_ERROR(1) 0; MX 0; DETECTOR rec[-1] | 01
          """)
  void detectorsShowWhatDiffersFromTheNoiselessCircuit(String circuit, String events) {
    assertThat(run("simulate --detectors --shots=40", circuit).out())
        .isEqualTo((events + "\n").repeat(40));
  }

  @Test
  void detectorsOfALargeCircuitAreRightOrRefused() {
    String all = IntStream.range(0, 24).mapToObj(q -> " " + q).collect(Collectors.joining());
    String outcomes =
        IntStream.rangeClosed(1, 24)
            .mapToObj(k -> " rec[-" + k + "]")
            .collect(Collectors.joining());
    String magic = "RX" + all + "; T" + all;
    Cli undone =
        run(
            "simulate --detectors --magic-noise=0.3",
            magic + "; T_DAG" + all + "; MX" + all + "; DETECTOR" + outcomes);
    assertThat(undone.status()).isZero();
    assertThat(undone.err()).doesNotContain("deterministic");
    run("simulate --detectors --magic-noise=0.3", magic + "; MX" + all + "; DETECTOR" + outcomes)
        .assertRefused("detector 0 without noise cannot be found");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          tdag-reference.stim    ! --magic-noise=0.3                 ! 0.380
          damped-reference.stim  ! --input=|1> --channel=damping:0.6 ! 0.6
          tsim-raw-detector.stim ! --dialect=tsim                    ! 0.794
          """)
  void detectorsFireAgainstTheRunWithNoNoiseAtAll(String name, String options, double share) {
    String command =
        "simulate "
            + Resources.path("wrong/" + name)
            + " --detectors --json --seed=1 --shots=10000 "
            + options;
    assertThat(Cli.run((Object[]) command.split(" ")).json().at("/counts/1").asDouble() / 10_000)
        .isCloseTo(share, within(0.02));
  }

  @Test
  void postselectionKeepsTheShotsThatMatchTheNoiselessRun() {
    assertThat(
            Cli.run(
                    "estimate",
                    Resources.path("wrong/tdag-postselect.stim"),
                    "--postselect",
                    "--outcome=0",
                    "--json")
                .json()
                .get("probability")
                .asDouble())
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"H 0; M 0; DETECTOR rec[-1]", "R_X(0.001) 0; M 0; DETECTOR rec[-1]"})
  void detectorThatIsNotDeterministicIsNamed(String circuit) {
    assertThat(run("simulate --detectors", circuit).err())
        .contains("detector 0 is not deterministic");
  }

  @Test
  void aConditionKeepsSomeOfTheSameShots() {
    String all = run("simulate --shots=5000", CHECKED).out();
    Cli given = run("simulate --shots=5000 --given=1,?", CHECKED);
    assertThat(given.out().lines())
        .isEqualTo(all.lines().filter(line -> line.startsWith("1")).toList());
    assertThat(given.err()).contains("of 5,000 shots");
    assertThat(run("simulate --shots=5000 --postselect", CHECKED).out()).isEqualTo(given.out());
    JsonNode document =
        run("simulate --shots=5000 --postselect --detectors --json", CHECKED).json();
    assertThat(document.get("shots").asInt()).isEqualTo(5000);
    assertThat(document.get("kept").asLong()).isEqualTo(given.out().lines().count());
    assertThat(document.get("counts").fieldNames()).toIterable().containsExactly("0,0", "0,1");
  }

  @Test
  void estimateConditionsOnDetectorsByEitherMethod() {
    double truth = 0.025 / (0.025 + 0.675);
    JsonNode exact = run("estimate --outcome=?,0 --postselect --json", CHECKED).json();
    assertThat(exact.get("method").asText()).isEqualTo("exact");
    assertThat(exact.get("probability").asDouble()).isCloseTo(truth, within(1e-12));
    JsonNode signed =
        run("estimate --observable=Z0 --postselect --method=signed --json", CHECKED).json();
    assertThat(signed.get("method").asText()).isEqualTo("signed");
    assertThat(signed.get("expectation").asDouble()).isCloseTo(2 * truth - 1, within(0.01));
    assertThat(2 * truth - 1)
        .isBetween(signed.at("/interval/0").asDouble(), signed.at("/interval/1").asDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simulate --detectors               | DIM 3; M 0; DETECTOR rec[-1] | for qubits
          simulate --postselect              | M 0                          | no DETECTOR
          simulate --detectors               | M 0; DETECTOR rec[-2]        | line 2
          simulate --detectors               | M 0; DETECTOR X0             | 'X0'
          simulate --detectors               | M 0; REPEAT 99999999999 {; DETECTOR; } | limit
          simulate --given=0,0               | M 0                          | records 1
          simulate --given=x                 | M 0                          | --given
          simulate --magic-noise=2           | T 0                          | from 0 to 1
          estimate                           | M 0                          | --outcome or --observable
          estimate --observable=X0*Z0        | M 0                          | not Hermitian
          estimate --observable=XQ           | M 0                          | 'XQ'
          estimate --observable=Z0 --given=1 | M 0                          | probability is 0
          """)
  void aQuestionThatDoesNotFitIsRefused(String command, String circuit, String cause) {
    run(command, circuit).assertRefused(cause);
  }

  @Test
  void faultyAnnotationsDoNotMatterUnlessTheyAreAskedFor() {
    assertThat(run("simulate", "DETECTOR rec[-9]; M 0; REPEAT 99999999999 {; DETECTOR; }").out())
        .isEqualTo("0\n");
  }

  @Test
  void observableMustActOnDeclaredQubits() {
    Path file = Resources.path("wrong/observable-out-of-range.qasm");
    Cli.run("estimate", file, "--observable=Z2").assertRefused("qubit 2", "declares 2");
    assertThat(Cli.run("estimate", file, "--observable=Z1").out()).contains("= -1.000000");
  }
}
