package org.cncphase.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.symmetry.Orbits;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes that only large programs take, against the slow ones. */
class LargeProgramsTest {
  private static Settings settings(Model model, int threads) {
    return Settings.quiet(model.points(), 1e-7, threads, () -> false);
  }

  /** Five qubits and more take too long for ordinary tests, but the route is the same. */
  @ParameterizedTest
  @Tag("long")
  @CsvSource({"3,3,0.8,CNC", "5,2,0.6,CNC"})
  void mixedStatesCloseAndTheCheckerAgrees(int d, int n, double noise, Model model) {
    DensityMatrix state = Samples.pure(new Qudits(d, n), new SplittableRandom(d)).depolarize(noise);
    Verdict verdict = Analyser.of(model).analyze(state);
    assertThat(verdict.robustness().agreeTo(1e-7)).isTrue();
    assertThat(Verifier.create().verify(state, model, verdict, 1e-7).isValid()).isTrue();
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"3,3,0.3,STABILIZER", "3,3,0.62,CNC", "5,2,0.2,CNC"})
  void slowerStatesCloseToo(int d, int n, double noise, Model model) {
    mixedStatesCloseAndTheCheckerAgrees(d, n, noise, model);
  }

  /** At this gap both the first-order and the interior-point method have run. */
  @Test
  void resultDoesNotDependOnTheThreads() {
    PauliCoefficients state =
        Samples.pure(new Qudits(5, 2), new SplittableRandom(1)).coefficients();
    List<Solution> solutions =
        Stream.of(1, 3)
            .map(
                threads ->
                    new Robustness(state, settings(Model.STABILIZER, threads))
                        .solve(b -> b.agreeTo(1e-3)))
            .toList();
    assertThat(solutions.get(0).witness().distance(solutions.get(1).witness())).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2,3,40", "3,2,40", "2,6,6000", "3,4,40", "5,3,40"})
  void pointMatrixHoldsTheProbabilitiesOfItsPoints(int d, int n, int count) {
    Qudits qudits = new Qudits(d, n);
    Lines lines = Lines.of(qudits);
    SplittableRandom random = new SplittableRandom(2);
    List<PackedPoint> few =
        IntStream.range(0, 40)
            .mapToObj(
                j ->
                    d > 2 && j % 3 == 0
                        ? PackedPoint.wigner(lines, random.nextInt(qudits.labelCount()))
                        : PackedPoint.of(Samples.point(qudits, random)))
            .toList();
    List<PointMatrix.Listed> columns =
        IntStream.range(0, count)
            .mapToObj(j -> new PointMatrix.Listed(few.get(j % 40), Orbits.trivial(lines)))
            .toList();
    PointMatrix matrix = new PointMatrix(columns, Orbits.trivial(lines), true, 2);
    Scores scores = Scores.of(Samples.hermitian(qudits, random));
    double[] y = PointMatrix.vector(scores);
    double[] x = random.doubles(count).toArray();

    assertThat(
            MathArrays.distanceInf(
                matrix.scores(y),
                columns.stream().mapToDouble(c -> scores.ofPoint(c.point)).toArray()))
        .isLessThan(1e-9);
    assertThat(Kernels.dot(matrix.times(x), y, 0))
        .isCloseTo(Kernels.dot(x, matrix.transposeTimes(y), 0), within(1e-7));
    assertThat(matrix.times(x))
        .isEqualTo(new PointMatrix(columns, Orbits.trivial(lines), true, 1).times(x));
  }

  @ParameterizedTest
  @CsvSource({"2,3", "3,2", "5,1"})
  void unbiasedBasesRebuildAnyTermsAsDenseMatrices(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    Lines lines = Lines.of(qudits);
    SplittableRandom random = new SplittableRandom(3);
    List<PackedTerm> terms =
        Stream.generate(
                () ->
                    new PackedTerm(
                        PackedPoint.of(Samples.point(qudits, random)), random.nextGaussian()))
            .limit(3)
            .toList();
    Function<List<PackedTerm>, ComplexMatrix> dense =
        list ->
            list.stream()
                .map(t -> Dense.operator(t.point().toPoint(lines)).times(t.weight()))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    Dense.assertClose(
        dense.apply(UnbiasedBases.rewrite(terms, Orbits.trivial(lines))), dense.apply(terms));
  }

  @Test
  void aSecondRunThatIsStoppedGivesTheBoundsSoFarAndTheyResume() {
    DensityMatrix state = Samples.pure(new Qudits(3, 3), new SplittableRandom(4));
    Analyser analyser = Analyser.of(Model.STABILIZER).withStore(new SolutionStore());
    AtomicReference<Verdict> saved = new AtomicReference<>();
    AtomicReference<Bounds> reported = new AtomicReference<>();
    analyser
        .withStop(() -> saved.get() != null)
        .withProgress(
            (round, bounds) -> {
              if (round == 6) {
                reported.set(bounds);
                saved.set(analyser.withStop(() -> true).analyze(state));
              }
            })
        .analyze(state);

    Bounds bounds = saved.get().robustness();
    assertThat(bounds.upper()).isLessThan(reported.get().upper() + 1e-6).isLessThan(12);
    assertThat(Verifier.create().verify(state, Model.STABILIZER, saved.get(), 1e-7).isValid())
        .isTrue();
    Verdict resumed = Analyser.of(Model.STABILIZER).resume(state, saved.get());
    assertThat(resumed.robustness().agreeTo(1e-7)).isTrue();
    assertThat(resumed.robustness().upper()).isBetween(bounds.lower(), bounds.upper());
    assertThat(Verifier.create().verify(state, Model.STABILIZER, resumed, 1e-7).isValid()).isTrue();
  }

  @Test
  void aProgramThatCannotFitTheHeapIsRefusedWithItsSize() {
    DensityMatrix state = Samples.pure(new Qudits(2, 7), new SplittableRandom(5));
    assertThatThrownBy(
            () -> Analyser.of(Model.STABILIZER).withTimeLimit(Duration.ofHours(1)).analyze(state))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("16,384 rows", "-Xmx4g");
  }

  @Test
  @Tag("long")
  void sixQubitsCloseAndVerify() {
    DensityMatrix state = Samples.pure(new Qudits(2, 6), new SplittableRandom(6)).depolarize(0.2);
    Verdict verdict = Analyser.of(Model.STABILIZER).analyze(state);
    assertThat(verdict.robustness().agreeTo(1e-7)).isTrue();
    assertThat(Verifier.create().verify(state, Model.STABILIZER, verdict, 1e-7).isValid()).isTrue();
  }

  /** The run is stopped once its bounds are within the given ratio. */
  @ParameterizedTest
  @Tag("long")
  @CsvSource({"3,4,1.01", "5,3,1.4"})
  void largestQuditStatesGetBoundsThatVerify(int d, int n, double ratio) {
    DensityMatrix state = Samples.pure(new Qudits(d, n), new SplittableRandom(7));
    AtomicBoolean near = new AtomicBoolean();
    Verdict verdict =
        Analyser.of(Model.CNC)
            .withTimeLimit(Duration.ofHours(1))
            .withStop(near::get)
            .withProgress(
                (round, bounds) ->
                    near.compareAndSet(false, bounds.upper() < ratio * bounds.lower()))
            .analyze(state);
    assertThat(verdict.robustness().upper()).isLessThan(ratio * verdict.robustness().lower());
    assertThat(Verifier.create().verify(state, Model.CNC, verdict, 1e-7).isValid()).isTrue();
  }

  @Test
  void threeQuquintsStartAProgramOnlyWithATimeLimit() {
    ProductState state = ProductState.of(Samples.pure(new Qudits(5, 3), new SplittableRandom(8)));
    assertThat(Study.of(state).run().remedy()).isEqualTo(Result.Remedy.TIME_LIMIT);
  }
}
