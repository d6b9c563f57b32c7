package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.base.BadInputException;
import org.cncphase.simulation.Simulator;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircuitLanguageTest {
  @TempDir Path folder;

  private Cli simulate(String name, String text, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("simulate", Resources.write(folder, name, text), "--seed", 1),
                Stream.of(options))
            .toArray());
  }

  private Set<String> outcomes(String name, String text, Object... options) {
    return ImmutableSet.copyOf(
        simulate(
                name,
                text,
                Stream.concat(Stream.of("--shots", 300, "--json"), Stream.of(options)).toArray())
            .json()
            .get("counts")
            .fieldNames());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DIM 3; X_DAG 0 1 2; M 0 1 2                              | 2,2,2
          DIM 5; X 1; CX_DAG 1 3; M 3                              | 4
          DIM 3; X_ERROR(1) 0; M 0                                 | 1 2
          M(1) 0; M 0                                              | 1,0
          X 0; MR !0; M 0                                          | 0,0
          MR(1) 0; M 0                                             | 1,0
          H 99; M 99                                               | 0 1
          M 16777215                                               | 0
          H 0; CX 0 1; MPP X0*X1 Y0 * Y1 !Z0*Z1; MYY 0 !1          | 0,1,1,0
          MPP X0*X0 X0*Z0*X1*Z1*Y0*Y1 !X0*!X0                      | 0,1,0
          RY 0; MY 0; S 0; MRX 0; MX 0; MRY !0; MY 0               | 0,1,0,0,0 0,1,0,1,0
          X 0; M 0; CY rec[-1] 1; XCZ 2 rec[-1]; M 1 2             | 1,1,1
          X 0; M 0; RX 1 2; CZ 1 rec[-1]; YCZ 2 rec[-1]; MX 1 2    | 1,1,1
          CX sweep[3] 0; M 0; CZ rec[-1] rec[-1]; MPAD 1 0         | 0,1,0
          REPEAT 2 {; REPEAT[t] 2 {; X 0; M 0; }; X 0; }           | 1,0,0,1
          E(1) X0; ELSE_CORRELATED_ERROR(1) X1; M 0 1              | 1,0
          E(0.5) X0; ELSE_CORRELATED_ERROR(1) Y1; M 0 1            | 1,0 0,1
          PAULI_CHANNEL_2(1,0,0,0,0,0,0,0,0,0,0,0,0,0,0) 0 1; M 0 1 | 0,1
          HERALDED_PAULI_CHANNEL_1(0,0.5,0,0) 0; M 0               | 0,0 1,1
          HERALDED_ERASE(0.5) 0; M 0                               | 0,0 1,0 1,1
          DIM 3; X 0 0; M 0; CX rec[-1] 1; CX_DAG rec[-1] 2; M 1 2 | 2,2,1
          DIM 3; H 0; Z 0; MX 0; RX 0; MX 0                        | 2,0
          DIM 3; H 0; M 0; IF rec[-1]=2 R 0; M 0                   | 0,0 1,1 2,0
          DIM 7; X 0; MUL(3) 0; M 0; MUL_DAG(3) 0; MPP Z0^-1       | 3,6
          H 0; M 0; IF rec[-1]=1 X 0; M 0                          | 0,0 1,0
          H 0; T 0; T_DAG 0; MX 0                                  | 0
          """)
  void smallCircuitsGiveTheirOutcomes(String text, String expected) {
    assertThat(outcomes("c.stim", text)).containsExactlyInAnyOrder(expected.split(" "));
    assertThat(outcomes("c.stim", text, "--method", "cnc"))
        .containsExactlyInAnyOrder(expected.split(" "));
    assertThat(outcomes("c.stim", text, "--method", "exact"))
        .containsExactlyInAnyOrder(expected.split(" "));
    assertThat(simulate("c.stim", text).out().strip()).isIn((Object[]) expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CX rec[-1] 0                          | line 1 | no measurement
          H 0; MPP X0*Z0                        | line 2 | not Hermitian
          H 0; REPEAT 0 {; H 0; }               | line 2 | at least 1
          H 0; REPEAT 2 {; H 0                  | line 2 | no closing
          REPEAT 2 {; M 0; CX rec[-2] 0; }      | line 3 | no measurement
          }                                     | line 1 | closes no block
          CCCX 0 1 2 3                          | line 1 | CCCX
          CCX 0 1 0                             | line 1 | different
          CCZ 0 1                               | line 1 | triples
          RZ(0.25) 0                            | line 1 | R_Z
          R_Z 0                                 | line 1 | argument
          R_X(1e999) 0                          | line 1 | angle
          CX 0 0                                | line 1 | different
          CX 0 1 2                              | line 1 | pairs
          M 0; CX 0 rec[-1]                     | line 2 | rec[-1]
          H !0                                  | line 1 | !0
          H(0.1) 0                              | line 1 | argument
          X_ERROR(1.5) 0                        | line 1 | probability
          PAULI_CHANNEL_1(0.5,0.5,0.5) 0        | line 1 | more than 1
          MPP X0*                               | line 1 | Pauli
          DIM 4                                 | line 1 | prime
          H 0; DIM 3                            | line 2 | first
          DIM 3; MUL(3) 0                       | line 2 | multiple
          DIM 3; M 0; IF rec[-1]=3 X 0          | line 3 | no outcome
          M 0; IF rec[-1]=1 M 0                 | line 2 | cannot hold
          H 99999999999                         | line 1 | limit
          REPEAT 999999999999 {; REPEAT 999999999999 {; H 0; }; } | line 3 | unrolled
          REPEAT 20000000 {; M 0; }             | line 2 | measurements
          """)
  void badCircuitsAreRefusedWithTheLine(String text, String line, String cause) {
    simulate("bad.stim", text).assertRefused("bad.stim", line, cause);
  }

  @Test
  void deepNestingIsRefused() {
    simulate("deep.stim", "REPEAT 1 {\n".repeat(100_000)).assertRefused("nesting");
    simulate("deep.stim", "M 0\n" + "IF rec[-1]=0 ".repeat(100_000) + "X 0")
        .assertRefused("nesting");
  }

  @Test
  void chpIsChosenByNameOrOptionAndHasItsOwnMeanings() {
    String text =
        "Any text, even H 0; #; D 3; r 0; z 0; M_X 0; x_inv 1; mul 1 a=2; RESET 1; m 1; N1 2"
            + " noise_channel=f prob=1; M 2";
    assertThat(outcomes("c.CHP", text)).containsExactlyInAnyOrder("1,1,0,1", "1,1,0,2");
    assertThat(outcomes("c.txt", text, "--dialect", "chp")).hasSize(2);
    simulate("c.txt", text).assertRefused("line 1", "ANY");
    simulate("c.chp", "H 0").assertRefused("'#'");
    simulate("c.chp", "#; N2 0 1").assertRefused("line 2", "N2");
  }

  @Test
  void anyEncodingAndLineEndIsRead() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.stim"),
            "\ufeffDIM\u00a03\r\n# caf\u00e9\rX 0\r\nM 0",
            StandardCharsets.UTF_16LE);
    assertThat(Cli.run("simulate", file).out()).isEqualTo("1\n");
  }

  @Test
  void inputsFillQuditsInOrder() {
    Path ket = Resources.write(folder, "ket.txt", "0 1 0 0");
    assertThat(simulate("c.stim", "M 0 1", "--input", ket).out()).isEqualTo("0,1\n");
    assertThat(simulate("c.stim", "M 0 1", "--input", ket, "--little-endian").out())
        .isEqualTo("1,0\n");
    assertThat(
            simulate("c.stim", "M 3 2 1; MX 0", "--input", "plus", "--input", ket, "--format", "01")
                .out())
        .isEqualTo("0100\n");
  }

  @Property(tries = 2000, seed = "1")
  void mutatedCircuitsAreReadOrRefused(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(
            "#\n"
                + "H 0 1\n"
                + "REPEAT 3 {\n"
                + " MPP(0.1) !X0*Z1\n"
                + " CX rec[-1] 2\n"
                + " IF rec[-1]=1 S_DAG[x] 0\n"
                + "}\n"
                + "E(0.2) Y1\n"
                + "MR 0");
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(2),
          random.nextBoolean() ? "" : String.valueOf(text.charAt(random.nextInt(text.length()))));
    }
    try {
      Circuit circuit =
          Circuit.parse(text.toString(), random.nextInt(9) == 0 ? Dialect.CHP : Dialect.STIM);
      assertThat(Simulator.of(circuit).withThreads(1).sample(List.of(), 2, random).shots())
          .isEqualTo(2);
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining("line");
    }
  }
}
