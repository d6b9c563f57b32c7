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

/** Data in the forms that devices give them, and the advice on them. */
class LabDataTest {
  @TempDir Path folder;

  private static Cli certify(Path file, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of("certify", file),
                Splitter.on(' ').omitEmptyStrings().splitToStream(options))
            .toArray());
  }

  private static Cli sample(String name, String options) {
    return certify(Resources.path("measured/" + name), options);
  }

  private Cli text(String text, String options) {
    return certify(Resources.write(folder, "data.txt", text.replace("|", "\n")), options);
  }

  @ParameterizedTest
  @CsvSource({
    "shadows.txt, '', 1.54, 1.958129",
    "photons.csv, '', 1.7, 1.958129",
    "kwiat.txt, '', 1.55, 1.639096",
    "qiskit-experiments.json, '', 1.975, 2.101564",
    "tuple-keys.txt, '', 1.95, 2.101564",
    "tuple-keys.txt, --little-endian, 1.95, 2.101564",
    "decimal-keys.json, --shots 1000 --outcomes decimal, 1.7, 1.958129",
    "estimator.csv, --little-endian, 1.85, 2.101564",
    "cirq-observables.csv, '', 1.8, 2.101564",
    "one-qutrit.npz, '', 2.3, 3"
  })
  void eachFileGivesABoundBelowTheTruth(String name, String options, double least, double truth) {
    JsonNode found = sample(name, options + " --json").document();

    assertThat(found.at("/stabilizer/lower").asDouble()).isBetween(least, truth);
    assertThat(found.at("/cnc/verdict").asText())
        .isEqualTo(found.get("n").asInt() == 1 ? "inside" : "undecided");
  }

  @ParameterizedTest
  @CsvSource({
    "decimal-keys.json, --shots",
    "decimal-keys.json, --outcomes decimal",
    "pygsti.txt, pyGSTi",
    "probabilities.mat, a setting such as XZ"
  })
  void whatCannotBeReadIsNamed(String name, String message) {
    sample(name, "").assertRefused(message);
  }

  @Test
  void meansThatShareShotsAreOutsideOnlyIfTakenForIndependent() {
    String options = "--target f,zero,zero --little-endian --models stabilizer";

    assertThat(sample("shared-shots.json", options).out()).contains("undecided", "any correlation");
    assertThat(sample("shared-shots.json", options + " --independent").out())
        .contains("stabilizer  outside");
  }

  @Test
  void hintsChangeNoVerdict() {
    String target = "--models cnc --target " + Resources.path("measured/target.qasm");

    assertThat(sample("mixed-order.json", "").out())
        .contains("no verdict", "Hint:", "--outcomes reversed");
    assertThat(sample("mixed-order.json", "--outcomes reversed").out())
        .contains("stabilizer  outside");
    assertThat(sample("noisier-than-target.json", target).out())
        .contains("CNC         undecided", "Hint:", "--noise");
    assertThat(sample("noisier-than-target.json", target + " --noise 0.15").out())
        .contains("at least 1.032")
        .doesNotContain("Hint");
    assertThat(text("XI 0.70(1)|YI 0.70(1)|IZ 0.99(1)", "--target zero,h").out())
        .contains("opposite order", "--little-endian");
  }

  @Test
  void noShotsArePromisedForNoise() {
    assertThat(sample("three-shots.json", "").out())
        .contains("undecided")
        .doesNotContain("times as many");
  }

  @Test
  void projectedEstimateNamesShotNoise() {
    assertThat(Cli.run("analyze", Resources.path("files/tomography.npy"), "--project").out())
        .contains("1.093", "shot noise", "cnc certify");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "XZ,00|XZ,01|XZ,01|XZ,10 ~ ``",
        "setting,outcome|XZ,00|XZ,01|XZ,01|XZ,10 ~ ``",
        ",setting,outcome|0,XZ,00|1,XZ,01|2,XZ,01|3,XZ,10 ~ ``",
        "2|X 1 Z 1|X 1 Z -1|X 1 Z -1|X -1 Z 1 ~ ``",
        "{'XZ': ['00', '01', '01', '10']} ~ ``",
        "{'XZ': [[1, 1], [1, -1], [1, -1], [-1, 1]]} ~ ``",
        "{'XZ': {'0x0': 1, '0x1': 2, '0x2': 1}} ~ ``",
        "{'XZ': {'0b00': 1, '0b01': 2, '0b10': 1}} ~ ``",
        "{'XZ': Counter({0: 1, 1: 2, 2: 1})} ~ --outcomes decimal",
        "{'XZ': {0: 1, 2: 2, 1: 1}} ~ --outcomes decimal,reversed",
        "{('X', 'Z'): {(0, 0): 1, (0, 1): 2, (1, 0): 1}} ~ ``",
        "{('X', 'Z'): {'00': 1, '10': 2, '01': 1}} ~ ``",
        "{('X', 'Z'): {'00': 1, '01': 2, '10': 1}} ~ --outcomes direct",
        "{'XZ': {'00': 0.25, '01': 0.5, '10': 0.25}} ~ --shots 4",
        ",00,01,10,11|XZ,0.25,0.5,0.25,0 ~ --shots 4",
        "[{'basis': 'XZ', 'counts': {'00': 1, '01': 2, '10': 1}}] ~ ``",
        "[{'counts': {'00': 1, '10': 2, '01': 1}, 'metadata': {'m_idx': [1, 0]}}] ~ ``",
        "DH,1|DV,2|AH,1|AV,0 ~ ``",
        "{'DH': 1, 'DV': 2, 'AH': 1, 'AV': 0} ~ ``"
      })
  void eachFormGivesTheSameCounts(String text, String options) {
    JsonNode settings = text(text, options + " --json").document().at("/data/settings");

    assertThat(settings.findValuesAsText("label")).containsExactly("X0", "Z1");
    assertThat(settings.at("/0/counts")).hasToString("[1,2,1,0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "{'X': {'0': 1010.3, '1': -10.3}} ~ `` ~ give the raw ones",
        "{'X': {'0': 1.01, '1': -0.01}} ~ --shots 100 ~ give the raw ones",
        "{'X': {'0': 0.505, '1': 0.495}} ~ --shots 100 ~ no whole number of 100 shots",
        "{'X': {'0': 60, '1': 39}} ~ --shots 100 ~ 99 shots in all",
        "{'XZ': {'0x4': 5}} ~ `` ~ too large",
        "XZ,00|XZ,00|XZ,01|XZ,01|XZ ~ `` ~ line",
        "H,10|D,10|R,10 ~ `` ~ the brightness is not known",
        "H,10|V,3.5|D,10|R,10 ~ `` ~ a raw count",
        "X,0.5,0.1 ~ --shots 100 ~ for counts",
        "{'XXI': {'0x0': 85, '0x3': 15}} ~ `` ~ a digit for each I",
        "{'ZZ': {'0x0': 85, '0x3': 15}} ~ -d 3 ~ as if each qudit gave one bit",
        "seconds,basis,counts|10,H,50|10,V,50|12,D,84|12,R,84 ~ `` ~ unequal times",
        "basis,percent|H,50|V,50|D,84|R,84 ~ `` ~ under the name 'counts'",
        "tomo_input = [[1,0,5,1,0]]|conf['NQubits'] = 1|power = [1] ~ `` ~ only tomo_input",
        "state,basis,outcome|0,X,0|1,Y,0|0,X,1|1,Y,0 ~ `` ~ must number the shots",
        "150,XZ,00|850,XZ,10 ~ `` ~ counts go last",
        "[{'basis': 'X', 'prep': 'a', 'counts': {'0': 5}}, {'basis': 'Y', 'prep': 'b', 'counts': {'0': 5}}] ~ `` ~ records of one state"
      })
  void badDataAreRefused(String text, String options, String message) {
    text(text, options).assertRefused(message);
  }

  @Test
  void covarianceGivesTheExactError() {
    Path together = Resources.write(folder, "c.txt", "1.0000e-4 -0.5000e-4; -0.5000e-4 1.0000e-4");
    Path none = Resources.write(folder, "n.txt", "1.0000e-4 2.0000e-4; 2.0000e-4 1.0000e-4");
    String means = "X,0.600000,0.01|Y,0.600000,0.01";

    assertThat(
            text(means, "--json --target h --covariance " + together)
                .document()
                .at("/stabilizer/lower")
                .asDouble())
        .isCloseTo(1.2 - 1.6448536 * 0.01, within(1e-4));
    text(means, "--covariance " + none).assertRefused("negative variance");
    text(means + "|Z,0.1,0.01", "--covariance " + together).assertRefused("each of the 3 means");
    text(means, "--independent --covariance " + together).assertRefused("independent");
  }
}
