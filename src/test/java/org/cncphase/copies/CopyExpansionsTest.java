package org.cncphase.copies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Term;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyExpansionsTest {
  private static CopyExpansions expansions(DensityMatrix state) {
    return new CopyExpansions(
        state.coefficients(), Settings.quiet(Points.CNC, 1e-7, 2, () -> false));
  }

  private static double upper(
      CopyExpansions expansions, DensityMatrix state, int copies, Model model) {
    return expansions.expansion(copies, model.points(), 0).upper(state.coefficients(), 0);
  }

  private static DensityMatrix power(DensityMatrix state, int copies) {
    return Collections.nCopies(copies, state).stream().reduce(DensityMatrix::tensor).orElseThrow();
  }

  private static DensityMatrix noisy(int d, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Samples.pure(new Qudits(d, 1), random).depolarize(0.3 * random.nextDouble());
  }

  @ParameterizedTest
  @CsvSource({"h, 4, 0", "f, 3, 0.2", "strange, 2, 0", "t3, 2, 0.1", "norrell, 2, 0", "t5, 1, 0"})
  void theListedOrbitsSumToTheCopiesAsDenseMatrices(String name, int n, double noise) {
    DensityMatrix one = Resources.state(name);
    for (Model model : List.of(Model.CNC, Model.STABILIZER)) {
      Copies copies =
          expansions(one).expansion(n, model == Model.CNC ? Points.CNC : Points.STABILIZER, noise);
      Decomposition listed =
          Decomposition.ofOrbits(
                  IntStream.range(0, copies.points().size())
                      .mapToObj(
                          i ->
                              new Term(
                                  copies.weights().get(i).doubleValue(), copies.points().get(i)))
                      .toList(),
                  copies.symmetry())
              .expand();
      ComplexMatrix sum =
          listed.terms().stream()
              .map(term -> Dense.operator(term.point()).times(term.weight()))
              .reduce(ComplexMatrix::plus)
              .orElseThrow();
      assertThat(sum.distance(power(one, n).depolarize(noise).matrix())).isLessThan(1e-9);
      assertThat(copies.upper(one.coefficients(), noise)).isCloseTo(listed.oneNorm(), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 1", "2, 4, 2", "2, 3, 3", "3, 2, 4", "3, 2, 5"})
  void noBoundIsBelowTheExactValue(int d, int n, int seed) {
    DensityMatrix one = noisy(d, seed);
    CopyExpansions expansions = expansions(one);
    assertThat(upper(expansions, one, n, Model.CNC))
        .isGreaterThan(Analyser.of(Model.CNC).analyze(power(one, n)).robustness().lower() - 1e-7);
    assertThat(upper(expansions, one, n, Model.STABILIZER))
        .isGreaterThan(
            Analyser.of(Model.STABILIZER).analyze(power(one, n)).robustness().lower() - 1e-7);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"2, 5, 6", "2, 6, 7", "3, 3, 8", "3, 4, 9"})
  void norIsItBelowTheProgramsBoundAtTheLargestSizes(int d, int n, int seed) {
    DensityMatrix one = noisy(d, seed);
    Bounds program =
        Analyser.of(Model.STABILIZER)
            .withTimeLimit(Duration.ofSeconds(20))
            .analyze(power(one, n))
            .robustness();
    Bounds cnc =
        Analyser.of(Model.CNC)
            .withTimeLimit(Duration.ofSeconds(20))
            .analyze(power(one, n))
            .robustness();
    CopyExpansions expansions = expansions(one);
    assertThat(upper(expansions, one, n, Model.STABILIZER)).isGreaterThan(program.lower() - 1e-7);
    assertThat(upper(expansions, one, n, Model.CNC)).isGreaterThan(cnc.lower() - 1e-7);
  }

  @Test
  void aWrongWeightIsPaidFor() {
    Copies right = expansions(States.h()).expansion(5, Points.CNC, 0);
    Copies halved =
        new Copies(
            right.points(),
            right.weights().stream().map(w -> w.multiply(new BigDecimal("0.5"))).toList(),
            right.local(),
            right.solver());
    assertThat(halved.upper(States.h().coefficients(), 0)).isGreaterThan(2.160681);
    assertThat(right.upper(States.f().coefficients(), 0)).isGreaterThan(2.9);
  }

  @ParameterizedTest
  @CsvSource({"h, 20", "f, 20", "strange, 20", "t3, 14"})
  void aBlockTakesTheCopiesThatTheManualSays(String name, int copies) {
    assertThat(expansions(Resources.state(name)).mostCopies()).isEqualTo(copies);
  }

  @ParameterizedTest
  @CsvSource({
    "h, 8, CNC, 4.624827",
    "h, 8, STABILIZER, 7.789349",
    "f, 7, CNC, 5.589147",
    "strange, 5, CNC, 9.439207"
  })
  void referenceBoundsAreMet(String name, int copies, Model model, double bound) {
    DensityMatrix one = Resources.state(name);
    assertThat(upper(expansions(one), one, copies, model)).isBetween(0.97 * bound, 1.001 * bound);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "h, 18, CNC, 56.01561",
    "h, 20, STABILIZER, 154.7252",
    "f, 16, CNC, 102.7438",
    "strange, 16, CNC, 3376.636"
  })
  void soAreThoseOfManyCopies(String name, int copies, Model model, double bound) {
    referenceBoundsAreMet(name, copies, model, bound);
  }
}
