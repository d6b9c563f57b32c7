package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts of large states, and whole kets, through the command line. */
class PartsTest {
  private static final String POTTS = "data/states/potts-8.npy";

  @TempDir Path folder;

  @Test
  void pottsRingHasItsReferenceValues() {
    JsonNode rows =
        Cli.run("analyze", POTTS, "--keep=0", "--keep=0,1", "--keep=0,4", "--json")
            .json()
            .get("states");
    assertThat(rows).allMatch(row -> row.at("/cnc/verdict").asText().equals("inside"));
    assertThat(rows.at("/0/stabilizer/verdict").asText()).isEqualTo("inside");
    Map.of(
            "/1/wigner/norm",
            1.414983,
            "/2/wigner/norm",
            1.324740,
            "/1/stabilizer/robustness/lower",
            1.623022,
            "/2/stabilizer/robustness/upper",
            1.490003)
        .forEach(
            (key, value) -> assertThat(rows.at(key).asDouble()).isCloseTo(value, within(1e-6)));
    assertThat(Cli.run("analyze", POTTS, "--keep=0-2", "--models=wigner").out())
        .contains("potts-8.npy on 0-2: 3 qutrits", "norm 2.116905, mana 0.749955");
    JsonNode whole = Cli.run("analyze", POTTS, "--json").json();
    assertThat(whole.at("/wigner/norm").asDouble()).isCloseTo(20.466872, within(1e-6));
    assertThat(whole.at("/cnc/robustness/upper").asDouble()).isCloseTo(20.466872, within(1e-6));
    assertThat(whole.at("/cnc/verdict").asText()).isEqualTo("outside");
  }

  @Test
  void everyCommandTakesAPart() throws IOException {
    Path saved = folder.resolve("part.json");
    assertThat(Cli.run("analyze", "w(20),h", "--keep=20", "--noise=0.1", "--out", saved).out())
        .contains("1.272792");
    assertThat(Cli.run("verify", saved).status()).isZero();
    assertThat(Cli.run("threshold", "ghz(20),h", "--keep=20", "--keep=0").out())
        .contains("h on 20", "0.292893");
    assertThat(Cli.run("copies", "f,h", "--keep=1", "--up-to=2").out()).contains("1.747547");
    assertThat(Cli.run("lambda", POTTS, "--keep=1").out()).contains("1 qutrit", "inside Lambda");
    assertThat(
            Cli.run("sweep", "|00000000000>+t|10000000000>", "--keep=0", "--param=t=0:1:3").out())
        .contains("1.400000");
    Path circuit = Files.writeString(folder.resolve("m.stim"), "M 0 1");
    assertThat(
            Cli.run(
                    "estimate",
                    circuit,
                    "--input=|100000000000>",
                    "--keep=1,0",
                    "--outcome=0,1",
                    "--json")
                .json()
                .get("probability")
                .asDouble())
        .isEqualTo(1);
    assertThat(
            Cli.run("estimate", circuit, "--input", saved, "--keep=0", "--outcome=0,0", "--json")
                .json()
                .get("probability")
                .asDouble())
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void orderOfAFileIsTurnedBeforeTheRestIsTracedOut() {
    assertThat(
            Cli.run("analyze", "|000000000000>+0.5|000000000001>", "--little-endian", "--keep=0")
                .out())
        .contains("1.400000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          analyze w(12)                                    ! --keep takes some
          threshold data/states/potts-8.npy                ! --keep takes some
          analyze data/states/potts-8.npy --noise=0.1      ! takes no noise
          analyze data/states/potts-8.npy,zero             ! --keep takes some
          analyze h^3 --keep=3                             ! numbered from 0
          analyze h^3 --keep=1,1                           ! twice
          analyze h^3 --keep=2-1                           ! as in 0,1,4
          analyze h^3 --keep=                              ! as in 0,1,4
          analyze h^3 --keep=0 --exact                     ! --keep
          analyze w(21) --keep=0                           ! 1,048,576
          copies h^3 --keep=0 --keep=1                     ! given once
          simulate data/circuits/t-chain.stim --keep=0     ! --input
          certify data/measured/qutrit-counts.json --keep=0 ! --target
          analyze t7(7)                                    ! from 1 to d - 1
          analyze t3(2)                                    ! at least 5
          """)
  void refusalsNameTheCause(String command, String cause) {
    Cli.run((Object[]) command.split(" ")).assertRefused(cause);
  }

  @Test
  void largeCircuitKeepsItsNumbers() throws IOException {
    Path far = Files.writeString(folder.resolve("far.stim"), "H 20\nT 20\nH 30");
    JsonNode rows = Cli.run("analyze", far, "--keep=0", "--keep=20", "--json").json().get("states");
    assertThat(rows.findValuesAsText("verdict"))
        .containsExactly("inside", "inside", "inside", "outside");
  }

  @ParameterizedTest
  @CsvSource({"t7(1),2.258804,0.575713", "t7(2),2.258804,0.815014", "t7(3),2.450304,0.628532"})
  void cubicStatesHaveTheirValues(String name, String norm, String threshold) {
    assertThat(Cli.run("analyze", name, "--models=wigner", "--exact").out())
        .contains("norm " + norm + " = ");
    assertThat(Cli.run("threshold", name, "--models=wigner").out()).contains(threshold);
  }
}
