package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Circuits that other programs write, and that could be taken for something else. */
class MisreadCircuitsTest {
  @TempDir Path folder;

  @Test
  void aTaggedTRunsAsInStimWithANote() {
    Cli result = Cli.run("simulate", Resources.path("misread/tagged-t.stim"));
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("line 2", "S[T]", "--dialect tsim");
  }

  @Test
  void aTaggedTIsATGateInTheTsimDialect() {
    Cli result =
        Cli.run(
            "simulate",
            Resources.path("misread/tagged-t.stim"),
            "--dialect",
            "tsim",
            "--shots",
            40_000,
            "--seed",
            1,
            "--json");
    assertThat(result.json().at("/counts/0").asDouble() / 40_000)
        .isCloseTo(0.853553, within(0.007));
    assertThat(result.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s_dag[T:mine] 0                       | 1
          SPP[T] X0*Z1                          | 1
          I[R_Z(theta=0.25*pi)] 0               | 1
          I[U3(theta=1*pi, phi=0*pi, lambda=0*pi)] 0 | 1
          SPP[R_PAULI(theta=0.1*pi)] X0         | 1
          S[Tag] 0                              | 0
          H[T] 0                                | 0
          """)
  void onlyTagsThatNameAGateGetANote(String line, int notes) {
    assertThat(Circuit.parse(line + "\n" + line).notes()).hasSize(notes);
  }

  @Test
  void noiseChannelWinsOverChannel() {
    Path file = Resources.path("misread/sdim-written.chp");
    JsonNode counts =
        Cli.run("simulate", file, "--shots", 40_000, "--seed", 1, "--json").json().get("counts");
    assertThat(counts.get("0").asDouble() / 40_000).isCloseTo(0.70, within(0.01));
    assertThat(counts.get("1").asDouble() / 40_000).isCloseTo(0.15, within(0.01));
    assertThat(counts.get("2").asDouble() / 40_000).isCloseTo(0.15, within(0.01));
    Path alone = Resources.write(folder, "c.chp", "#; N1 0 channel=p prob=1; M 0");
    assertThat(Cli.run("simulate", alone, "--shots", 30).out()).isEqualTo("0\n".repeat(30));
  }

  @Test
  void usingAQuditAfterMxGetsANote() {
    assertThat(Circuit.parse("#\nM_X 0\nH 1\nM 1", Dialect.CHP).notes()).isEmpty();
    assertThat(Circuit.parse("#\nM_X 0\nH 1\nCNOT 1 0", Dialect.CHP).notes())
        .singleElement()
        .asString()
        .contains("line 4", "M_X");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"R_W", "M_R", "CCCZ", "CH", "CSWAP", "SQRT_W", "DEPOLARIZE3", "MXY", "RZZ", "U"})
  void aHintNeverProposesAnotherOperation(String name) {
    assertThatThrownBy(() -> Circuit.parse(name + " 0"))
        .hasMessageContaining(name)
        .hasMessageNotContaining("did you mean");
  }

  @ParameterizedTest
  @CsvSource({"sdg,S_DAG", "XERROR,X_ERROR", "DEPOLARISE2,DEPOLARIZE2", "DEPOLARIZE_1,DEPOLARIZE1"})
  void aHintGivesOurSpelling(String name, String ours) {
    assertThatThrownBy(() -> Circuit.parse(name + " 0")).hasMessageContaining("'" + ours + "'?");
  }

  @ParameterizedTest
  @CsvSource({"c.stim,''", "c.stim,DIM 3; # nothing; TICK", "c.chp,title; #; d 3"})
  void anEmptyCircuitIsRefused(String name, String text) {
    Cli.run("simulate", Resources.write(folder, name, text)).assertRefused(name, "empty");
  }
}
