package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cncphase.io.AnalysisFile;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @TempDir Path folder;

  private Cli verifyChanged(String sample, Consumer<ObjectNode> change) throws IOException {
    ObjectNode document = (ObjectNode) MAPPER.readTree(Resources.path("saved/" + sample).toFile());
    change.accept(document);
    MAPPER.writeValue(folder.resolve("changed.json").toFile(), document);
    return Cli.run("verify", folder.resolve("changed.json"), "--json");
  }

  private void assertRejected(String sample, String cause, Consumer<ObjectNode> change)
      throws IOException {
    Cli result = verifyChanged(sample, change);
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    assertThat(result.document().get("valid").asBoolean()).isFalse();
    assertThat(result.document().get("problems").toString()).contains(cause);
  }

  private static ObjectNode at(ObjectNode document, String pointer) {
    return (ObjectNode) document.at(pointer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"analysis-1-outside.json", "analysis-1-inside.json", "analysis-1-orbits.json"})
  void samplesOfTheFormatOpenWholeAndVerify(String sample) throws IOException {
    Path file = Resources.path("saved/" + sample);
    assertThat(Cli.run("verify", file, "--json").json().get("valid").asBoolean()).isTrue();
    AnalysisFile.write(folder.resolve(sample), AnalysisFile.read(file));
    assertThat(AnalysisFile.read(folder.resolve(sample))).isEqualTo(AnalysisFile.read(file));
  }

  @Test
  void changedWeightIsRejected() throws IOException {
    for (String sample : List.of("analysis-1-outside.json", "analysis-1-inside.json")) {
      assertRejected(
          sample,
          "do not rebuild",
          d -> at(d, "/cnc/terms/0").put("weight", d.at("/cnc/terms/0/weight").asDouble() + 1e-5));
    }
  }

  @Test
  void pointThatIsNotCncIsRejected() throws IOException {
    JsonNode commuting =
        MAPPER.readTree(
            """
            {"kind": "cone", "isotropic": [], "noncommuting": [
              {"z": [1, 0], "x": [0, 0], "value": 0}, {"z": [0, 1], "x": [0, 0], "value": 0}]}
            """);
    assertRejected(
        "analysis-1-outside.json",
        "not a CNC point",
        d -> at(d, "/cnc/terms/0").set("point", commuting));
    assertRejected(
        "analysis-1-outside.json",
        "not a point of this model",
        d -> d.set("stabilizer", d.get("cnc")));
  }

  @Test
  void witnessThatExceedsOneIsRejectedEvenIfTheBoundsAgreeWithIt() {
    Analysis analysis = AnalysisFile.read(Resources.path("saved/analysis-1-outside.json"));
    Verdict verdict = analysis.verdicts().get(Model.CNC);
    for (double factor : new double[] {1 + 1e-6, -1 - 1e-6}) {
      Witness witness =
          new Witness(verdict.witness().operator().times(factor), Witness.Proof.COMPLETE);
      Bounds bounds =
          new Bounds(verdict.robustness().lower() * factor, verdict.robustness().upper());
      Verdict forged = new Verdict.Undecided(bounds, verdict.decomposition(), witness);
      assertThat(Verifier.create().verify(analysis.state(), Model.CNC, forged, 1e-7).problems())
          .singleElement()
          .asString()
          .contains("exceeds 1");
      assertThatThrownBy(() -> Analyser.of(Model.CNC).resume(analysis.state(), forged))
          .hasMessageContaining("invalid analysis");
    }
  }

  @Test
  void changedClaimsAreRejected() throws IOException {
    String outside = "analysis-1-outside.json";
    assertRejected(outside, "witness gives", d -> at(d, "/cnc/robustness").put("lower", 1.9));
    assertRejected(outside, "1-norm", d -> at(d, "/cnc/robustness").put("upper", 1.2));
    assertRejected(
        outside,
        "negative",
        d ->
            at(d, "/cnc")
                .put("verdict", "inside")
                .putObject("robustness")
                .put("lower", 1)
                .put("upper", 1));
    assertRejected(outside, "wigner.norm", d -> at(d, "/wigner").put("norm", 1.5));
    assertRejected(outside, "wigner.verdict", d -> at(d, "/wigner").put("verdict", "inside"));
    assertRejected(outside, "no verdict", d -> d.remove(List.of("cnc", "wigner", "stabilizer")));
    assertRejected(
        "analysis-1-inside.json", "witness", d -> at(d, "/cnc").put("verdict", "outside"));
    assertRejected(
        "analysis-1-orbits.json",
        "do not rebuild",
        d -> ((ArrayNode) d.at("/cnc/symmetry")).removeAll());
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    verifyChanged("analysis-1-inside.json", d -> d.put("format", "cnc-analysis/9"))
        .assertRefused("cnc-analysis/9");
    verifyChanged("analysis-1-inside.json", d -> d.put("n", 3)).assertRefused("state.re");
    verifyChanged("analysis-1-inside.json", d -> d.put("tolerance", 5)).assertRefused("tolerance");
    Cli.run("verify", Resources.write(folder, "cut.json", "{\"format\": "))
        .assertRefused("not valid JSON");
    Cli.run("verify", Resources.write(folder, "empty.json", "")).assertRefused("not an analysis");
  }

  @Test
  void unfinishedSearchIsNotCalledValid() {
    Cli.run("analyze", "h^4", "--json", "--out", folder.resolve("h4.json")).json();
    Cli result = Cli.run("verify", folder.resolve("h4.json"), "--time-limit", 0, "--json");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.document().get("valid").asBoolean()).isFalse();
  }

  @Test
  void wideToleranceDoesNotExcuseAFalseUpperBound() {
    Analyser analyser = Analyser.of(Model.STABILIZER);
    Verdict right = analyser.analyze(States.h());
    Decomposition other = analyser.analyze(States.h().depolarize(0.2)).decomposition();
    Verdict forged =
        new Verdict.Outside(
            new Bounds(right.robustness().lower(), other.oneNorm()), other, right.witness());
    assertThat(Verifier.create().verify(States.h(), Model.STABILIZER, forged, 0.1).problems())
        .singleElement()
        .asString()
        .contains("do not rebuild");
  }
}
