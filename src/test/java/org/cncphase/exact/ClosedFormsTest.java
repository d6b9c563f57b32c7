package org.cncphase.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.analysis.Model;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
h^2       | 1                    | (1 + 3*sqrt(2))/3
h^3       | (5 + sqrt(2))/5      | (1 + 4*sqrt(2))/3
h^4       | (36 + 4*sqrt(2))/25  | (3 + 8*sqrt(2))/5
f^3       | (9 + 2*sqrt(3))/9    | (1 + 3*sqrt(3))/2
f^4       | (31 + 4*sqrt(3))/19  | (13 + 20*sqrt(3))/11
strange^3 | 863/297              | 11
""")
  void knownFormsAreDerivedAndSurviveSaving(String state, String cnc, String stabilizer) {
    Path file = folder.resolve("exact.json");
    JsonNode result = Cli.run("analyze", state, "--exact", "--json", "--out", file).json();
    assertThat(result.at("/cnc/exact").asText()).isEqualTo(cnc);
    assertThat(result.at("/stabilizer/exact").asText()).isEqualTo(stabilizer);
    assertThat(Cli.run("verify", file).status()).isZero();
    assertThat(AnalysisFile.read(file).verdicts().get(Model.CNC).decomposition().closedForm())
        .contains(cnc);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|00>+i|01>+(1+i)|11>",
        "(2|0>+i|1>)/sqrt(5)",
        "(2|0>-(1-2i)|1>)^2,h",
        "|0>+i|1>+2|2>",
        "|0>+i|1>+2|4>",
        "|0>+(2-i)|1>+3|6>"
      })
  void aKetOfWholeNumbersHasTheFormOfItsRobustness(String ket) {
    Path file = folder.resolve("exact.json");
    JsonNode exact = Cli.run("analyze", ket, "--exact", "--json", "--out", file).json();
    assertThat(NumberGrammar.evaluate(exact.at("/stabilizer/exact").asText()))
        .isCloseTo(
            Cli.run("analyze", ket, "--json").json().at("/stabilizer/robustness/upper").asDouble(),
            within(1e-6));
    assertThat(Cli.run("verify", file).status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.6|0>+0.8|1>", "|0>+cos(1e-9)|1>", "|0>+sqrt(2)|1>", "|0>+99999999|1>"})
  void otherKetsAreRefused(String ket) {
    Cli.run("analyze", ket, "--exact").assertRefused("short whole numbers");
    Cli.run("threshold", "|0>+2|1>", "--exact", "--precision=1e-4").assertRefused("--precision");
  }

  private static Stream<List<String>> named(boolean small) throws IOException {
    return Files.readAllLines(Resources.path("reference/values.tsv")).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t")))
        .filter(
            row ->
                !row.get(0).contains("/")
                    && (Resources.state(row.get(0)).qudits().dimension() <= 9) == small);
  }

  static Stream<List<String>> small() throws IOException {
    return named(true);
  }

  static Stream<List<String>> large() throws IOException {
    return named(false);
  }

  @ParameterizedTest
  @MethodSource("small")
  void everyFormHasTheReferenceValue(List<String> row) {
    JsonNode analysis = Cli.run("analyze", row.get(0), "--exact", "--json").json();
    JsonNode thresholds = Cli.run("threshold", row.get(0), "--exact", "--json").json();
    for (Model model : Model.values()) {
      for (int column : new int[] {3, 6}) {
        Double expected = Doubles.tryParse(row.get(column + model.ordinal()));
        if (expected != null) {
          String form =
              (column == 3 ? analysis : thresholds).get(model.key()).get("exact").asText();
          assertThat(NumberGrammar.evaluate(form)).as(form).isCloseTo(expected, within(2e-7));
        }
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("large")
  void soHasEveryLargeOne(List<String> row) {
    everyFormHasTheReferenceValue(row);
  }

  @ParameterizedTest
  @CsvSource({"27/56,inside", "0.48214286,inside", "0.48214285,outside"})
  void boundaryNeedsNoTolerance(String noise, String verdict) {
    Path file = folder.resolve("exact.json");
    JsonNode result =
        Cli.run("analyze", "strange^2", "--noise", noise, "--exact", "--json", "--out", file)
            .json();
    assertThat(result.at("/cnc/verdict").asText()).isEqualTo(verdict);
    assertThat(Cli.run("verify", file).status()).isZero();
  }

  @Test
  void localNoiseAndMixedFactorsAreExactToo() {
    assertThat(
            Cli.run("analyze", "mixed,h,plus", "--local-noise", 0.25, "--exact", "--json")
                .json()
                .at("/stabilizer/exact")
                .asText())
        .isEqualTo("3*sqrt(2)/4");
  }

  @Test
  void whatCannotBeDerivedIsRefusedWithTheReason() {
    Cli.run("analyze", "data/states/rho.npy", "--exact").assertRefused("none of these");
    Cli.run("analyze", "t7^2", "--exact").assertRefused("independent checker");
    Cli.run("threshold", "h^2", "--exact", "--local").assertRefused("global noise");
    Cli.run("analyze", "strange^2", "--noise", "0.4821428571428", "--exact")
        .assertRefused("outside", "too near");
  }

  @Test
  void falseClosedFormDoesNotVerify() throws IOException {
    Path file = folder.resolve("exact.json");
    Files.writeString(
        file,
        Cli.run("analyze", "h^3", "--exact", "--json").out().replace("(5 + sqrt(2))/5", "9/7"));
    assertThat(Cli.run("verify", file).out()).contains("NOT valid", "cnc.exact");
  }

  @Property(tries = 100, seed = "1")
  void fieldAgreesWithFloatingPoint(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int order = List.of(24, 36, 5, 7, 11).get(random.nextInt(5));
    Cyclotomic number = Cyclotomic.of(order, 0);
    double value = 0;
    for (int term = 0; term < 4; term++) {
      int k = random.nextInt(order);
      int factor = random.nextInt(-9, 10);
      number = number.plus(Cyclotomic.twiceCosine(order, k, order).times(factor));
      value += 2 * factor * Math.cos(2 * Math.PI * k / order);
    }
    assertThat(NumberGrammar.evaluate(number.times(number).toString()))
        .isCloseTo(value * value, within(1e-9));
    assertThat(number.signum()).isEqualTo(Math.abs(value) < 1e-9 ? 0 : (int) Math.signum(value));
    if (number.signum() != 0) {
      assertThat(number.inverse().times(number)).isEqualTo(Cyclotomic.of(order, 1));
    }
  }

  @Test
  void signIsFoundFarBeyondDoublePrecision() {
    Cyclotomic small = Cyclotomic.twiceCosine(24, 1, 8).times(-1).plus(1);
    Cyclotomic power = small;
    for (int k = 2; k < 200; k++) {
      power = power.times(small);
      assertThat(power.signum()).isEqualTo(k % 2 == 0 ? 1 : -1);
    }
  }
}
