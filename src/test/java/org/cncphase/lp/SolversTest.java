package org.cncphase.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SolversTest {
  /** Returns the unit vectors of both signs, and random columns of every density. */
  private static List<Column> columns(int rows, int count, RandomGenerator random) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < 2 * rows; i++) {
      columns.add(new Column(rows, new int[] {i / 2}, new double[] {i % 2 == 0 ? 1 : -1}));
    }
    while (columns.size() < 2 * rows + count) {
      double density = random.nextDouble();
      int[] used = IntStream.range(0, rows).filter(i -> random.nextDouble() < density).toArray();
      columns.add(
          new Column(rows, used, random.doubles(used.length).map(u -> u < 0.5 ? -1 : 1).toArray()));
    }
    return columns;
  }

  @Property(tries = 25, seed = "1")
  void interiorPointAndBothSimplexMethodsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(2, 60);
    List<Column> columns = columns(rows, 4 * rows, random);
    double[] b = random.doubles(rows, -1, 1).toArray();
    InteriorPoint scout = new InteriorPoint(b, 1, () -> false);
    scout.update(new int[0], columns.subList(0, 3 * rows));
    scout.solve(1e-2);
    scout.update(IntStream.range(0, 3 * rows).toArray(), columns.subList(3 * rows, columns.size()));
    scout.solve(1e-10);
    double optimum = Kernels.dot(b, scout.dual(), 0);
    for (Simplex.Variant variant : Simplex.Variant.values()) {
      Simplex.Solution solution =
          Simplex.solve(columns, b, variant, Duration.ofMinutes(1)).orElseThrow();
      assertThat(Kernels.oneNorm(solution.weights())).isCloseTo(optimum, within(1e-7));
      assertThat(Kernels.dot(b, solution.dual(), 0)).isCloseTo(optimum, within(1e-7));
      assertThat(columns).allMatch(column -> column.dot(solution.dual()) < 1 + 1e-7);
    }
  }

  @Property(tries = 40, seed = "2")
  void thinningKeepsTheSumAndDoesNotRaiseTheCost(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = random.nextInt(1, 60);
    List<Column> columns = columns(rows, 6 * rows, random);
    double[] x = random.doubles(columns.size()).toArray();
    double[] b =
        Arrays.stream(Column.residual(columns, x, new double[rows])).map(r -> -r).toArray();
    double[] thin = Thinning.thin(columns, x, b);
    assertThat(Arrays.stream(thin).filter(w -> w != 0).boxed())
        .hasSizeLessThanOrEqualTo(rows)
        .allMatch(w -> w > 0);
    assertThat(Kernels.oneNorm(Column.residual(columns, thin, b))).isLessThan(1e-9);
    assertThat(Kernels.oneNorm(thin)).isLessThan(Kernels.oneNorm(x) + 1e-9);
  }

  @Test
  void normalEquationsAreSolvedAlikeOnAnyNumberOfThreads() {
    SplittableRandom random = new SplittableRandom(3);
    int rows = 451;
    List<Column> columns = columns(rows, 203, random);
    double[] theta = random.doubles(columns.size(), 0.1, 10).toArray();
    double[] right = random.doubles(rows).toArray();
    List<double[]> solutions = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      NormalEquations equations = new NormalEquations(rows, threads);
      assertThat(equations.factor(columns, theta, () -> false)).isTrue();
      solutions.add(right.clone());
      equations.solveInPlace(Iterables.getLast(solutions));
    }
    assertThat(solutions.get(0)).containsExactly(solutions.get(1));
    double[] x =
        IntStream.range(0, theta.length)
            .mapToDouble(j -> theta[j] * columns.get(j).dot(solutions.get(0)))
            .toArray();
    assertThat(Kernels.oneNorm(Column.residual(columns, x, right))).isLessThan(1e-8);
  }

  @Test
  void infeasibleProgramGivesNoSolution() {
    List<Column> columns = List.of(new Column(1, new int[] {0}, new double[] {1}));
    assertThat(
            Simplex.solve(columns, new double[] {-1}, Simplex.Variant.DUAL, Duration.ofMinutes(1)))
        .isEmpty();
  }

  @Property(tries = 6, seed = "4")
  void firstOrderMethodApproachesTheOptimumOfTheSimplexMethod(
      @ForAll long seed, @ForAll boolean signed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = 20;
    List<Column> columns = columns(rows, 4 * rows, random);
    double[] b = random.doubles(rows, -1, 1).toArray();
    List<Column> both = new ArrayList<>(columns);
    columns.stream()
        .filter(c -> signed)
        .forEach(
            c ->
                both.add(new Column(rows, c.rows, Arrays.stream(c.values).map(v -> -v).toArray())));
    double[] ones = DoubleStream.generate(() -> 1).limit(columns.size()).toArray();
    FirstOrder.Operator matrix =
        new FirstOrder.Operator() {
          @Override
          public double[] times(double[] x) {
            return Arrays.stream(Column.residual(columns, x, new double[rows]))
                .map(r -> -r)
                .toArray();
          }

          @Override
          public double[] transposeTimes(double[] y) {
            return columns.stream().mapToDouble(column -> column.dot(y)).toArray();
          }

          @Override
          public double[] costs() {
            return ones;
          }

          @Override
          public boolean isSigned() {
            return signed;
          }
        };
    Deflated scaled = new Deflated(matrix, null);
    // Too small a norm must only cost steps.
    FirstOrder method =
        new FirstOrder(
            scaled,
            scaled.norm() / 3,
            scaled.scaled(b, 1),
            new double[ones.length],
            new double[rows],
            1);
    method.run(20_000);
    double optimum =
        Kernels.oneNorm(
            Simplex.solve(both, b, Simplex.Variant.DUAL, Duration.ofMinutes(1))
                .orElseThrow()
                .weights());
    assertThat(Kernels.oneNorm(method.primal())).isCloseTo(optimum, within(1e-3));
    assertThat(Kernels.dot(b, scaled.scaled(method.dual(), 1), 0)).isCloseTo(optimum, within(1e-3));
  }
}
