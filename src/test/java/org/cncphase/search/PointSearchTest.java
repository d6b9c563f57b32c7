package org.cncphase.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.symmetry.Orbits;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointSearchTest {
  private static Findings search(
      Scores scores, Orbits orbits, boolean stabilizer, boolean absolute, int threads) {
    Findings findings =
        new PointSearch(orbits, stabilizer, threads, () -> false)
            .search(scores, new Query(absolute, -1e9, 20, Long.MAX_VALUE, List.of(), false));
    assertThat(findings.isComplete()).isTrue();
    for (Findings.Found found : findings.points()) {
      PackedPoint checked = PackedPoint.of(found.point().toPoint(scores.lines()));
      assertThat(found.sign() * scores.ofPoint(checked)).isCloseTo(found.rank(), within(1e-9));
    }
    return findings;
  }

  private static double best(Scores scores, boolean stabilizer, boolean absolute) {
    return search(scores, Orbits.trivial(scores.lines()), stabilizer, absolute, 2).best();
  }

  /** Powers of Gaussians: the higher the power, the more a few lines dominate. */
  private static Scores randomScores(Qudits qudits, int power, RandomGenerator random) {
    Lines lines = Lines.of(qudits);
    int d = qudits.d();
    double[] raw =
        DoubleStream.generate(() -> Math.pow(random.nextGaussian(), power))
            .limit(lines.eventCount())
            .toArray();
    double[] centred = new double[raw.length];
    Arrays.setAll(centred, e -> raw[e] - Arrays.stream(raw, e / d * d, e / d * d + d).sum() / d);
    return new Scores(lines, random.nextGaussian(), centred);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,ALL",
    "2,2,ALL",
    "2,3,VERTICES",
    "3,1,ALL",
    "5,1,ALL",
    "2,1,STABILIZER",
    "2,4,STABILIZER",
    "3,3,STABILIZER",
    "5,2,STABILIZER",
    "7,1,STABILIZER"
  })
  void searchEqualsAScanOfTheEnumeratedPoints(int d, int n, Family family) {
    Qudits qudits = new Qudits(d, n);
    List<PackedPoint> points = new ArrayList<>();
    Enumerator.of(qudits, family).forEach(point -> points.add(PackedPoint.of(point)));
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      Scores scores = randomScores(qudits, 1 + 2 * (trial % 2), random);
      DoubleSummaryStatistics scan =
          points.stream().mapToDouble(scores::ofPoint).summaryStatistics();
      boolean stabilizer = family == Family.STABILIZER;
      assertThat(best(scores, stabilizer, false)).isCloseTo(scan.getMax(), within(1e-9));
      assertThat(best(scores, stabilizer, true))
          .isCloseTo(Math.max(scan.getMax(), -scan.getMin()), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,2,1,30", "3,2,3,30", "2,4,5,1", "3,3,3,1", "5,2,5,3"})
  void searchEqualsThePlainSearch(int d, int n, int power, int trials) {
    PlainSearch plain = new PlainSearch(new Qudits(d, n));
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < trials; trial++) {
      Scores scores = randomScores(new Qudits(d, n), power, random);
      double[] highest = plain.best(scores);
      double lowest = Doubles.max(plain.best(scores.times(-1)));
      assertThat(best(scores, false, false)).isCloseTo(Doubles.max(highest), within(1e-9));
      assertThat(best(scores, false, true))
          .isCloseTo(Math.max(Doubles.max(highest), lowest), within(1e-9));
      assertThat(best(scores, true, false)).isCloseTo(highest[n], within(1e-9));
    }
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"2,4,1", "2,4,5", "3,3,3"})
  void searchEqualsThePlainSearchOnMoreScores(int d, int n, int power) {
    searchEqualsThePlainSearch(d, n, power, 2);
  }

  @Test
  @Tag("long")
  void searchEqualsAScanOfAllTwoQutritVertices() {
    Qudits qudits = new Qudits(3, 2);
    SplittableRandom random = new SplittableRandom(3);
    List<Scores> all =
        IntStream.range(0, 6).mapToObj(i -> randomScores(qudits, 1 + 2 * (i % 2), random)).toList();
    double[] scan = new double[all.size()];
    Enumerator.of(qudits, Family.VERTICES)
        .forEach(
            point ->
                Arrays.setAll(
                    scan,
                    i -> Math.max(scan[i], Math.abs(all.get(i).ofPoint(PackedPoint.of(point))))));
    assertThat(all.stream().mapToDouble(scores -> best(scores, false, true)).toArray())
        .containsExactly(scan, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2,4,1", "3,3,3", "5,2,3", "2,5,3"})
  void cliqueSearchEqualsPlainBacktracking(int d, int n, int power) {
    Lines lines = Lines.of(new Qudits(d, n));
    LineGraph graph = LineGraph.of(lines.qudits());
    int[] labels = IntStream.range(0, lines.count()).map(lines::label).toArray();
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 6; trial++) {
      double[] weights =
          DoubleStream.generate(() -> Math.abs(Math.pow(random.nextGaussian(), power)))
              .limit(labels.length)
              .toArray();
      double expected = PlainSearch.heaviest(lines, labels, weights, graph.cliqueBound, 0);
      CliqueSearch search = new CliqueSearch(graph, Long.MAX_VALUE, () -> false);
      assertThat(search.search(weights, expected * (trial % 2 == 0 ? 0 : 0.999999))).isTrue();
      assertThat(search.weight()).isCloseTo(expected, within(1e-9));
      CliqueSearch starved = new CliqueSearch(graph, 0, () -> false);
      starved.search(weights, 0);
      assertThat(Math.max(starved.weight(), starved.unexplored())).isGreaterThan(expected - 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,5,8", "3,3,30", "5,2,12", "2,4,40"})
  void plantedPointOfAnyKindIsNotMissed(int d, int n, int trials) {
    Qudits qudits = new Qudits(d, n);
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < trials; trial++) {
      PhasePoint point = Samples.point(qudits, random);
      Scores scores = Scores.of(point.operator()).towards(randomScores(qudits, 3, random), 1e-4);
      double planted = scores.ofPoint(PackedPoint.of(point));
      Findings findings =
          new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false)
              .search(scores, Query.exceeding(planted - 1e-9));
      assertThat(findings.points()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3", "2,4", "3,2", "3,3", "5,2"})
  void symmetryAndThreadsDoNotChangeTheResult(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    BiFunction<Integer, Integer, PauliValue> z =
        (k, x) -> new PauliValue(PauliLabel.single(qudits, k % n, 1 - x, x), 0);
    Clifford cycle =
        new Clifford(
            IntStream.range(0, n).mapToObj(k -> z.apply(k + 1, 0)).toList(),
            IntStream.range(0, n).mapToObj(k -> z.apply(k + 1, 1)).toList());
    Clifford fourier =
        new Clifford(
            IntStream.range(0, n)
                .mapToObj(k -> k == 0 ? z.apply(0, 1).times(-1) : z.apply(k, 0))
                .toList(),
            IntStream.range(0, n).mapToObj(k -> z.apply(k, k == 0 ? 0 : 1)).toList());
    Orbits orbits = Orbits.of(Lines.of(qudits), List.of(cycle, fourier));
    SplittableRandom random = new SplittableRandom(6);
    for (int trial = 0; trial < 6; trial++) {
      Scores scores = randomScores(qudits, 3, random).averaged(orbits);
      boolean stabilizer = trial % 3 == 0;
      Findings alone = search(scores, orbits, stabilizer, true, 1);
      assertThat(alone.best()).isCloseTo(best(scores, stabilizer, true), within(1e-9));
      assertThat(
              Lists.transform(
                  search(scores, orbits, stabilizer, true, 3).points(),
                  found -> found.point().key(scores.lines())))
          .isEqualTo(Lists.transform(alone.points(), found -> found.point().key(scores.lines())));
    }
  }

  @Test
  void stoppedSearchProvesNothingAndRelaxedSearchOverestimates() {
    Scores scores = randomScores(new Qudits(3, 3), 1, new SplittableRandom(7));
    Orbits orbits = Orbits.trivial(scores.lines());
    assertThat(
            new PointSearch(orbits, false, 1, () -> true)
                .search(scores, Query.exceeding(0))
                .bound())
        .isInfinite();
    Findings relaxed =
        new PointSearch(orbits, false, 1, () -> false)
            .search(scores, new Query(true, 0, 1, Long.MAX_VALUE, List.of(), true));
    assertThat(relaxed.bound()).isGreaterThan(best(scores, false, true) - 1e-9);
  }

  @Property(tries = 60, seed = "8")
  void scoresAreTraces(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    ComplexMatrix y = Samples.hermitian(qudits, random);
    PhasePoint point = Samples.point(qudits, random);
    assertThat(Scores.of(y).ofPoint(PackedPoint.of(point)))
        .isCloseTo(y.traceOfProduct(Dense.operator(point)), within(1e-9));
    Dense.assertClose(Scores.of(y).toMatrix(), y);
  }

  /** The walk bounds most subspaces by rows; a state that the scores favour must survive that. */
  @ParameterizedTest
  @CsvSource({"5,40", "6,2"})
  void aPlantedStabilizerStateIsFound(int n, int trials) {
    Qudits qudits = new Qudits(2, n);
    SplittableRandom random = new SplittableRandom(n);
    for (int trial = 0; trial < trials; trial++) {
      DensityMatrix planted = Samples.scrambled(States.zero(2).tensorPower(n), random);
      Scores scores =
          randomScores(qudits, 1, random)
              .towards(Scores.of(planted.matrix()).times(trial % 2 == 0 ? 1 : -1), 0.99);
      double value = Math.abs(scores.ofProbabilities(planted.coefficients().probabilities()));
      Findings findings =
          new PointSearch(Orbits.trivial(scores.lines()), true, 2, () -> false)
              .search(scores, Query.exceeding(value - 1e-9));
      assertThat(findings.best()).isGreaterThan(value - 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4", "3,3", "5,2"})
  void slackAddsValidPointsAndASampleProvesNothing(int d, int n) {
    Scores scores = randomScores(new Qudits(d, n), 3, new SplittableRandom(4));
    double best = best(scores, false, true);
    PointSearch search = new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false);
    Findings wide =
        search.search(
            scores,
            new Query(true, 0.8 * best, 200, Long.MAX_VALUE, List.of(), false, 1, 1, 0.05 * best));
    assertThat(wide.bound()).isCloseTo(best, within(1e-9));
    for (Findings.Found found : wide.points()) {
      assertThat(
              found.sign() * scores.ofPoint(PackedPoint.of(found.point().toPoint(scores.lines()))))
          .isCloseTo(found.rank(), within(1e-9));
    }
    assertThat(search.search(scores, new Query(true, 0, 10, 0, List.of(), false, 2, 1, 0)).bound())
        .isInfinite();
  }

  /** The scores of a random ket are as uneven as its witness. */
  @Test
  void scoutsFindMoreThanTheirShareOfTheBestPointsAndProveNothing() {
    Qudits qudits = new Qudits(2, 5);
    Scores scores = Scores.of(Samples.pure(qudits, new SplittableRandom(9)).matrix());
    PointSearch search = new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false);
    double floor =
        Iterables.getLast(
                search.search(scores, Query.complete(true, 0, 300, 100, List.of(), false)).points())
            .rank();
    Query query = Query.complete(true, floor, 100_000, 100, List.of(), false);
    List<Double> all = Lists.transform(search.search(scores, query).points(), Findings.Found::rank);
    Findings scouted = search.search(scores, query.scouting(0.1));
    assertThat(scouted.bound()).isInfinite();
    assertThat(Lists.transform(scouted.points(), Findings.Found::rank))
        .isSubsetOf(all)
        .hasSizeBetween(all.size() / 2, all.size());
  }

  @ParameterizedTest
  @CsvSource({"3,1", "3,3", "5,2", "7,1"})
  void wignerPointsAreScoredByTheirLabels(int d, int n) {
    Scores scores = randomScores(new Qudits(d, n), 1, new SplittableRandom(10));
    Lines lines = scores.lines();
    double[] all = scores.ofWignerPoints();
    for (int u = 0; u < all.length; u++) {
      PackedPoint point = PackedPoint.wigner(lines, u);
      assertThat(point.wignerLabel(lines)).isEqualTo(u);
      assertThat(all[u]).isCloseTo(scores.ofPoint(point), within(1e-9));
    }
    assertThat(PackedPoint.MIXED.wignerLabel(lines)).isNegative();
    assertThat(
            PackedPoint.wigner(lines, 1).map(e -> (e + d) % lines.eventCount()).wignerLabel(lines))
        .isNegative();
  }

  @Test
  void repeatedLinesBoundTheRelaxationWhichBoundsTheCones() {
    Scores scores = randomScores(new Qudits(3, 3), 1, new SplittableRandom(11));
    PointSearch search = new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false);
    Findings cones = search.exploreCones(scores, new Query(true, 0, 50, 0, List.of(), false));
    Findings lines = search.exploreCones(scores, new Query(true, 0, 50, 0, List.of(), true));
    BestPoints relaxed = new BestPoints(0, 1, false);
    new BareCones(scores, 1).relax(relaxed);
    new BareCones(scores, -1).relax(relaxed);
    assertThat(relaxed.best()).isBetween(cones.best(), lines.best());
    assertThat(cones.with(lines).bound()).isInfinite();
    assertThat(cones.with(lines).points())
        .hasSize(100)
        .allSatisfy(
            found ->
                assertThat(found.sign() * scores.ofPoint(found.point()))
                    .isCloseTo(found.rank(), within(1e-9)));
    assertThat(cones.points())
        .allSatisfy(
            found -> assertThat(found.point().toPoint(scores.lines())).isInstanceOf(Cone.class));
  }
}
