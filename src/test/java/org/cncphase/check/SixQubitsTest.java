package org.cncphase.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.io.AnalysisFile;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.phasespace.Points;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.symmetry.Orbits;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker at the sizes that take it longest. */
class SixQubitsTest {
  /** Returns a witness whose highest value, 1.05, is on one point. */
  private static ComplexMatrix planted(PhasePoint point, SplittableRandom random) {
    ComplexMatrix a = point.operator();
    ComplexMatrix noise = Samples.hermitian(point.qudits(), random);
    ComplexMatrix y = a.plus(noise.times(0.01 / noise.distance(noise.times(0))));
    return y.times(1.05 / y.traceOfProduct(a));
  }

  @ParameterizedTest
  @CsvSource({"2, 6", "3, 4"})
  void plantedStabilizerStateIsFound(int d, int n) {
    SplittableRandom random = new SplittableRandom(n);
    Qudits qudits = new Qudits(d, n);
    DensityMatrix state = Samples.scrambled(States.zero(d).tensorPower(n), random);
    ComplexMatrix y =
        planted(PointRecognizer.recognize(state.coefficients(), 1e-9).orElseThrow(), random);

    assertThat(
            new Checker(qudits, Points.STABILIZER, 2, () -> false)
                .ceiling(y, true)
                .orElseThrow()
                .highest())
        .isCloseTo(1.05, within(1e-9));
  }

  /** A bound of 27 on cliques would miss the last line, and so a 28th of the value. */
  @Test
  void plantedConeOfTheMostLinesIsFoundOnFourQutrits() throws IOException {
    Cone cone = Resources.largestCone();
    assertFound(planted(cone, new SplittableRandom(1)).times(-1), cone.qudits());
  }

  @Tag("long")
  @Test
  void plantedPointsOfAnyKindAreFoundOnFourQutrits() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 12; trial++) {
      PhasePoint point = Samples.point(new Qudits(3, 4), random);
      assertFound(planted(point, random), point.qudits());
    }
  }

  private static void assertFound(ComplexMatrix y, Qudits qudits) {
    Scores scores = Scores.of(y);
    assertThat(
            new Checker(qudits, Points.CNC, 2, () -> false)
                .ceiling(y, true)
                .orElseThrow()
                .highest())
        .isGreaterThan(1.05 - 1e-9)
        .isCloseTo(
            new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false)
                .search(scores, Query.exceeding(1))
                .best(),
            within(1e-9));
  }

  /**
   * A search that prunes every cone finds only stabilizer states, and passes their witness as one
   * for CNC points.
   */
  @Tag("long")
  @Test
  void verifyCatchesAWitnessFromASearchThatPrunedTooMuch(@TempDir Path folder) {
    DensityMatrix state = Resources.state("h^6");
    Verdict faulty = Analyser.of(Model.STABILIZER).analyze(state);
    Path file = folder.resolve("faulty.json");
    AnalysisFile.write(file, new Analysis(state, 1e-7, Map.of(Model.CNC, faulty)));

    JsonNode result = Cli.run("verify", file, "--json").document();
    assertThat(result.get("checker").asText()).isEqualTo("independent");
    assertThat(result.get("problems").toString()).contains("the witness exceeds 1");
    assertThat(result.at("/proven/cnc/lower").asDouble()).isLessThan(2.792545);
  }
}
