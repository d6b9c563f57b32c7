package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.CertificationFile;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command {@code certify}, from each form of file to its saved result. */
class CertifyTest {
  @TempDir Path folder;

  private Cli certify(String text, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("certify", Resources.write(folder, "data.txt", text.replace("|", "\n"))),
                Arrays.stream(options))
            .toArray());
  }

  private static double lower(Cli result, String model) {
    return result.document().get(model).get("lower").asDouble();
  }

  @ParameterizedTest
  @CsvSource({
    "measured/h3-eighteen.csv, cnc, 1.212132, 1e-6",
    "measured/h3-eighteen.csv, stabilizer, 2.2, 1e-6",
    "measured/two-qutrit-counts.json, cnc, 1.058, 0.002",
    "measured/pauli-stderr.csv, stabilizer, 1.748, 0.002"
  })
  void referenceFilesGiveTheirBounds(String file, String model, double bound, double error) {
    assertThat(lower(Cli.run("certify", Resources.path(file), "--models", model, "--json"), model))
        .isCloseTo(bound, within(error));
  }

  @Test
  void targetGivesAStrongerBound() {
    JsonNode cnc =
        Cli.run(
                "certify",
                Resources.path("measured/two-qutrit-counts.json"),
                "--models=cnc",
                "--target=t3^2",
                "--json")
            .json()
            .get("cnc");

    assertThat(cnc.get("value").asDouble()).isCloseTo(1.158, within(0.001));
    assertThat(cnc.get("standard_error").asDouble()).isCloseTo(0.010, within(0.001));
    assertThat(cnc.get("lower").asDouble()).isBetween(1.13, 1.141);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "measured/partial-bell.csv",
        "measured/counts-by-basis.json",
        "wrong/partial-paulis.csv",
        "wrong/errorbar-matrix.txt"
      })
  void dataThatAMixtureHasAreUndecided(String file) {
    Cli result = Cli.run("certify", Resources.path(file), "--json");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.document().findValuesAsText("verdict"))
        .containsExactly(
            result.document().get("n").asInt() == 1 ? "inside" : "undecided", "undecided");
    assertThat(result.document().get("physical").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X,0.60,0.01|Y,0.50,0.01|Z,0.40,0.01",
        "X 0.60(1)|Y 0.50(1)|Z 0.40(1)",
        "pauli,stderr,mean,shots|X,0.01,0.60,9|Y,0.01,0.50,9|Z,0.01,0.40,9",
        "{\"X\": [0.60, 0.01], \"Y\": [0.50, 0.01], \"Z\": [0.40, 0.01]}",
        "I,1.0,0.0|X,0.60,0.01|Y,0.50,0.01|Z,0.40,0.01",
        "0.700(5) (0.300-0.250i)+/-0.005|(0.300+0.250i)+/-0.005 0.300(5)",
        "X 0.60  \u00b1 0.01|Y 0.50 +/- 0.01|-Z -0.40 +- 0.01|I 1",
        "pauli;mean;error|X7;0,60;0,01|Y7;0,50;0,01|Z7;0,40;0,01",
        "type,setting,expectation,std_err,total_counts|R,Z0_0\u2192(1+0j)*X0,0.60,0.01,9|R,Z0_0\u2192(1+0j)*Y0,0.50,0.01,9|R,Z0_0\u2192(1+0j)*Z0,0.40,0.01,9",
        "0.700(5) 0.300(5)-0.250(5)i|0.300(5)+0.250(5)i 0.300(5)"
      })
  void eachFormOfMeansGivesOneWitness(String text) {
    JsonNode found =
        certify(text, "--json", "--target=f", "--independent").document().get("stabilizer");

    assertThat(found.get("lower").asDouble())
        .isCloseTo(1.5 - 1.6448536 * 0.01 * Math.sqrt(3), within(1.3e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'X0 Z1': {'00': 700, '01': 100, '10': 200}, 'Y0': {'0': 80, '1': 20}}",
        "{\"counts\": {\"XZ\": {\"0 0\": 700, \"0 1\": 100, \"1 0\": 200}, \"YI\": {\"0\": 80, \"1\": 20}, \"ZZ\": {}}}",
        "setting,outcome,count|XZ,00,700|XZ,01,100|YI,00,50|YI,01,30|YI,11,20|XZ,10,200.0",
        "```|count;setting;outcome|700;XZ;00|100;XZ;01|200;XZ;10|80;YI;0|20;YI;1|```",
        "# run 3|XI IZ 00 700|XI IZ 01 100|XI IZ 10 200|Y0 0 80|Y0 1 20",
        ",basis,bits,n|0,xz,00,700|1,xz,01,100|2,xz,10,200|3,yi,0,80|4,yi,1,20"
      })
  void eachFormOfCountsGivesTheSameSettings(String text) {
    String plain = "XZ,00,700|XZ,01,100|XZ,10,200|YI,0,80|YI,1,20";

    JsonNode settings = certify(plain, "--json").document().at("/data/settings");
    assertThat(settings.at("/0/counts")).hasToString("[700,100,200,0]");
    assertThat(certify(text, "--json").document().at("/data/settings")).isEqualTo(settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "XZ,00,5|XZ,01,-3 ~ line 2: the count '-3' is negative",
        "XZ,00,5|XZ,01,2.5 ~ line 2: the count '2.5' is not a whole",
        "{'X': {'0': 5,|'1': 0.5}} ~ line 2: the count",
        "X,0.5,0.01|Y,0.5,-0.01 ~ line 2: an error bar cannot be negative",
        "X 0.5(1)|Y 0.5 +/- -0.01 ~ line 2",
        "Z0 Z1,00,5|X0 Z0,00,5 ~ line 2: Z0 does not commute",
        "XX YY ZZ,001,5 ~ line 1: Z0*Z1 is the identity or a product",
        "XZ,00,5|XZ,1,5 ~ line 2: the outcome '1' needs 2 digits",
        "XZ,00,5|XZZ,000,5 ~ line 1: a string of letters needs one for each",
        "XZ,00,5|XZ,00,6 ~ line 2: the outcome 00 of XZ is given twice",
        "{'X': {'0': 5},|'X': {'1': 5}} ~ line 2: the setting 'X' is given twice",
        "X,0.5|Y,0.1|X,0.4 ~ line 3: the label X is given twice",
        "XZ,00,5|XZ,01|XZ,11,7 ~ line 2: expected a setting",
        "XY,02,5 ~ line 1: the outcome has the digit 2, but d = 2",
        "Z0*X0,0,5 ~ line 1: 'Z0*X0' has two factors on one qubit",
        "{'X': {'0': 5}, 'shots': 5} ~ 'shots' is no count",
        "{'00': 498, '11': 502} ~ the outcomes name no setting",
        "0.5(1) 0.2(1)|0.4(1) 0.5(1) ~ not Hermitian",
        "0.6 0.8 ~ no measured data",
        "II,0.9|XX,0.5 ~ the identity",
        "pauli,mean,ci95|X,0.5,0.1 ~ confidence intervals",
        "0.5 0.35i(2)|-0.35i(2) 0.5 ~ no error bar",
        "run,setting,outcome,count|1,X,0,5 ~ remove the others",
        "X,850,150 ~ digits above 6",
        "{'ZI': {'0': 5, '3': 5}} ~ --outcomes decimal",
        "XXXXXXXX,0.5 ~ up to 128 rows"
      })
  void badDataAreRefusedByLine(String text, String message) {
    certify(text).assertRefused(message);
  }

  @Test
  void littleEndianCountsGiveTheSameEvidence() {
    assertThat(
            certify("ZX,00,700|ZX,10,100|ZY,00,750|ZY,10,150|ZY,01,9", "--json", "--little-endian")
                .document()
                .get("stabilizer"))
        .isEqualTo(
            certify("XZ,00,700|XZ,01,100|YZ,00,750|YZ,01,150|YZ,10,9", "--json")
                .document()
                .get("stabilizer"));
  }

  @Test
  void roundingBesideAnErrorBarCounts() {
    assertThat(
            certify("X,0.70,0.01|Y,0.69,0.01", "--json", "--independent")
                .document()
                .at("/stabilizer/standard_error")
                .asDouble())
        .isCloseTo(Math.sqrt(2 * (1e-4 + 1e-4 / 12)), within(1e-5));
    assertThat(
            lower(
                certify("X,0.70,0.01|Y,0.69,0.01", "--json", "--precision=0.01", "--independent"),
                "stabilizer"))
        .isCloseTo(1.39 - 0.02 - 2.4477 * 0.01 * Math.sqrt(2), within(2e-4));
  }

  @Test
  void witnessThatOnlyAmplifiesARoundingErrorProvesNothing() throws IOException {
    Path saved = folder.resolve("saved.json");
    certify("0.500000000001 0|0 0.500000000001", "--precision=0", "--out", saved);
    ObjectMapper mapper = new ObjectMapper();
    JsonNode document = mapper.readTree(saved.toFile());
    ((ObjectNode) document.get("cnc"))
        .set(
            "inequality",
            mapper.readTree(
                "{'constant': -2e12, 'bound': 1, 'terms': [{'quantity': 'Re rho[0,0]', 'coefficient': 2e12}, {'quantity': 'Re rho[1,1]', 'coefficient': 2e12}]}"
                    .replace('\'', '"')));
    mapper.writeValue(saved.toFile(), document);

    assertThat(Cli.run("verify", saved, "--json").document().at("/proven/cnc/lower").asDouble())
        .isEqualTo(1);
  }

  @Test
  void badOptionsAreRefused() {
    certify("X1 Z0,01,5", "--little-endian").assertRefused("list of labels");
    certify("X,0.5", "--confidence=95").assertRefused("confidence");
    certify("X,0.5", "--systematic=-1").assertRefused("systematic");
    certify("X,0.5,0.1", "--target=h^2").assertRefused("2 qubits");
    certify("X,0.5", "--noise=0.1").assertRefused("--target");
    certify("X,0.5", "--models=wigner").assertRefused("odd d");
    certify("X,0.5", "--out", folder.resolve("data.txt")).assertRefused("also an input");
  }

  @Test
  void dataThatNoStateFitsGiveTheFigureAndNameTheRemedy() {
    assertThat(certify("X 0.80(1)|Y 0.60(1)|Z 0.40(1)").out())
        .contains("least eigenvalue is -0.0385 with standard error 0.0087", "--systematic")
        .doesNotContain("outside");
  }

  @Test
  void undecidedWitnessSaysHowManyMoreShots() {
    assertThat(certify("X,0,81|X,1,19|Y,0,80|Y,1,20").out())
        .contains("witness 1.22 +/- 0.11", "a new experiment needs", "Do not add shots");
    assertThat(certify("X,0,78|X,1,22|Y,0,76|Y,1,24").out())
        .contains("witness 1.08 +/- 0.12")
        .doesNotContain("times as many");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"X\": {\"0\": 1, \"1\": 0}}",
        "XZ,00,5|XZ,01,7",
        "X 0.3(1)|Y 0.3(1)|Z 0.3(1)",
        "XI,0.4|YI,0.4",
        "XX,0.93|ZZ,0.95",
        "{\"00\": 498, \"11\": 502}"
      })
  void analyzeNamesCertify(String text) {
    assertThat(
            Cli.run("analyze", Resources.write(folder, "data.txt", text.replace("|", "\n"))).err())
        .contains("'cnc certify'");
  }

  @Test
  void inequalityIsPrintedInTheMeasuredQuantities() {
    Path saved = folder.resolve("saved.json");
    certify("X,0.6|Y,0.7", "--out", saved);

    assertThat(Cli.run("explain", saved).out())
        .contains(
            "Every stabilizer point has |F| <= 1, and the data have F = 1.300000", "+ (<X> + <Y>)");
    assertThat(Cli.run("explain", saved, "--format=latex").out()).contains("\\langle X \\rangle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "/stabilizer ~ lower ~ 1.6",
        "/stabilizer ~ value ~ 1.7",
        "/stabilizer ~ standard_error ~ 0.001",
        "/stabilizer/inequality ~ bound ~ 0.9",
        "/stabilizer/inequality/terms/0 ~ coefficient ~ 1e300",
        "/data/means/0 ~ error ~ 0.3",
        "/data/means/0 ~ value ~ 1.2",
        "/cnc ~ verdict ~ \"outside\"",
        "/stabilizer ~ verdict ~ \"inside\"",
        "/data ~ correlation ~ \"independent\"",
        "/cnc ~ lower ~ 1.01",
        " ~ confidence ~ 0.999",
        " ~ systematic ~ 0.01"
      })
  void editedFileIsNotValid(String place, String key, String value) throws IOException {
    Path saved = folder.resolve("saved.json");
    certify("X 0.60(1)|Y 0.50(1)|Z 0.40(1)", "--out", saved);
    assertThat(Cli.run("verify", saved, "--json").json().get("checker").asText())
        .isEqualTo("independent");
    ObjectMapper mapper = new ObjectMapper();
    JsonNode document = mapper.readTree(saved.toFile());
    ((ObjectNode) document.at(Objects.toString(place, ""))).set(key, mapper.readTree(value));
    mapper.writeValue(saved.toFile(), document);

    assertThat(Cli.run("verify", saved).status()).isEqualTo(1);
    Cli.run("explain", saved).assertRefused("not valid");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "saved/certification-1-counts.json",
        "saved/certification-1-operators.json",
        "saved/certification-1-covariance.json"
      })
  void savedSamplesOpenWholeAndAreValid(String name) throws IOException {
    Path again = folder.resolve("again.json");
    CertificationFile.write(again, CertificationFile.read(Resources.path(name)));

    ObjectNode data =
        (ObjectNode) new ObjectMapper().readTree(Resources.path(name).toFile()).get("data");
    if (data.has("means") && !data.has("correlation")) {
      data.put("correlation", "independent");
      assertThat(Cli.run("verify", Resources.path(name)).out()).contains("normal and independent");
    }
    assertThat(new ObjectMapper().readTree(again.toFile()).get("data")).isEqualTo(data);
    assertThat(Cli.run("verify", again, "--json").json().at("/proven/stabilizer/verdict").asText())
        .isEqualTo("outside");
  }

  /** The centres of these counts' exact intervals violate nothing, but their frequencies do. */
  @Test
  void undecidedCountsGiveAWitnessThatTheyViolate() {
    Cli result = Cli.run("certify", Resources.path("measured/rare-outcomes.json"), "--models=cnc");

    assertThat(result.out()).contains("witness 1.2", "--target");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7})
  void statedPhaseOfALabelIsThatOfItsOperator(int d) {
    String report = certify("{\"Z0*X0\": {\"0\": 9}}", "-d", d).out();
    Matcher phase =
        Pattern.compile("stands for exp\\(2 pi i (\\d)/" + d + "\\) Z X").matcher(report);
    assertThat(phase.find()).as(report).isTrue();

    // Z X takes level d - 1 to level 0 with no phase.
    ComplexMatrix operator = Dense.pauli(PauliLabel.single(new Qudits(d, 1), 0, 1, 1));
    assertThat(Math.atan2(operator.im(0, d - 1), operator.re(0, d - 1)))
        .isCloseTo(2 * Math.PI * Integer.parseInt(phase.group(1)) / d, within(1e-12));
  }
}
