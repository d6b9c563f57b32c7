package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.ThresholdFile;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
      strings = {
        "analysis-1-outside.json",
        "analysis-1-inside.json",
        "analysis-1-orbits.json",
        "analysis-1-wide.json"
      })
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
    Cli.run("verify", Resources.write(folder, "empty.json", "")).assertRefused("the file is empty");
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

  private ObjectNode analysed(Object... arguments) {
    return (ObjectNode)
        Cli.run(Stream.concat(Stream.of("analyze", "--json"), Stream.of(arguments)).toArray())
            .json();
  }

  private Cli verify(ObjectNode document, Object... options) throws IOException {
    MAPPER.writeValue(folder.resolve("forged.json").toFile(), document);
    return Cli.run(
        Stream.concat(
                Stream.of("verify", folder.resolve("forged.json"), "--json"), Stream.of(options))
            .toArray());
  }

  @Test
  void cancellingWeightsBuyNoSlack() throws IOException {
    ObjectNode document = analysed("h^3", "--models", "cnc");
    ArrayNode terms = (ArrayNode) document.at("/cnc/terms");
    for (double weight : new double[] {0x1p33, -0x1p33}) {
      terms.insert(0, ((ObjectNode) terms.get(0)).deepCopy().put("weight", weight));
    }
    at(document, "/cnc/robustness").put("lower", 1000).put("upper", 0x1p34 + 1.2828427);
    JsonNode result = verify(document).document();
    assertThat(result.get("problems").toString()).contains("not the stated 1000");
    assertThat(result.at("/proven/cnc/lower").asDouble()).isCloseTo(1.2828427, within(1e-6));
  }

  @Test
  void wideToleranceDoesNotMakeAFarStateInside() throws IOException {
    ObjectNode document = analysed("mixed^3", "--models", "stabilizer").put("tolerance", 0.1);
    document.set("state", analysed("hoggar", "--noise", 0.41, "--models", "cnc").get("state"));
    JsonNode result = verify(document).document();
    assertThat(result.get("problems").toString()).contains("robustness is at least 2.");
    assertThat(result.at("/proven/stabilizer/verdict").asText()).isEqualTo("outside");
  }

  @Test
  void honestWideToleranceHoldsAndWhatWasProvenIsReported() throws IOException {
    ObjectNode document = analysed("h", "--noise", 0.25, "--tolerance", 0.1);
    assertThat(document.at("/stabilizer/verdict").asText()).isEqualTo("inside");
    JsonNode result = verify(document).json();
    assertThat(result.get("checker").asText()).isEqualTo("independent");
    assertThat(result.at("/proven/stabilizer/upper").asDouble())
        .isCloseTo(0.75 * Math.sqrt(2), within(1e-6));
    assertThat(verify(document, "--tolerance", 1e-7).status()).isEqualTo(1);

    JsonNode resumed =
        Cli.run(
                "analyze",
                "--resume",
                folder.resolve("forged.json"),
                "--models",
                "cnc",
                "--tolerance",
                1e-7,
                "--json")
            .json();
    assertThat(resumed.at("/stabilizer/verdict").asText()).isNotEqualTo("inside");
    assertThat(verify((ObjectNode) resumed).status()).isZero();
  }

  @Property(tries = 400, seed = "9")
  void mutatedAnalysesNeverConfirmAFalsehood(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.SMALL.get(random.nextInt(5));
    Model model = random.nextBoolean() ? Model.CNC : Model.STABILIZER;
    Analyser analyser = Analyser.of(model).withThreads(1);
    DensityMatrix state = Samples.pure(qudits, random).depolarize(0.7 * random.nextDouble());
    Verdict honest = analyser.analyze(state);
    DoubleSupplier change =
        () ->
            random.nextBoolean() ? 0 : random.nextGaussian() * Math.pow(10, random.nextInt(-9, 2));

    List<Term> terms =
        new ArrayList<>(
            (random.nextInt(3) > 0
                    ? honest
                    : analyser.decide(state.depolarize(random.nextDouble())))
                .decomposition()
                .terms());
    terms.set(0, new Term(terms.get(0).weight() + change.getAsDouble(), terms.get(0).point()));
    double pair = random.nextInt(4) > 0 ? 0 : Math.scalb(1.0, random.nextInt(40));
    terms.addAll(
        0, List.of(new Term(pair, terms.get(0).point()), new Term(-pair, terms.get(0).point())));
    Decomposition weights = Decomposition.of(terms);
    Witness witness =
        new Witness(
            honest.witness().operator().times(1 + change.getAsDouble()), Witness.Proof.COMPLETE);
    Bounds stated =
        new Bounds(
            witness.operator().traceOfProduct(state.matrix()) + change.getAsDouble(),
            weights.oneNorm() + change.getAsDouble());
    Verdict forged =
        List.of(
                new Verdict.Inside(weights),
                new Verdict.Outside(stated, weights, witness),
                new Verdict.Undecided(stated, weights, witness))
            .get(random.nextInt(3));
    double tolerance = Math.pow(10, -random.nextInt(1, 9));

    Audit audit =
        Verifier.create()
            .withThreads(1)
            .audit(new Analysis(state, tolerance, Map.of(model, forged)));
    Bounds truth = honest.robustness();
    Proven proven = audit.proven().get(model);
    assertThat(proven.bounds().lower()).isLessThan(truth.upper() + 2e-7);
    assertThat(proven.bounds().upper()).isGreaterThan(truth.lower() - 1e-9);
    assertThat(proven.verdict()).isIn("undecided", honest.key());
    if (audit.verification().isValid() && forged instanceof Verdict.Inside) {
      assertThat(truth.lower()).isLessThan(1 + 2.1 * tolerance);
    } else if (audit.verification().isValid()) {
      assertThat(stated.lower()).isLessThan(truth.upper() * (1 + 1e-6));
      assertThat(stated.upper()).isGreaterThan(truth.lower() * (1 - 2e-6));
      assertThat(forged.key()).isIn("undecided", honest.key());
    }
  }

  @ParameterizedTest
  @CsvSource({"strange^2,--local", "h^3,--threads=1", "zero,--local", "hplus^2,--threads=1"})
  void thresholdsVerifyUnlessTheyAreMoved(String state, String option) throws IOException {
    Path file = folder.resolve("threshold.json");
    Cli.run("threshold", state, option, "--out", file, "--json").json();
    ObjectNode document = (ObjectNode) MAPPER.readTree(file.toFile());
    double noise = document.at("/stabilizer/upper").asDouble();
    assertThat(verify(document).json().at("/proven/stabilizer/lower").asDouble())
        .isCloseTo(noise, within(1e-5));
    for (String model : List.of("cnc", "stabilizer", "wigner")) {
      for (double shift : new double[] {1e-3, -1e-3}) {
        double moved = document.at("/" + model + "/upper").asDouble() + shift;
        if (document.has(model) && moved > 0) {
          ObjectNode forged = document.deepCopy();
          at(forged, "/" + model).put("lower", moved).put("upper", moved);
          assertThat(verify(forged).status()).as("%s at %s", model, moved).isEqualTo(1);
        }
      }
    }
  }

  @Test
  void sampleOfSavedThresholdsOpensWholeAndVerifies() {
    Path file = Resources.path("saved/threshold-1.json");
    assertThat(Cli.run("verify", file).status()).isZero();
    ThresholdFile.write(folder.resolve("again.json"), ThresholdFile.read(file));
    assertThat(ThresholdFile.read(folder.resolve("again.json")))
        .isEqualTo(ThresholdFile.read(file));
  }

  @Test
  void largeSystemsSayThatTheSolversSearchWasUsed() {
    assertThat(
            Cli.run("verify", Resources.path("saved/analysis-1-orbits.json"), "--json")
                .json()
                .get("checker")
                .asText())
        .isEqualTo("search");
  }

  @Test
  void provenThresholdHoldsWhateverTheFileClaims() throws IOException {
    JsonNode edited =
        Cli.run("verify", Resources.path("wrong/threshold-edited.json"), "--json")
            .document()
            .at("/proven/stabilizer");
    assertThat(0.414214).isBetween(edited.get("lower").asDouble(), edited.get("upper").asDouble());
    Path file = folder.resolve("local.json");
    JsonNode honest =
        Cli.run("threshold", "h^3", "--local", "--models=cnc", "--out", file, "--json")
            .json()
            .get("cnc");
    assertThat(
            Cli.run("verify", file, "--json").json().at("/proven/cnc/upper").asDouble()
                - honest.get("upper").asDouble())
        .isBetween(0.0, 2e-6);
  }

  @Test
  @Tag("long")
  void provenThresholdShowsWhatTheToleranceHid() {
    Path file = folder.resolve("local.json");
    assertThat(
            Cli.run(
                    "threshold",
                    "|0000>+1e-11|1111>",
                    "--local",
                    "--models=stabilizer",
                    "--out",
                    file)
                .out())
        .contains("within 1.0e-07");
    assertThat(Cli.run("verify", file, "--json").json().at("/proven/stabilizer/upper").asDouble())
        .isBetween(0.003544, 0.02);
  }
}
