package org.cncphase.solver;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.Symmetry;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * The gauge of a model's polytope: the least g for which an operator of trace 1 lies in the
 * polytope scaled by g about the maximally mixed state. At most 1 means inside. An instance starts
 * each program from the columns of the last, and is not thread-safe.
 */
public final class Gauge {
  // Narrower than the usual tolerance, so that the gap does not decide a verdict.
  private static final double GAP = 1e-8;

  // Weights whose sum is this close to 1 lack only rounding, and need no term for the trace.
  private static final double TRACE_ERROR = 1e-12;

  private final Symmetry symmetry;
  private final Orbits orbits;
  private final Settings settings;
  private List<PackedTerm> columns = List.of();

  /**
   * Proven bounds on a gauge.
   *
   * @param bounds the bounds
   * @param face scores that are at most 1 on the polytope and give the lower bound on the operator
   * @param scaled works out the upper bound once more, by ojAlgo, and adds a reserve to it if it is
   *     above 1; not for the Wigner polytope
   */
  public record Value(Bracket bounds, Scores face, DoubleFunction<Scaled> scaled) {}

  /**
   * An operator moved towards the maximally mixed state until it is in the polytope.
   *
   * @param gauge an upper bound g on its gauge
   * @param distribution nonnegative weights for mixed + (operator - mixed) / max(1, g)
   */
  public record Scaled(double gauge, Expansion distribution) {}

  private Gauge(Symmetry symmetry, Settings settings) {
    this.symmetry = symmetry;
    this.settings = settings;
    orbits = symmetry.orbits(0);
  }

  /** Returns the gauge of a model, on one thread. */
  public static Gauge of(Points model, Qudits qudits) {
    return new Gauge(Symmetry.trivial(qudits), Settings.quiet(model, GAP, 1, () -> false));
  }

  /** Returns the gauge for combinations of some operators, using the symmetry that they share. */
  public static Gauge onSpanOf(
      Points model, List<PauliCoefficients> operators, int threads, BooleanSupplier stop) {
    return onSpanOf(operators, Settings.quiet(model, GAP, threads, stop));
  }

  /** Returns that gauge, with other settings. */
  public static Gauge onSpanOf(List<PauliCoefficients> operators, Settings settings) {

    return new Gauge(
        settings.model() == Points.WIGNER
            ? Symmetry.trivial(operators.get(0).qudits())
            : SymmetryFinder.of(operators),
        settings);
  }

  /** Bracket the gauge of an operator until the bounds satisfy the goal or agree. */
  public Value at(PauliCoefficients operator, Predicate<Bracket> goal) {
    if (settings.model() == Points.WIGNER) {
      return ofWigner(operator);
    }
    double[] probabilities = operator.probabilities();
    Program program = Program.gauge(orbits, probabilities);
    ColumnGeneration generation = new ColumnGeneration(program, probabilities, settings);
    if (!goal.test(generation.bounds()) && generation.bounds().upper() > Settings.MIN_GAP) {
      generation.addColumns(columns);
      generation.seedFromState();
      generation.run(goal);
      columns = generation.support();
    }
    return new Value(
        generation.bounds(),
        generation.best().witness(),
        reserve -> scaled(program, generation, probabilities, reserve));
  }

  private Scaled scaled(
      Program program, ColumnGeneration generation, double[] probabilities, double reserve) {
    boolean closed = generation.bounds().lower() > 1 && generation.bounds().agreeTo(settings.gap());
    if (closed) {
      generation.polish();
    }
    List<PackedTerm> terms = generation.best().decomposition();
    Expansion vertex =
        new Crossover(program, symmetry, settings)
            .vertex(terms, closed ? generation.support() : List.of());
    double cost = PackedTerm.oneNorm(vertex.terms());
    double gauge = cost > 1 ? cost + reserve : cost;
    double share = 1 / Math.max(1, gauge);
    double[] moved =
        Arrays.stream(probabilities)
            .map(p -> share * p + (1 - share) / orbits.lines().d())
            .toArray();
    List<PackedTerm> weights = vertex.terms().stream().map(term -> term.times(share)).toList();
    return new Scaled(
        gauge,
        new Crossover(Program.robustness(orbits, moved), symmetry, settings)
            .explicit(
                new Expansion(
                    cost * share < 1 - TRACE_ERROR ? Robustness.withTrace(weights) : weights,
                    vertex.symmetry(),
                    vertex.solver())));
  }

  /** The Wigner polytope is a simplex, whose facet u has the function 1 - d^(2n) W(u). */
  private Value ofWigner(PauliCoefficients operator) {
    Lines lines = orbits.lines();
    double[] values = WignerFunction.of(operator).values();
    int least = Doubles.indexOf(values, Doubles.min(values));
    double[] byEvent = new double[lines.eventCount()];
    Arrays.fill(byEvent, 1);
    for (int event : PackedPoint.wigner(lines, least).events(lines)) {
      byEvent[event] -= lines.d();
    }
    double gauge = 1 - values.length * values[least];
    return new Value(
        new Bracket(gauge, gauge),
        new Scores(lines, 0, byEvent),
        reserve -> {
          throw new IllegalStateException("the Wigner polytope needs no program");
        });
  }
}
