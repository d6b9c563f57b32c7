package org.cncphase.copies;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.Clifford;
import org.cncphase.lp.Column;
import org.cncphase.lp.InteriorPoint;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.Simplex;
import org.cncphase.lp.Thinning;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.Settings;

/** The program for one number of copies, restricted to the columns found so far. */
final class CopiesProgram {
  private static final int FEW_ROWS = 220;
  // Unit vectors this short cost too much to stay in a solution.
  private static final double SLACK_COLUMN = 1e-3;

  private static final int REFINEMENTS = 8;

  // About the gap that the first-order method leaves.
  private static final double START_GAP = 0.01;
  // A residual that costs less than this does not show in the bound.
  private static final double NEGLIGIBLE_COST = 1e-14;
  // ojAlgo sees only some columns, so its cost may exceed the dual's value by this share.
  private static final double VERTEX_EXCESS = 1e-3;

  private final Power power;
  private final Settings settings;
  private final UnaryOperator<double[]> coordinates;
  private final UnaryOperator<double[]> duals;
  private final int slacks;
  private int seeds;
  private final double[] target;
  private final double size;
  private final int rows;
  private final InteriorPoint solver;
  private final Set<WeightEnumerator> present = new HashSet<>();
  // Each column has a sign. Small unit vectors before the points, or else seeds among them, keep
  // the program feasible.
  private final List<EnumeratedPoint> points = new ArrayList<>();
  private final List<Integer> signs = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final Set<WeightEnumerator> negated = new HashSet<>();

  /** Starts from some points with both signs, in coordinates that are fitted to them. */
  static CopiesProgram of(Power power, List<EnumeratedPoint> points, Settings settings) {
    Whitening whitening = Whitening.of(power.symbols, power.monomials, points);
    CopiesProgram program =
        new CopiesProgram(
            power, whitening::apply, whitening::dual, 2 * power.monomials.size(), settings);
    program.add(points, new double[0]);
    return program;
  }

  /**
   * Starts a large qubit program from a first-order solution. Its rows are only scaled, so that
   * columns stay sparse, and the states that are certain of one Pauli operator keep it feasible.
   */
  static CopiesProgram of(
      Power power,
      Map<WeightEnumerator, Double> weights,
      List<EnumeratedPoint> points,
      double[] dual,
      Settings settings) {
    double[] scale = Whitening.frobenius(power.symbols, power.monomials);
    UnaryOperator<double[]> scaling = v -> MathArrays.ebeMultiply(scale, v);
    CopiesProgram program = new CopiesProgram(power, scaling, scaling, 0, settings);
    List<EnumeratedPoint> simple =
        IntStream.range(0, scale.length)
            .boxed()
            .flatMap(m -> EnumeratedPoint.certainOf(power.symbols, power.monomials, m).stream())
            .toList();
    program.add(simple, new double[0]);
    program.seeds = program.points.size();
    program.add(points, dual);
    double[] x =
        program.points.stream()
            .mapToDouble(
                point -> Math.abs(weights.getOrDefault(point.enumerator(), 0.0)) / program.size)
            .toArray();
    program.solver.startFrom(x, MathArrays.ebeDivide(dual, scale), START_GAP);
    return program;
  }

  private CopiesProgram(
      Power power,
      UnaryOperator<double[]> coordinates,
      UnaryOperator<double[]> duals,
      int slacks,
      Settings settings) {
    this.power = power;
    this.coordinates = coordinates;
    this.duals = duals;
    this.slacks = slacks;
    this.settings = settings;
    rows = power.monomials.size();
    double[] whole = scaled(power.residual(List.of(), List.of()));
    size = Math.max(1, MathArrays.safeNorm(whole));
    target = MathArrays.scale(1 / size, whole);
    solver = new InteriorPoint(target, settings.threads(), () -> false);
    if (slacks > 0) {
      List<Column> units = new ArrayList<>();
      for (int i = 0; i < slacks; i++) {
        double entry = i % 2 == 0 ? SLACK_COLUMN : -SLACK_COLUMN;
        units.add(new Column(rows, new int[] {i / 2}, new double[] {entry}));
      }
      solver.update(new int[0], units);
    }
  }

  private double[] scaled(List<BigDecimal> coefficients) {
    return coordinates.apply(coefficients.stream().mapToDouble(BigDecimal::doubleValue).toArray());
  }

  int rows() {
    return rows;
  }

  /**
   * Adds the points that are new, with the sign of their score, or with both if there is no dual
   * yet.
   */
  int add(List<EnumeratedPoint> found, double[] dual) {
    int count = slacks + points.size();
    int[] kept = points.size() > seeds ? prune() : IntStream.range(0, count).toArray();
    int before = points.size();
    for (EnumeratedPoint point : found) {
      double[] coefficients = point.enumerator().coefficients();
      for (int sign :
          dual.length == 0
              ? new int[] {1, -1}
              : new int[] {Kernels.dot(dual, coefficients, 0) < 0 ? -1 : 1}) {
        if ((sign > 0 ? present : negated).add(point.enumerator())) {
          points.add(point);
          signs.add(sign);
          columns.add(Column.of(MathArrays.scale(sign, coordinates.apply(coefficients))));
        }
      }
    }
    if (points.size() > before || kept.length < count) {
      solver.update(kept, columns.subList(before, columns.size()));
    }
    return points.size() - before;
  }

