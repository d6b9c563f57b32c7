package org.cncphase.exact;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.ImmutableIntArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.algebra.Lines;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Findings;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.solver.PackedTerm;
import org.cncphase.solver.Settings;
import org.cncphase.symmetry.Orbits;

/**
 * The robustness or the gauge of an {@link ExactState}, with no rounding. The simplex method runs
 * on the orbits of the state's symmetry. The solver's search proposes columns, until the
 * independent checker finds no point on which the rational dual exceeds 1.
 */
public final class ExactProgram {
  private static final int MAX_ROWS = 160;
  private static final int PATIENCE = 50;

  // Tight points score 1 up to the rounding of the dual. The checker finds any that this hides.
  private static final double VIOLATED = 1 + 1e-11;

  private final ExactState state;
  private final Orbits orbits;
  private final Lines lines;
  private final Settings settings;
  private final boolean signed;
  private final OrbitRows rows;
  private final Basis basis;
  private final List<PackedTerm> pool = new ArrayList<>();
  private final List<int[]> columns = new ArrayList<>();
  private final Map<ImmutableIntArray, Integer> numbers = new HashMap<>();

  /**
   * An optimum.
   *
   * @param value its cost, which for a gauge may be any value up to 1 if the optimum is
   * @param terms the expansion on orbits, with its exact weights rounded
   * @param dual the rational dual, rounded
   */
  public record Optimum(Cyclotomic value, List<PackedTerm> terms, Scores dual) {}

  /** Sets up the robustness program if {@code signed}, and otherwise the gauge. */
  public ExactProgram(ExactState state, Orbits orbits, boolean signed, Settings settings) {
    this.state = state;
    this.orbits = orbits;
    this.signed = signed;
    this.settings = settings;
    lines = orbits.lines();
    rows = new OrbitRows(state, orbits, signed);
    if (rows.target().size() > MAX_ROWS) {
      throw BadInputException.of(
          "%s cannot take this state: it has so little symmetry that its linear program has %d rows, over the limit of %d",
          Remedy.EXACT, rows.target().size(), MAX_ROWS);
    }
    basis = new Basis(rows.target());
  }

  /**
   * Returns the optimum, starting from the points of a solution in floating point; nothing if
   * stopped.
   */
  public Optional<Optimum> solve(List<PackedTerm> start) {
    start.forEach(term -> number(term.point(), term.weight() < 0 ? -1 : 1));
    int given = signed ? pool.size() : 0;
    // With both signs, any basis is feasible once its negative columns are turned round.
    IntStream.concat(
            IntStream.range(0, given), rows.seeds().stream().mapToInt(seed -> number(seed, 1)))
        .forEach(j -> basis.fill(j, columns.get(j)));
    for (int p = 0; p < rows.target().size(); p++) {
      if (basis.weight(p).signum() < 0) {
        checkState(signed, "the seeds are not feasible");
        PackedTerm term = pool.get(basis.member(p));
        basis.negate(p, number(term.point(), -(int) term.weight()));
      }
    }
    while (optimise()) {
      if (cost().compareToOne() <= 0) {
        return Optional.of(
            optimum(new Scores(lines, signed ? 1 : 0, new double[lines.eventCount()])));
      }
      BigInteger[] scores = rows.scores(basis.dual());
      double[] rounded =
          Arrays.stream(scores)
              .mapToDouble(s -> new BigFraction(s, basis.denominator()).doubleValue())
              .toArray();
      Scores dual =
          new Scores(
              lines, rounded[lines.eventCount()], Arrays.copyOf(rounded, lines.eventCount()));
      Findings found =
          settings
              .search(orbits)
              .search(
                  dual,
                  new Query(
                      signed,
                      VIOLATED,
                      4 * rows.target().size() + 64,
                      Long.MAX_VALUE,
                      List.of(),
                      false));
      int known = pool.size();
      found.points().forEach(point -> number(point.point(), point.sign()));
      if (pool.size() == known) {
        return Optional.of(optimum(dual)).filter(optimum -> isConfirmed(scores));
      }
    }
    return Optional.empty();
  }

