package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Witness;
import org.cncphase.io.AnalysisFile;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  @TempDir Path folder;

  private Path saved(String state, Object... options) {
    Path file = folder.resolve("saved.json");
    Cli.run(
            Stream.concat(Stream.of("analyze", state, "--json", "--out", file), Stream.of(options))
                .toArray())
        .json();
    return file;
  }

  private static int[] integers(JsonNode list) {
    return Streams.stream(list).mapToInt(JsonNode::asInt).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "h^3,--exact,CNC,true",
    "h^3,--threads=1,CNC,true",
    "f^2,--exact,STABILIZER,true",
    "strange^2,--exact,STABILIZER,true",
    "t5,--exact,STABILIZER,true",
    "src/test/resources/reference/states/pure-d2-n3.npy,--threads=1,CNC,false"
  })
  void inequalityHoldsOnEveryPointAndGivesTheRobustness(
      String name, String option, Model model, boolean integral) {
    DensityMatrix state = Resources.state(name);
    Qudits qudits = state.qudits();
    JsonNode section = Cli.run("explain", saved(name, option), "--json").json().get(model.key());
    JsonNode inequality = section.get("inequality");
    ComplexMatrix y =
        ComplexMatrix.identity(qudits.dimension()).times(inequality.get("constant").asDouble());
    for (JsonNode term : inequality.get("terms")) {
      assertThat(term.get("coefficient").isIntegralNumber() || !integral).isTrue();
      y =
          y.plus(
              Dense.projector(
                      PauliLabel.of(qudits.d(), integers(term.get("z")), integers(term.get("x"))),
                      term.get("outcome").asInt())
                  .times(term.get("coefficient").asDouble()));
    }
    ComplexMatrix witness = y;
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    Enumerator.of(qudits, model == Model.CNC ? Family.VERTICES : Family.STABILIZER)
        .forEach(point -> values.accept(Math.abs(witness.traceOfProduct(point.operator()))));
    double bound = inequality.get("bound").asDouble();
    assertThat(values.getMax() / bound).isBetween(1 - 1e-7, 1 + 1e-12);
    assertThat(y.traceOfProduct(state.matrix()))
        .isCloseTo(inequality.get("value").asDouble(), within(1e-9 * bound));
    assertThat(inequality.get("value").asDouble() / bound)
        .isCloseTo(section.at("/robustness/lower").asDouble(), within(1e-6));
  }

  @Test
  void latexIsAWholeDocumentThatHoldsNoTextOfTheFile() throws IOException {
    Path file = saved("t3^2", "--exact");
    Files.writeString(file, Files.readString(file).replace("exact-simplex", "\\\\input"));
    assertThat(Cli.run("explain", file, "--format", "latex").out())
        .startsWith("\\documentclass")
        .endsWith("\\end{document}\n")
        .contains("\\cos(2\\pi/9)", "Z_{0}")
        .doesNotContain("input", "saved");
  }

  @Test
  void falseWitnessIsNotExplained() {
    Verdict right = Analyser.of(Model.STABILIZER).analyze(States.h());
    Witness doubled = new Witness(right.witness().operator().times(1.01), Witness.Proof.COMPLETE);
    Verdict forged =
        new Verdict.Outside(
            new Bounds(1.01 * right.robustness().lower(), right.robustness().upper()),
            right.decomposition(),
            doubled);
    AnalysisFile.write(
        folder.resolve("forged.json"),
        new Analysis(States.h(), 1e-7, Map.of(Model.STABILIZER, forged)));
    Cli.run("explain", folder.resolve("forged.json")).assertRefused("not valid");
  }

  @Test
  void fileThatVerifyRejectsIsNotExplained() {
    Cli.run("explain", Resources.path("wrong/explain-edited.json")).assertRefused("not valid");
  }

  @Test
  void assumptionsAreRepeatedAndStayText() throws IOException {
    Path file = saved(Resources.path("wrong/partial-paulis.csv").toString());
    assertThat(Cli.run("explain", file).out()).contains("12 missing Pauli");
    Files.writeString(file, Files.readString(file).replace("missing", "\\\\input{x}%"));
    assertThat(Cli.run("explain", file, "--format=latex").out()).doesNotContain("\\input");
  }
}
