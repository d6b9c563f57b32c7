package org.cncphase.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.phasespace.Points;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixBounderTest {
  private static final List<Model> MODELS = List.of(Model.CNC, Model.STABILIZER);

  private static void assertSameRobustness(DensityMatrix large, DensityMatrix core) {
    for (Model model : MODELS) {
      Verdict verdict = Analyser.of(model).analyze(large);
      double exact = Analyser.of(model).analyze(core).robustness().upper();
      assertThat(verdict.robustness().lower()).isCloseTo(exact, within(1e-6));
      assertThat(verdict.robustness().upper()).isCloseTo(exact, within(1e-6));
      assertThat(verdict.decomposition().toMatrix().distance(large.matrix())).isLessThan(1e-6);
      assertThat(
              Verifier.create()
                  .verify(new Analysis(large, 1e-7, Map.of(model, verdict)))
                  .problems())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({
    "2, 3, 'zero,mixed,plus', 1",
    "2, 2, 'plus,zero,mixed', 2",
    "2, 3, 'zero^3', 3",
    "3, 2, zero, 4",
    "3, 1, 'mixed,zero', 5"
  })
  void aCliffordHidesNothing(int d, int n, String padding, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DensityMatrix core = Samples.pure(new Qudits(d, n), random);
    DensityMatrix large = core;
    for (String name : Splitter.on(',').split(padding.replace("zero^3", "zero,zero,zero"))) {
      large =
          large.tensor(
              name.equals("zero")
                  ? States.zero(d)
                  : name.equals("plus") ? States.plus(d) : States.mixed(d));
    }
    assertSameRobustness(Samples.scrambled(large, random), core);
  }

  @Test
  @Tag("long")
  void aClassicalQubitGivesTheMeanOfItsBranches() {
    SplittableRandom random = new SplittableRandom(6);
    Qudits four = new Qudits(2, 4);
    DensityMatrix first = Samples.pure(four, random);
    DensityMatrix second = Samples.pure(four, random);
    DensityMatrix one = DensityMatrix.ofKet(new double[] {0, 1}, new double[2]);
    DensityMatrix mixture =
        Samples.scrambled(
            DensityMatrix.of(
                first
                    .tensor(States.zero(2))
                    .matrix()
                    .times(0.3)
                    .plus(second.tensor(one).matrix().times(0.7))),
            random);
    Analyser analyser = Analyser.of(Model.STABILIZER);
    Verdict verdict = analyser.analyze(mixture);
    assertThat(verdict.robustness().upper())
        .isCloseTo(
            0.3 * analyser.analyze(first).robustness().upper()
                + 0.7 * analyser.analyze(second).robustness().upper(),
            within(1e-6));
    assertThat(
            Verifier.create()
                .verify(new Analysis(mixture, 1e-7, Map.of(Model.STABILIZER, verdict)))
                .problems())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "2, 3", "2, 4", "3, 1", "3, 2", "5, 1"})
  void theFreeBoundsHoldAsDenseMatrices(int d, int n) {
    DensityMatrix state = Samples.pure(new Qudits(d, n), new SplittableRandom(10L * d + n));
    PointSum sum = Upper.derived(Upper.Kind.BASES, state.coefficients()).sum().get();
    double[] weights = sum.weights();
    assertThat(sum.points()).allMatch(Model.STABILIZER::contains);
    Dense.assertClose(
        IntStream.range(0, weights.length)
            .mapToObj(i -> Dense.operator(sum.points().get(i)).times(weights[i]))
            .reduce(ComplexMatrix::plus)
            .orElseThrow(),
        state.matrix());
    for (Model model : List.of(Model.CNC, Model.STABILIZER)) {
      double exact =
          Analyser.of(model == Model.CNC ? Model.CNC : Model.STABILIZER)
              .analyze(state)
              .robustness()
              .upper();
      assertThat(Norms.lower(state.coefficients(), model.points()).value())
          .isBetween(1.0, exact + 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 5", "3, 2", "3, 3", "5, 2"})
  void noPointExceedsTheLargestNorm(int d, int n) {
    SplittableRandom random = new SplittableRandom(d + n);
    for (int i = 0; i < 40; i++) {
      PauliCoefficients point =
          PauliCoefficients.of(Dense.operator(Samples.point(new Qudits(d, n), random)));
      assertThat(Math.log(Norms.of(point))).isLessThan(Norms.logLargest(Points.CNC, d, n) + 1e-9);
    }
  }
}
