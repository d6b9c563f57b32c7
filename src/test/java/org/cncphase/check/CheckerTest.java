package org.cncphase.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Points;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.symmetry.Orbits;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static Checker checker(Qudits qudits, Points points) {
    return new Checker(qudits, points, 2, () -> false);
  }

  /** Lists the points as matrices; the enumerator is tested against the definitions. */
  private static List<ComplexMatrix> operators(Qudits qudits, Points points) {
    List<ComplexMatrix> all = new ArrayList<>();
    if (points == Points.WIGNER) {
      for (int u = 0; u < qudits.labelCount(); u++) {
        all.add(Dense.operator(LinearPoint.wigner(PauliLabel.ofIndex(qudits, u))));
      }
    } else {
      Family family =
          points == Points.STABILIZER
              ? Family.STABILIZER
              : qudits.labelCount() > 16 ? Family.VERTICES : Family.ALL;
      Enumerator.of(qudits, family).forEach(point -> all.add(point.operator()));
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,CNC",
    "2,2,CNC",
    "2,3,CNC",
    "3,1,CNC",
    "5,1,CNC",
    "2,1,STABILIZER",
    "3,1,STABILIZER",
    "2,3,STABILIZER",
    "3,2,STABILIZER",
    "5,2,STABILIZER",
    "3,2,WIGNER"
  })
  void highestValueIsThatOfBruteForce(int d, int n, Points points) {
    Qudits qudits = new Qudits(d, n);
    List<ComplexMatrix> all = operators(qudits, points);
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 12; trial++) {
      // Adding a point makes cones of every shape come out on top.
      ComplexMatrix y =
          Samples.hermitian(qudits, random)
              .plus(Samples.point(qudits, random).operator().times(trial % 3 * 9.0))
              .times(trial % 2 == 0 ? 9 : -9);
      DoubleSummaryStatistics values =
          all.stream().mapToDouble(y::traceOfProduct).summaryStatistics();
      assertThat(checker(qudits, points).ceiling(y, false).orElseThrow().highest())
          .isCloseTo(Math.max(1, values.getMax()), within(1e-8));
      assertThat(checker(qudits, points).ceiling(y, true).orElseThrow().highest())
          .isCloseTo(Math.max(-values.getMin(), values.getMax()), within(1e-8));
    }
  }

  /** A stabilizer state alone has overlap 1 with itself, so no subspace may be skipped. */
  @ParameterizedTest
  @CsvSource({"2,2", "2,3", "3,2"})
  void everyStabilizerStateIsMet(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    Checker checker = new Checker(qudits, Points.STABILIZER, 1, () -> false);
    for (ComplexMatrix state : operators(qudits, Points.STABILIZER)) {
      assertThat(checker.ceiling(state.times(9), false).orElseThrow().highest())
          .isCloseTo(9, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,2", "2,4", "3,3", "5,2"})
  void plantedPointIsNeverMissedAndTheSolversSearchAgrees(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    SplittableRandom random = new SplittableRandom(6);
    for (int trial = 0; trial < 4; trial++) {
      ComplexMatrix point = Samples.point(qudits, random).operator();
      ComplexMatrix y = Samples.hermitian(qudits, random).plus(point.times(20));
      double highest = checker(qudits, Points.CNC).ceiling(y, true).orElseThrow().highest();
      assertThat(highest).isGreaterThan(y.traceOfProduct(point) - 1e-8);
      assertThat(highest)
          .isCloseTo(
              new PointSearch(Orbits.trivial(Lines.of(qudits)), false, 2, () -> false)
                  .search(Scores.of(y), Query.exceeding(0))
                  .best(),
              within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1,3", "2,3,7", "2,5,11", "7,1,8", "3,2,7", "3,3,13", "5,2,18"})
  void cliqueSizesAreThePublishedOnes(int d, int n, int size) {
    assertThat(Cliques.largest(new Qudits(d, n))).isEqualTo(size);
  }

  @ParameterizedTest
  @CsvSource({"3,2,10", "3,3,16", "5,2,26", "3,4,28", "5,3,74"})
  void boundByOneQuditLessIsNotBelowTheSearchsOwn(int d, int n, int size) {
    Qudits qudits = new Qudits(d, n);
    assertThat(Cliques.byOneQuditLess(qudits))
        .isEqualTo(size)
        .isGreaterThanOrEqualTo(Cliques.largest(qudits));
    assertThat(NoncommutingSets.knownBound(qudits)).isEqualTo(Cliques.largest(qudits));
  }

  @Property(tries = 100, seed = "7")
  void boundsEncloseWhatDenseMatricesGive(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.SMALL.get(random.nextInt(6));
    ComplexMatrix state = Samples.pure(qudits, random).matrix();
    List<PhasePoint> terms = List.of(Samples.point(qudits, random), Samples.point(qudits, random));
    ComplexMatrix rest =
        state
            .plus(Dense.operator(terms.get(0)).times(-1.25))
            .plus(Dense.operator(terms.get(1)).times(0.5));
    Checker checker = checker(qudits, Points.CNC);
    Fit fit = checker.fit(state, terms, new double[] {1.25, -0.5}).orElseThrow();
    assertThat(fit.distance()).isCloseTo(Math.sqrt(rest.traceOfProduct(rest)), within(1e-10));

    ComplexMatrix y = Samples.hermitian(qudits, random);
    Ceiling ceiling = checker.ceiling(y, true).orElseThrow();
    double norm = Math.sqrt(y.traceOfProduct(y) - y.trace() * y.trace() / y.size());
    double lower = ceiling.lower().applyAsDouble(state, 0.01);
    assertThat(lower)
        .isCloseTo((y.traceOfProduct(state) - 0.01 * norm) / ceiling.highest(), within(1e-10));
    assertThat(lower).isLessThan(fit.upper());
  }

  @Property(tries = 200, seed = "8")
  void pointsOfOtherModelsAreRefused(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PhasePoint point = Samples.point(Samples.system(random), random);
    for (Model model : Model.applicableTo(point.qudits())) {
      assertThat(checker(point.qudits(), Points.valueOf(model.name())).values(point).length > 0)
          .isEqualTo(model.contains(point));
    }
  }

  @Test
  void stoppedSearchProvesNothing() {
    assertThat(
            new Checker(new Qudits(2, 2), Points.CNC, 1, () -> true)
                .ceiling(States.cs().matrix(), true))
        .isEmpty();
  }

  @Test
  void stopIsHeardBelowTheFirstLineUnlessThatIsPruned() {
    Qudits qudits = new Qudits(2, 2);
    int lines = Lines.of(qudits).count();
    AtomicInteger asked = new AtomicInteger();
    Checker checker =
        new Checker(qudits, Points.STABILIZER, 1, () -> asked.incrementAndGet() > lines);
    assertThat(checker.highest(0, new long[2 * lines], false, 0)).hasValue(0L);
    asked.set(0);
    assertThat(checker.ceiling(States.cs().matrix().times(9), false)).isEmpty();
  }

  @Test
  void systemsOfMoreThan32RowsAreRefused() {
    assertThat(Checker.isQuick(new Qudits(2, 5))).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> checker(new Qudits(37, 1), Points.CNC));
  }

  @Test
  void integerScoresAreTakenByLineUpToTheirLimit() {
    Checker checker = checker(new Qudits(2, 1), Points.CNC);
    long[] scores = {1, -1, -20, 20, 300, -300};
    assertThat(checker.highest(-4000, scores, false, -5000)).hasValue(-3679L);
    assertThat(checker.highest(-4000, scores, true, 0)).hasValue(4321L);
    long most = Checker.MAX_SCORE;
    assertThat(checker.highest(most, scores, false, -most)).hasValue(most + 321);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checker.highest(most + 1, scores, false, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checker.highest(0, scores, false, -most - 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checker.highest(0, new long[] {0, 0, 0, 0, 1, 0}, false, 0));
  }

  @Test
  void witnessTooLargeForIntegerScoresIsRefused() {
    Checker checker = checker(new Qudits(3, 1), Points.CNC);
    ComplexMatrix large = ComplexMatrix.identity(3).times(0x1p47);
    assertThat(checker.ceiling(large, true).orElseThrow().highest()).isEqualTo(0x1p47);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checker.ceiling(large.times(2), true))
        .withMessageContaining("enormous");
  }

  @ParameterizedTest
  @CsvSource({"-1", "0", "1e-323"})
  void stateWhoseTraceMayNotBePositiveIsRefused(double trace) {
    ComplexMatrix state = ComplexMatrix.of(2, (r, c) -> r + c == 0 ? trace : 0, (r, c) -> 0);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> checker(new Qudits(2, 1), Points.CNC).fit(state, List.of(), new double[0]));
  }

  private static List<PauliValue> zeros(Qudits qudits, int... labels) {
    return Arrays.stream(labels)
        .mapToObj(a -> new PauliValue(PauliLabel.ofIndex(qudits, a), 0))
        .toList();
  }

  /** The labels of another system get past a point's constructor, which the checker distrusts. */
  @Test
  void generatorsThatDescribeNoPointAreRefused() {
    Qudits qutrit = new Qudits(3, 1);
    Checker qubits = checker(new Qudits(2, 2), Points.CNC);
    PhasePoint linear = new LinearPoint(qutrit, zeros(qutrit, 1));
    PhasePoint commuting = new Cone(qutrit, List.of(), zeros(qutrit, 1, 3));
    PhasePoint dependent = new LinearPoint(qutrit, zeros(qutrit, 1, 3));
    assertThat(qubits.values(linear)).isEmpty();
    assertThat(qubits.fit(States.cs().matrix(), List.of(commuting), new double[] {1})).isEmpty();
    assertThat(checker(new Qudits(5, 1), Points.CNC).values(dependent)).isEmpty();
  }

  /** A search that prunes too much misses a point, and the dual that it passes is no witness. */
  @Test
  void witnessOfASearchThatSkipsPointsIsCaught() {
    DensityMatrix state = Resources.state("h^3");
    ComplexMatrix onlyStabilizerStates =
        Analyser.of(Model.STABILIZER).analyze(state).witness().operator();
    Ceiling ceiling =
        checker(state.qudits(), Points.CNC).ceiling(onlyStabilizerStates, true).orElseThrow();
    assertThat(ceiling.highest()).isGreaterThan(1.5);
    assertThat(ceiling.lower().applyAsDouble(state.matrix(), 0.0)).isLessThan(1.2828428);
  }
}
