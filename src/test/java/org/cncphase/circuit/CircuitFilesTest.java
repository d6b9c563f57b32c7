package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other programs write them, through the command line. */
class CircuitFilesTest {
  private static Cli run(String command, String file) {
    return Cli.run(
        Stream.concat(Stream.of(command.split(" ")), Stream.of(Resources.path("circuits/" + file)))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tsim-inverse.stim     | --outcome=0 --dialect=tsim      | 0.095492
          if-stops-pruning.qasm | --outcome=?,0                   | 0.853553
          else-too-large.qasm   | --outcome=?,0 --magic-noise=0.3 | 0.747487
          empty-loop.qasm       | --outcome=0,0,0                 | 0.125
          """)
  void probabilitiesAreExact(String file, String options, double expected) {
    assertThat(run("estimate --json " + options, file).json().get("probability").asDouble())
        .isCloseTo(expected, within(1e-6));
  }

  /** Every qubit controls the measured one, which leaves nothing to prune. */
  @ParameterizedTest
  @ValueSource(strings = {"h q; if (m) { x a; } else { t q; }", "h q; if (m) { h q; } t q;"})
  void aBranchThatIsTooLargeFallsBackOnSignedSampling(String gates, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.qasm"),
            "qubit[24] q; qubit a; bit m = measure a; "
                + gates
                + " if (!m) { for i in [1:23] cx q[i], q[0]; } h q[0]; bit c = measure q[0];");
    Cli result =
        Cli.run(
            "estimate",
            file,
            "--outcome=?,0",
            "--magic-noise=0.3",
            "--epsilon=0.03",
            "--seed=1",
            "--json");
    assertThat(result.json().get("method").asText()).isEqualTo("signed");
    assertThat(result.json().get("probability").asDouble()).isCloseTo(0.747487, within(0.03));
    Cli.run("estimate", file, "--outcome=?,0", "--method=exact").assertRefused("2^22 amplitudes");
  }

  @Test
  void anObservableOfPaulisFlipsAsInStim() {
    JsonNode counts =
        run("simulate --detectors --shots=20000 --seed=1 --json", "pauli-observable.stim")
            .json()
            .get("counts");
    assertThat(counts.fieldNames()).toIterable().containsExactly("0,0", "0,1");
    assertThat(counts.get("0,1").asDouble() / 20_000).isCloseTo(0.25, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          greek.qasm            | 1
          let.qasm              | 1
          small-syntax.qasm     | 1,1
          gphase-on-qubits.qasm | 1,0
          braket.qasm           | 1,1
          """)
  void shotsAreCertain(String file, String shot) {
    assertThat(run("simulate --shots=20", file).out()).isEqualTo((shot + "\n").repeat(20));
  }

  /** In ASCII these are two thetas, two phis and two question marks. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void differentNamesStayDifferent(String encoding, @TempDir Path folder) throws IOException {
    String text =
        """
        OPENQASM 3;\r
        gate \u95e8(\u03b8, theta, \u03c6, \u03a6) \u03b1, \ud835\udefd\u2081 {\r
          rx(\u03b8 \u2212 theta) \u03b1; rx(\u03c6 - \u03a6)\u00a0\ud835\udefd\u2081;
        }
        qubit \u03b1; qubit \u03b2; qubit \u03b3;
        \u95e8(\u03c4, \u03c0, \u03c0, log(\u2107) - 1) \u03b1, \u03b3;
        """;
    Path file = Files.write(folder.resolve("c.txt"), text.getBytes(encoding));
    assertThat(Cli.run("simulate", file).out()).isEqualTo("1,0,1\n");
    Files.write(file, (text + "x \u03b4;").getBytes(encoding));
    Cli.run("simulate", file).assertRefused("line 7", "\u03b4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "analyze"})
  void otherFormatsAreRefusedByName(String command) {
    run(command, "ditqasm.qasm").assertRefused("MQT's DITQASM", "DIM 3");
    run(command, "cirq-qudit.json").assertRefused("Cirq circuit in JSON", "cirq.qasm");
  }

  @Test
  void roundedCliffordAnglesAreCliffordGatesWithANote() {
    Cli result = run("simulate --shots=20", "rounded-clifford.qasm");
    assertThat(result.out()).isEqualTo(("0,".repeat(23) + "0\n").repeat(20));
    assertThat(result.err()).contains("line 5", "rounded angle 1.5707963", "0.5 pi");
  }
}
