package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choi states and the outputs of codes, against independent values. */
class GatesAndCodesTest {
  @TempDir Path folder;

  private Cli run(String command) {
    return Cli.run(Splitter.on(' ').splitToList(command.replace("@", folder + "/")).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "choi(T), 1.414214, 0",
    "choi(T) --channel depolarizing:0.1, 1.322792, 0",
    "choi(T) --channel dephasing:0.1, 1.272792, 0",
    "choi(T) --channel damping:0.1, 1.441641, 0",
    "choi(R_Z(1/8)), 1.306563, 0",
    "'choi(U3(0,0.125,0))', 1.306563, 0",
    "choi(I) --channel damping:0.1, 1.048683, 0",
    "choi(damping:0.1), 1.048683, 0",
    "choi(T) -d 3, 1.940983, 1.586257",
    "choi(T) -d 3 --local-noise 0.5, 1.297783, 1.182017"
  })
  void noisyGatesHaveTheirRobustness(String state, double stabilizer, double wigner) {
    JsonNode found = run("analyze " + state + " --json").json();
    assertThat(found.at("/stabilizer/robustness/upper").asDouble())
        .isCloseTo(stabilizer, within(1e-6));
    assertThat(found.at("/wigner/norm").asDouble()).isCloseTo(wigner, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "-d 2, cnc, 0",
    "-d 3, cnc, 0",
    "-d 2, stabilizer, 0.453082",
    "-d 2 --local, stabilizer, 0.453082",
    "-d 3, stabilizer, 0.786327",
    "-d 3 --local, wigner, 0.725135",
    "-d 5, stabilizer, 0.952381",
    "-d 5, wigner, 0.917900"
  })
  void thresholdIsTheGatesOwn(String options, String model, double noise) {
    assertThat(
            run("threshold choi(T) --json --out @t.json --models " + model + " " + options)
                .json()
                .at("/" + model + "/upper")
                .asDouble())
        .isCloseTo(noise, within(1e-6));
    assertThat(run("verify @t.json").out()).contains(": valid", "that of choi(T)");
  }

  @ParameterizedTest
  @CsvSource({"2, stabilizer, 0.292893", "3, stabilizer, 0.550901", "3, wigner, 0.467911"})
  void dephasingHasItsThreshold(int d, String model, double noise) {
    JsonNode found =
        run("sweep choi(T) --json --channel dephasing:p --param p=0:1:2 -d "
                + d
                + " --models "
                + model)
            .json();
    assertThat(found.at("/" + model + "/inside/0/0").asDouble()).isCloseTo(noise, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "five-qubit, f, 5, 4, 0.2, 0.105167, 1.531891, 0.345346",
    "steane, h, 7, 6, 0.2, 0.038025, 1.163237, 0.292893",
    "fifteen-qubit, h, 15, 14, 0.1, 0.00045514, 1.399674, 0",
    "golay, strange, 11, 10, 0.3, 0.0000574034, 2.564679, 0.387154"
  })
  void codesLeaveTheirStates(
      String code,
      String input,
      int n,
      int checks,
      double noise,
      double accepted,
      double robustness,
      double distils) {
    boolean golay = code.equals("golay");
    String logical =
        IntStream.range(0, n)
                .mapToObj(q -> "Z" + q + (golay ? "^2" : ""))
                .collect(Collectors.joining("*"))
            + ","
            + "X".repeat(n);
    String state =
        (golay ? "data" : "src/test/resources")
            + "/circuits/%s.stim --input %s^%d --given 0%s --logical %s --models stabilizer --json"
                .formatted(code, input, n, ",0".repeat(checks - 1), logical);
    JsonNode found = run("analyze " + state + " --out @a.json --local-noise " + noise).json();
    assertThat(found.get("accepted").asDouble()).isCloseTo(accepted, within(1e-5 * accepted));
    assertThat(found.at("/stabilizer/robustness/upper").asDouble())
        .isCloseTo(robustness, within(1e-6));
    assertThat(run("verify @a.json").out()).contains(": valid", code + ".stim from " + input);
    if (distils > 0) {
      assertThat(
              run("sweep " + state + " --local-noise p --param p=0.2:0.4:2")
                  .json()
                  .at("/break_even/0")
                  .asDouble())
          .isCloseTo(distils, within(1e-6));
    }
  }

  @Test
  void insideTheCncRegionIsNotCalledSimulable() {
    assertThat(run("analyze choi(T)").out())
        .contains("CNC         inside", "need not be")
        .doesNotContain("Simulable", "The gate is free");
    assertThat(run("analyze choi(T) --local-noise 0.5").out()).contains("The gate is free");
  }

  @Test
  void savedChoiStateKeepsItsInputInEitherOrder() {
    run("analyze choi(T) --out @t.json");
    assertThat(run("analyze @t.json --local-noise 0.3 --little-endian").out()).contains("1.139949");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@u.txt --project | choi(FILE)",
        "choi(@k.txt) | not a channel",
        "choi(Q) | neither a file nor a gate",
        "choi(T) --keep 0 | no Choi state",
        "h --given 0 | need a circuit",
        "@c.stim,h --given 0 | need a circuit",
        "@c.stim --given 1 | probability is 0",
        "@c.stim --given 0 --logical Z0,Z1 | as Z and X must",
        "@c.stim --given 0 --logical Z0,X0 | X0 does not commute with the check",
        "@c.stim --given 0 --logical Z0,X7 | does not fit",
        "@c.stim --logical Z0 | Z and X with a comma",
        "@c.stim --input h^40 --given 0 | beyond reach",
        "@t.stim --input h^11 --keep 0 | non-Clifford"
      })
  void whatLeavesNoStateIsRefusedByName(String state, String message) {
    Resources.write(folder, "u.txt", "1 0; 0 0.70710678+0.70710678j");
    Resources.write(folder, "k.txt", "1 0; 0 0.5");
    Resources.write(folder, "c.stim", "MPP Z0*Z1");
    Resources.write(folder, "t.stim", "T 0");
    run("analyze " + state).assertRefused(message);
  }
}
