package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Study;
import org.cncphase.io.StateReader;
import org.cncphase.io.array.NpyWriter;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductsTest {
  private static final Path SAMPLE = Resources.path("saved/analysis-2.json");
  private static final String QUBITS =
      "H 0\nCX 0 1 2 3 4 5 6 7\nS 2\nH 1 3 4\nCX 1 2 5 6\nM 0 1 2 4";

  @TempDir private Path folder;

  private static double bound(JsonNode document, String model, String end) {
    return document.at("/" + model + "/robustness/" + end).asDouble();
  }

  @ParameterizedTest
  @CsvSource({
    "'h,zero^5', inside, 1.414214",
    "zero^50, inside, 1",
    "'h^3,plus^40,mixed^7', outside, 2.218951"
  })
  void stabilizerFactorsChangeNothing(String state, String cnc, double stabilizer) {
    Path file = folder.resolve("a.json");
    JsonNode result = Cli.run("analyze", state, "--json", "--out", file).json();
    assertThat(result.at("/cnc/verdict").asText()).isEqualTo(cnc);
    assertThat(bound(result, "stabilizer", "lower")).isCloseTo(stabilizer, within(1e-6));
    assertThat(bound(result, "stabilizer", "upper")).isCloseTo(stabilizer, within(1e-6));
    assertThat(Cli.run("verify", file, "--json").json().get("valid").asBoolean()).isTrue();
  }

  @Test
  void theWignerNormBoundsARunWithNoTime() {
    JsonNode result = Cli.run("analyze", "t5^2", "--time-limit", 0, "--json").document();
    assertThat(result.at("/stabilizer/verdict").asText()).isEqualTo("outside");
    assertThat(bound(result, "stabilizer", "lower")).isGreaterThan(3.5888);
    assertThat(bound(result, "cnc", "lower")).isGreaterThanOrEqualTo(1);
    assertThat(bound(result, "cnc", "upper")).isLessThan(3.5889);
  }

  @Test
  void aBoundMayExceedADouble() {
    Cli result = Cli.run("analyze", "strange^2000", "--models", "wigner");
    assertThat(result.out()).contains("4.983096e443");
  }

  @Test
  void theSavedSampleOpensVerifiesAndResumes() {
    JsonNode proven = Cli.run("verify", SAMPLE, "--json").json().get("proven");
    assertThat(proven.at("/cnc/upper").asDouble()).isCloseTo(3.598577, within(1e-5));
    JsonNode resumed =
        Cli.run("analyze", "--resume", SAMPLE, "--time-limit", 0, "--json").document();
    assertThat(bound(resumed, "cnc", "upper")).isLessThan(3.5986);
    assertThat(bound(resumed, "stabilizer", "upper")).isLessThan(6.0765);
  }

  @ParameterizedTest
  @CsvSource({
    "/cnc/robustness, upper, 3.5",
    "/cnc/robustness, lower, 2.5",
    "/cnc, verdict, '\"inside\"'",
    "/cnc/blocks/0/orbits/0, weight, '\"0.0\"'",
    "/cnc/blocks/0, qudits, '[[0,1,2,3,4,5,5]]'",
    "/cnc/blocks/0, qudits, '[[0,1,2,3,4,5,7]]'",
    "'', factors, '[0,0,0,0,0,0,0,0]'",
    "'', noise, 0.5",
    "/stabilizer, blocks, []"
  })
  void aForgedProductIsRejected(String pointer, String key, String value) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode document = mapper.readTree(SAMPLE.toFile());
    ((ObjectNode) document.at(pointer)).set(key, mapper.readTree(value));
    Cli result = Cli.run("verify", Resources.write(folder, "forged.json", document.toString()));
    assertThat(result.status()).as(result.out()).isEqualTo(1);
    assertThat(result.err()).doesNotContain("\tat ", "internal");
  }

  @Test
  void aCncBlockIsNoStabilizerBlock() throws IOException {
    ObjectNode document = (ObjectNode) new ObjectMapper().readTree(SAMPLE.toFile());
    document.set("stabilizer", document.get("cnc"));
    assertThat(
            Cli.run("verify", Resources.write(folder, "forged.json", document.toString())).status())
        .isEqualTo(1);
  }

  @Test
  void copiesGivesARowForEachNumberAndAPicture() throws IOException {
    Path picture = folder.resolve("copies.svg");
    JsonNode rows =
        Cli.run("copies", "strange", "--up-to", 2, "--json", "--out", picture).json().get("copies");
    assertThat(rows).hasSize(2);
    assertThat(rows.at("/1/copies").asInt()).isEqualTo(2);
    assertThat(rows.at("/1/cnc/lower").asDouble()).isCloseTo(1.75, within(1e-6));
    assertThat(rows.at("/1/wigner/upper").asDouble()).isCloseTo(25.0 / 9, within(1e-9));
    assertThat(Files.readString(picture)).contains("<svg");
    Cli.run("copies", "h", "--up-to", 0).assertRefused("--up-to");
  }

  @ParameterizedTest
  @CsvSource({"h^8, 4.624827, '0,0,0,?'", "strange^5, 9.439207, '0,?,?'"})
  void estimatesFromCopiesCoverTheExactValue(String input, double norm, String outcome) {
    Path circuit =
        Resources.write(
            folder,
            "c.stim",
            input.startsWith("h") ? QUBITS : "DIM 3\nH 0\nCX 0 1 2 3 3 4\nH 1\nM 0 1 4");
    Function<String, JsonNode> run =
        method ->
            Cli.run(
                    "estimate",
                    circuit,
                    "--input",
                    input,
                    "--outcome",
                    outcome,
                    "--method",
                    method,
                    "--epsilon",
                    0.05,
                    "--confidence",
                    0.999,
                    "--seed",
                    1,
                    "--json")
                .json();
    JsonNode signed = run.apply("signed");
    assertThat(signed.get("norm").asDouble()).isCloseTo(norm, within(1e-5));
    assertThat(run.apply("exact").get("probability").asDouble())
        .isBetween(signed.at("/interval/0").asDouble(), signed.at("/interval/1").asDouble());
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"--local-noise, 0.27", "--noise, 0.97"})
  void aDistributionOfCopiesIsSampled(String option, double noise) {
    Path circuit = Resources.write(folder, "c.stim", QUBITS);
    Path saved = folder.resolve("inside.json");
    assertThat(
            Cli.run("analyze", "h^8", option, noise, "--models", "cnc", "--json", "--out", saved)
                .json()
                .at("/cnc/verdict")
                .asText())
        .isEqualTo("inside");
    int shots = 40_000;
    JsonNode cnc =
        Cli.run(
                "simulate",
                circuit,
                "--input",
                saved,
                "--method",
                "cnc",
                "--shots",
                shots,
                "--seed",
                1,
                "--json")
            .json()
            .get("counts");
    JsonNode exact =
        Cli.run(
                "simulate",
                circuit,
                "--input",
                "h^8",
                option,
                noise,
                "--method",
                "exact",
                "--shots",
                shots,
                "--seed",
                2,
                "--json")
            .json()
            .get("counts");
    assertThat(cnc).hasSize(16);
    double chiSquare = 0;
    for (Map.Entry<String, JsonNode> count : exact.properties()) {
      double other = cnc.get(count.getKey()).asDouble();
      chiSquare +=
          Math.pow(count.getValue().asDouble() - other, 2) / (count.getValue().asDouble() + other);
    }
    assertThat(chiSquare).isLessThan(45);
  }

  /** Noise lowers the Wigner norm by more than its share if most entries are negative. */
  @Test
  void noiseOnAProductNeverGivesMoreThanTheMatrixDoes(@TempDir Path here) {
    Path ket = Resources.write(here, "ket.txt", "amplitudes; 100 1 1 1 1 1 1 1 1");
    for (double noise : new double[] {0.02, 0.06, 0.088, 0.3}) {
      double norm =
          Cli.run("analyze", ket, "--noise", noise, "--models", "wigner", "--json")
              .json()
              .at("/wigner/norm")
              .asDouble();
      JsonNode product =
          Cli.run("analyze", ket + ",mixed^7", "--noise", noise, "--models", "wigner", "--json")
              .document()
              .get("wigner");
      assertThat(product.at("/robustness/lower").asDouble(product.get("norm").asDouble()))
          .isLessThanOrEqualTo(norm + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"log,1.2", "log_on_ball,1.2", "norm,1"})
  void forgedFiguresOfThePartsAreNotResumed(String key, String value, @TempDir Path here)
      throws IOException {
    Path file = here.resolve("a.json");
    Cli.run("analyze", "h^2,zero^9", "--models", "stabilizer", "--out", file);
    Files.writeString(
        file, Files.readString(file).replaceAll("(\"" + key + "\":)[^,}]*", "$1" + value));
    assertThat(Cli.run("verify", file).status()).isEqualTo(1);
    assertThat(Cli.run("analyze", "--resume", file).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"0.84, 0.34, false", "0.75, 0.26, true"})
  void roundingIsSaidToExplainOutsideOnlyIfItCould(
      double top, double corner, boolean could, @TempDir Path here) {
    double bottom = Math.round(100 - 100 * top) / 100.0;
    Path file = here.resolve("a.npy");
    NpyWriter.write(
        file,
        2,
        List.of(
            ComplexMatrix.copyOf(
                new double[][] {{top, corner}, {corner, bottom}}, new double[2][2])));
    for (String state : List.of(file.toString(), file + ",zero^20")) {
      assertThat(
              Study.of(StateReader.create().product(state))
                  .run()
                  .finding(Model.STABILIZER)
                  .restsOnRounding())
          .as(state)
          .isEqualTo(could);
    }
  }

  @Test
  void copiesStopAtTheirTimeLimitWithTheRowsSoFar() {
    Cli result = Cli.run("copies", "h", "--up-to", 50, "--time-limit", 0, "--json");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.document().get("copies")).hasSize(1);
  }
}
