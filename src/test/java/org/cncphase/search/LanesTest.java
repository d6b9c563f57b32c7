package org.cncphase.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.symmetry.Orbits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search in lanes finds the very points that the scalar walk finds. */
class LanesTest {
  private static final Lines FIVE = Lines.of(new Qudits(2, 5));

  private static Scores scores(Lines lines, double constant, IntToDoubleFunction byLine) {
    double[] own = IntStream.range(0, lines.count()).mapToDouble(byLine).toArray();
    return new Scores(
        lines,
        constant,
        IntStream.range(0, 2 * own.length)
            .mapToDouble(e -> own[e / 2] * (1 - e % 2 * 2))
            .toArray());
  }

  private static Scores scores(Lines lines, String kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return switch (kind) {
      case "gaussian" -> scores(lines, random.nextGaussian(), line -> random.nextGaussian());
      case "ties" -> scores(lines, -1, line -> random.nextInt(-1, 2));
      case "nearTies" ->
          scores(lines, 0, line -> random.nextInt(-1, 2) + 1e-7 * random.nextGaussian());
      case "tiny" -> scores(lines, 0, line -> 1e-200 * random.nextGaussian());
      default -> scores(lines, 0, line -> line % 97 == 0 ? 1e9 * random.nextGaussian() : 0);
    };
  }

  private static List<String> found(Scores scores, Query query, boolean lanes) {
    Findings findings =
        new PointSearch(
                Orbits.trivial(scores.lines()),
                false,
                2,
                () -> false,
                lanes ? LaneKernel::create : Optional::empty)
            .search(scores, query);
    return Stream.concat(
            Stream.of(findings.best() + " " + findings.bound()),
            findings.points().stream()
                .map(point -> point.rank() + " " + point.point().key(scores.lines())))
        .toList();
  }

  @Test
  void moduleLoadsWithoutBeingNamed() {
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
    assertThat(LaneKernel.create()).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, true",
    "gaussian, false",
    "ties, true",
    "nearTies, false",
    "tiny, true",
    "sparse, true"
  })
  void fiveQubitsGiveTheSameFindings(String kind, boolean absolute) {
    Scores scores = scores(FIVE, kind, 1);
    for (Query query :
        List.of(
            Query.refill(absolute, 0, 2000, 100, List.of(), false),
            Query.sample(absolute, -1, 500, List.of(), 13),
            Query.sample(absolute, -1, 500, List.of(), 2).scouting(0.2))) {
      assertThat(found(scores, query, true)).isEqualTo(found(scores, query, false));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "nearTies"})
  void sampleOfSixQubitsGivesTheSameFindings(String kind) {
    Scores scores = scores(Lines.of(new Qudits(2, 6)), kind, 2);
    Query query = Query.sample(true, 0, 5000, List.of(), 7).scouting(0.5);
    assertThat(found(scores, query, true)).isEqualTo(found(scores, query, false));
  }

  /** Returns the best rank of a cone on a node or below it, from the definition. */
  private static double plain(double[] y, int m, int firstLine, boolean absolute) {
    double[] moduli = Arrays.stream(y, 1, y.length).map(Math::abs).toArray();
    LineGraph graph = LineGraph.of(new Qudits(2, m));
    double best =
        (absolute ? Math.abs(y[0]) : y[0])
            + (m == 1
                ? Arrays.stream(moduli).sum()
                : IntStream.range(0, graph.masks.length)
                    .mapToDouble(i -> graph.listedWeight(i * graph.cliqueBound, moduli))
                    .max()
                    .orElseThrow());
    for (int child = 2 * firstLine; child < 2 * moduli.length && m > 1; child++) {
      best = Math.max(best, child(y, m, child, absolute));
    }
    return best;
  }

  private static double child(double[] y, int m, int child, boolean absolute) {
    Quotient step = Quotient.all(new Qudits(2, m))[child / 2];
    double[] reduced = new double[step.lifted.length];
    Arrays.setAll(
        reduced,
        b ->
            y[step.lifted[b]]
                + (1 - child % 2 * 2) * step.signs[b] * y[step.lifted[b] ^ (child / 2 + 1)]);
    return plain(reduced, m - 1, step.firstLine, absolute);
  }

  /**
   * The first lane has all its weight on one cone, which is as near to an overflow as a lane gets.
   * The vector is not full.
   */
  @ParameterizedTest
  @CsvSource({"3, true", "3, false", "4, true", "4, false"})
  void filterPassesEveryChildAboveTheThresholdAndFewBelow(int level, boolean absolute) {
    LaneFilter filter = new LaneFilter(LaneKernel.create().orElseThrow(), level);
    SplittableRandom random = new SplittableRandom(level);
    int size = 1 << (2 * level);
    for (int a = 0; a < 1 << (level + 1); a++) {
      filter.node(0)[a] = size / (double) (1 << (level + 1));
    }
    Arrays.setAll(filter.node(1), a -> random.nextGaussian());
    Arrays.setAll(filter.node(2), a -> random.nextInt(-1, 2));
    for (int lane = 0; lane < 3; lane++) {
      double[] y = filter.node(lane);
      double[] ranks =
          IntStream.range(0, 2 * (size - 1))
              .mapToDouble(child -> child(y, level, child, absolute))
              .toArray();
      for (double threshold :
          new double[] {
            Math.nextDown(Doubles.max(ranks)), Quantiles.percentiles().index(90).compute(ranks), -1
          }) {
        filter.run(3, 0, threshold, absolute);
        for (int child = 0; child < ranks.length; child++) {
          boolean passes = filter.mayExceed(lane, child, filter.units(threshold));
          assertThat(
                  passes
                      ? ranks[child] > threshold - size * 1.1e-3 || threshold < 0 || !absolute
                      : ranks[child] <= threshold)
              .as("lane %d, child %d", lane, child)
              .isTrue();
        }
      }
    }
  }
}