  private int number(PackedPoint point, int sign) {
    int[] column = rows.column(point, sign);
    return numbers.computeIfAbsent(
        ImmutableIntArray.copyOf(column),
        key -> {
          pool.add(new PackedTerm(point, sign));
          columns.add(column);
          return pool.size() - 1;
        });
  }

  /** Solves the program on the pool; returns false if stopped. Bland's rule ends any long stall. */
  private boolean optimise() {
    for (int stalls = 0; !settings.stop().getAsBoolean(); ) {
      BigInteger[] y = basis.dual();
      int entering = -1;
      BigInteger highest = basis.denominator();
      for (int j = 0; j < pool.size() && (entering < 0 || stalls < PATIENCE * y.length); j++) {
        BigInteger score = Basis.dot(y, columns.get(j));
        if (score.compareTo(highest) > 0) {
          highest = score;
          entering = j;
        }
      }
      if (entering < 0) {
        return true;
      }
      stalls = basis.enter(entering, columns.get(entering)) ? 0 : stalls + 1;
    }
    return false;
  }

  private Cyclotomic cost() {
    return IntStream.range(0, rows.target().size())
        .mapToObj(basis::weight)
        .reduce(state.number(0), Cyclotomic::plus);
  }

  /** Checks the weights against the rows once more, so that nothing rests on the pivots. */
  private Optimum optimum(Scores dual) {
    List<Cyclotomic> rest = new ArrayList<>(rows.target());
    List<PackedTerm> terms = new ArrayList<>();
    for (int p = 0; p < rest.size(); p++) {
      Cyclotomic weight = basis.weight(p);
      checkState(weight.signum() >= 0, "a weight is negative");
      if (weight.signum() > 0) {
        PackedTerm term = pool.get(basis.member(p));
        checkState(term.point().toPoint(lines).qudits().equals(state.qudits()));
        terms.add(new PackedTerm(term.point(), term.weight() * weight.doubleValue()));
        int[] column = columns.get(basis.member(p));
        for (int row = 0; row < column.length; row++) {
          rest.set(row, rest.get(row).plus(weight.times(-column[row])));
        }
      }
    }
    checkState(rest.stream().allMatch(state.number(0)::equals), "the weights miss the state");
    return new Optimum(cost(), terms, dual);
  }

  /**
   * Has the checker search the dual, whose value on the state must be the cost; false if stopped.
   */
  private boolean isConfirmed(BigInteger[] scores) {
    BigInteger common = Arrays.stream(scores).reduce(basis.denominator(), BigInteger::gcd);
    BigInteger one = basis.denominator().divide(common);
    List<BigInteger> lowest = Arrays.stream(scores).map(s -> s.divide(common)).toList();
    if (Stream.concat(lowest.stream(), Stream.of(one))
        .anyMatch(s -> s.abs().compareTo(BigInteger.valueOf(Checker.MAX_SCORE)) > 0)) {
      throw BadInputException.of(
          "%s cannot take this state: its dual has a denominator of %d digits, too long for the checker's integers",
          Remedy.EXACT, one.toString().length());
    }
    long[] byEvent = lowest.stream().mapToLong(BigInteger::longValueExact).toArray();
    long constant = byEvent[lines.eventCount()];
    Cyclotomic value =
        IntStream.range(0, lines.eventCount())
            .mapToObj(e -> state.probability(e).times(byEvent[e]))
            .reduce(state.number(constant), Cyclotomic::plus);
    checkState(value.times(BigInteger.ONE, one).equals(cost()), "the dual misses the cost");
    Checker checker =
        new Checker(state.qudits(), settings.model(), settings.threads(), settings.stop());
    Optional<Long> highest =
        checker.highest(
            constant, Arrays.copyOf(byEvent, lines.eventCount()), signed, one.longValueExact());
    if (highest.isPresent() && highest.get() > one.longValueExact()) {
      throw BadInputException.of(
          "%s cannot take this state: the checker found a point that the search in floating point does not tell from the bound",
          Remedy.EXACT);
    }
    return highest.isPresent();
  }
}
