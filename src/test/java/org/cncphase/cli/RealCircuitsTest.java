package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Circuits as users and their compilers write them. */
class RealCircuitsTest {
  @TempDir Path folder;

  private static Cli run(String command, String name, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, Resources.path("circuits/" + name)),
                Splitter.on(' ').omitEmptyStrings().splitToStream(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "noisy-t.stim, cnc, '0,0,0', 0.383333",
    "noisy-t.stim, cnc, '0,1,1', 0.116667",
    "noisy-qutrit-t.stim, wigner, '0,0', 0.172758",
    "binary-literal.qasm, cnc, '1,1', 1"
  })
  void noiseInTheCircuitLetsItBeSampled(
      String name, String method, String outcome, double probability) {
    JsonNode found = run("simulate", name, "--shots 40000 --seed 1 --json").document();
    assertThat(found.get("method").asText()).isEqualTo(method);
    assertThat(found.get("counts").get(outcome).asDouble() / 40000)
        .isCloseTo(probability, within(0.008));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate | forty-noisy.stim | --shots 10 | /credited/gates | 240",
        "estimate | qaoa.qasm | --observable Z39*Z22*Z41 | /expectation | 0.206839",
        "estimate | quantinuum.qasm | --outcome 0,0 | /probability | 0.25",
        "analyze | device.qasm | --models cnc | /cnc/robustness/upper | 1.087552",
        "analyze | device.qasm | --models stabilizer | /stabilizer/robustness/upper | 2.113009",
        "estimate | forty-noisy.stim | --observable Z0 --dry-run | /norms/stabilizer | 1",
        "estimate | qaoa.qasm | --observable Z39*Z22*Z41 --dry-run | /samples | 0"
      })
  void eachFileGivesItsResult(
      String command, String name, String options, String key, double value) {
    assertThat(run(command, name, options + " --json").document().at(key).asDouble(-1))
        .isCloseTo(value, within(1e-6));
  }

  @Test
  void hopelessRunGetsNoFalseHint() {
    Path deep = Resources.write(folder, "deep.stim", "REPEAT 100 {\nH 0\nT 0\n}\nH 0\nM 0");
    assertThat(Cli.run("estimate", deep, "--outcome", "0", "--method", "signed").err())
        .contains("--max-samples")
        .doesNotContain("--block-size", "--epsilon");
  }

  @Test
  void dryRunKnowsWhenThePathsAreTooMany() {
    Path noisy =
        Resources.write(
            folder, "noisy.stim", "H 0; REPEAT 10 {; T 0; DEPOLARIZE1(0.01) 0; H 0; }; M 0");
    assertThat(
            Cli.run("estimate", noisy, "--outcome", "0", "--dry-run", "--json")
                .json()
                .get("samples")
                .asLong())
        .isPositive();
  }

  private Cli qasm(String body) {
    return Cli.run(
        "simulate",
        Resources.write(
            folder,
            "c.qasm",
            ("OPENQASM 3.0; qubit[3] q; bit[3] c; " + body).replace("; ", ";\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x q[0]; c = measure q; if (c == \"001\") x q[2]; | 1,0,1",
            "x q[1]; c = measure q; if (c == 0x2) x q[0]; | 1,1,0",
            "x q[1]; c = measure q; if (uint[3](c) % 2 == 0) x q[2]; | 0,1,1",
        "const int n = 2 * 2; const float t = pi; rx(t) q[n % 3]; | 0,1,0",
            "for int i in [1:2] { const uint k = (i + 1) % 3; x q[k]; } | 1,0,1",
            "x q[0b1_0]; | 0,0,1"
      })
  void literalsAndConstantsAreRead(String body, String shot) {
    assertThat(qasm(body + " c = measure q;").out().strip()).isEqualTo(shot);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "int k; k = c; switch (k) { case 0 { x q[0]; } } | 'switch'",
        "while (c == 0) { x q[0]; } | 'while'",
        "float t = 1.0; | 'float'",
        "c = \"010\"; | only be set by 'measure'",
        "const uint[2] n = 4; | does not fit",
        "x q[-1 % 3]; | readers differ on %",
        "if (int[3](c) % 2 == 1) x q[0]; | cast to uint",
        "x q[9007199254740993 % 2]; | 2^53",
        "const duration t = 1; | 'const duration'",
        "if (c + 1 == 2) x q[0]; | '+' is not supported"
      })
  void whatStaysRefusedIsNamed(String body, String message) {
    qasm(body).assertRefused(message);
  }
}