  /**
   * Drops the slackest columns of a large program, and returns the solver's numbers of those that
   * stay.
   */
  private int[] prune() {
    int[] best =
        IntStream.concat(
                IntStream.range(0, seeds),
                Arrays.stream(ranked())
                    .filter(j -> j >= seeds)
                    .limit(Math.max(3 * FEW_ROWS, 4 * rows)))
            .sorted()
            .toArray();
    List<EnumeratedPoint> keptPoints = Arrays.stream(best).mapToObj(points::get).toList();
    List<Integer> keptSigns = Arrays.stream(best).mapToObj(signs::get).toList();
    List<Column> keptColumns = Arrays.stream(best).mapToObj(columns::get).toList();
    Stream.of(points, signs, columns, present, negated).forEach(Collection::clear);
    points.addAll(keptPoints);
    signs.addAll(keptSigns);
    columns.addAll(keptColumns);
    IntStream.range(0, best.length)
        .forEach(j -> (signs.get(j) > 0 ? present : negated).add(points.get(j).enumerator()));
    return IntStream.concat(IntStream.range(0, slacks), Arrays.stream(best).map(j -> slacks + j))
        .toArray();
  }

  /** Solves to a relative gap, and returns the dual as a score for each monomial. */
  double[] solve(double gap) {
    solver.approach(gap);
    return duals.apply(solver.dual());
  }

  /** Returns the value of the dual, which is steadier than that of the weights. */
  double cost() {
    return size * Kernels.dot(solver.dual(), target, 0);
  }

  /** Returns the columns, from the tightest and heaviest on. */
  private int[] ranked() {
    return IntStream.range(0, points.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(j -> solver.slack(slacks + j) / solver.weight(slacks + j)))
        .mapToInt(j -> j)
        .toArray();
  }

  /** Returns the best points. */
  List<EnumeratedPoint> best(int count) {
    return Arrays.stream(ranked()).mapToObj(points::get).distinct().limit(count).toList();
  }

  /**
   * Returns ojAlgo's solution on the columns found. Its weights are then corrected, from residuals
   * in 80 digits, until what they miss costs nothing.
   */
  Copies finish(List<Clifford> local) {

    double[] weights =
        IntStream.range(0, points.size()).mapToDouble(j -> solver.weight(slacks + j)).toArray();
    // A large program is given to ojAlgo on no more columns than a basis has.
    Optional<double[]> vertex =
        rows > FEW_ROWS
            ? Optional.empty()
            : simplex(Arrays.stream(ranked()).limit(3L * rows + 50).toArray());
    Thinning thinning = Thinning.of(columns, vertex.orElse(weights), target);
    int[] basis = thinning.basis();
    vertex = rows > Simplex.MAX_ROWS ? vertex : vertex.or(() -> simplex(basis));
    double[] start =
        vertex.orElseGet(
            () -> IntStream.range(0, weights.length).mapToDouble(thinning::weight).toArray());
    if (vertex.isEmpty() && rows <= Simplex.MAX_ROWS) {
      settings
          .notes()
          .accept(
              "ojAlgo's solution for "
                  + power.monomials.degree
                  + " copies failed its checks, so the terms are those of the interior-point method");
    }
    List<WeightEnumerator> terms =
        Arrays.stream(basis).mapToObj(j -> points.get(j).enumerator()).toList();
    BigDecimal[] exact = new BigDecimal[basis.length];
    Arrays.setAll(exact, p -> BigDecimal.valueOf(signs.get(basis[p]) * size * start[basis[p]]));
    for (int round = 0; round < REFINEMENTS; round++) {
      List<BigDecimal> residual = power.residual(terms, List.of(exact));
      if (power.cost(residual) < NEGLIGIBLE_COST) {
        break;
      }
      double[] correction = thinning.coordinates(scaled(residual));
      Arrays.setAll(
          exact,
          p ->
              exact[p]
                  .add(BigDecimal.valueOf(signs.get(basis[p]) * correction[p]))
                  .setScale(45, RoundingMode.HALF_EVEN)
                  .stripTrailingZeros());
    }
    int[] used = IntStream.range(0, basis.length).filter(p -> exact[p].signum() != 0).toArray();
    return new Copies(
        Arrays.stream(used).mapToObj(p -> points.get(basis[p]).point().get()).toList(),
        Arrays.stream(used).mapToObj(p -> exact[p]).toList(),
        local,
        vertex.isPresent() ? Expansion.OJALGO : Expansion.INTERIOR_POINT);
  }

  /**
   * Returns the weights of all columns from ojAlgo's solution on some, if it holds and is no worse.
   */
  private Optional<double[]> simplex(int[] chosen) {
    List<Column> some = Arrays.stream(chosen).mapToObj(columns::get).toList();
    for (Simplex.Variant variant : Simplex.Variant.values()) {
      Optional<double[]> x =
          Simplex.solve(some, target, variant, Duration.ofMinutes(1))
              .map(Simplex.Solution::weights);
      if (x.isPresent() && size * Arrays.stream(x.get()).sum() < cost() * (1 + VERTEX_EXCESS)) {
        double[] all = new double[columns.size()];
        IntStream.range(0, chosen.length).forEach(p -> all[chosen[p]] = x.get()[p]);
        return Optional.of(all);
      }
    }
    return Optional.empty();
  }
}
