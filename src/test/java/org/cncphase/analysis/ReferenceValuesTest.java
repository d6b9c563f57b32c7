package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cncphase.io.AnalysisFile;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with the values of an independent implementation. */
class ReferenceValuesTest {
  static Stream<List<String>> rows() throws IOException {
    return Files.readAllLines(Resources.path("reference/values.tsv")).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t")));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void robustnessIsReproducedAndTheSavedFileVerifies(List<String> row, @TempDir Path folder) {
    reproduce(row, folder, 729);
  }

  @ParameterizedTest
  @MethodSource("rows")
  @Tag("long")
  void theCheckerConfirmsFiveQubitsToo(List<String> row, @TempDir Path folder) {
    reproduce(row, folder, Integer.MAX_VALUE);
  }

  private static void reproduce(List<String> row, Path folder, int mostLabelsVerified) {
    DensityMatrix state = Resources.state(row.get(0));
    Map<Model, Verdict> verdicts = new EnumMap<>(Model.class);
    for (Model model : Model.applicableTo(state.qudits())) {
      double expected = Double.parseDouble(row.get(3 + model.ordinal()));
      Verdict verdict = Analyser.of(model).analyze(state);
      assertThat(verdict.key()).isEqualTo(expected == 1 ? "inside" : "outside");
      assertThat(verdict.robustness().upper()).isCloseTo(expected, within(1e-6));
      assertThat(verdict.robustness().agreeTo(1e-7)).isTrue();
      assertThat(verdict.decomposition().terms().size())
          .isLessThanOrEqualTo(state.qudits().labelCount());
      assertThat(verdict.decomposition().symmetry()).isEmpty();
      assertThat(verdict.decomposition().solver()).isEqualTo(solver(state, model));
      verdicts.put(model, verdict);
    }
    if (state.qudits().labelCount() > mostLabelsVerified) {
      return;
    }
    Path file = folder.resolve("analysis.json");
    AnalysisFile.write(file, new Analysis(state, 1e-7, verdicts));
    assertThat(AnalysisFile.verify(file, Verifier.create()))
        .isEqualTo(new Verification(List.of(), true, 1e-7));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void thresholdsAreReproduced(List<String> row) {
    DensityMatrix state = Resources.state(row.get(0));
    for (Model model : Model.applicableTo(state.qudits())) {
      String expected = row.get(6 + model.ordinal());
      if (!expected.equals("?")) {
        Threshold threshold = Analyser.of(model).provenThreshold(state, false);
        Bounds bounds = threshold.noise();
        assertThat(threshold.distribution().solver()).isEqualTo(solver(state, model));
        assertThat(threshold.distribution().isNonnegative()).isTrue();
        assertThat(
                threshold
                    .distribution()
                    .toMatrix()
                    .distance(state.depolarize(bounds.upper()).matrix()))
            .isLessThan(1e-9);
        assertThat(bounds.lower()).isCloseTo(Double.parseDouble(expected), within(1e-6));
        assertThat(bounds.upper()).isCloseTo(Double.parseDouble(expected), within(1e-6));
      }
    }
  }

  /** Of these states, only one qudit in the CNC model and the Wigner model need no program. */
  private static String solver(DensityMatrix state, Model model) {
    return model == Model.WIGNER || (model == Model.CNC && state.qudits().n() == 1)
        ? "none"
        : "ojalgo";
  }
}
