package org.cncphase.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.Symmetry;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * The robustness of a state: min sum |w_i| subject to sum w_i A_i = rho, by column generation on
 * the orbits of the state's symmetry. The gauge program looks for a nonnegative expansion first;
 * once the state seems to be outside, the signed program takes over its columns.
 */
public final class Robustness {

  private final Settings settings;
  private final PauliCoefficients state;
  private final double[] probabilities;
  private final Symmetry symmetry;
  private final Orbits orbits;
  private final Program signed;
  private final Crossover crossover;

  /** Finds the state's symmetry, and sets up its program. */
  public Robustness(PauliCoefficients state, Settings settings) {

    this.settings = settings;
    this.state = state;
    probabilities = state.probabilities();
    symmetry = SymmetryFinder.of(state);
    orbits = symmetry.orbits(0);
    signed = Program.robustness(orbits, probabilities);
    crossover = new Crossover(signed, symmetry, settings);
  }

  /** Runs until the bounds satisfy the goal or agree, or the run is stopped. */
  public Solution solve(Predicate<Bracket> goal) {
    Program program = Program.gauge(orbits, probabilities);
    List<PackedTerm> onLines = program.repair(program.target());
    if (PackedTerm.oneNorm(onLines) <= 1) {
      return nonnegative(onLines);
    }
    ColumnGeneration gauge = new ColumnGeneration(program, probabilities, settings);
    publish(
        () ->
            solution(
                withTrace(gauge.best().decomposition()),
                new Incumbent(signed, probabilities),
                List.of()));
    gauge.seedFromState();
    gauge.run(bounds -> bounds.upper() <= 1 || gauge.estimate() > 1 + settings.gap());
    if (gauge.bounds().upper() <= 1 + settings.gap() / 2) {
      return published(nonnegative(gauge.best().decomposition()));
    }
    ColumnGeneration generation = new ColumnGeneration(signed, probabilities, settings);
    generation.best().offerDecomposition(withTrace(gauge.best().decomposition()));
    generation.seedFrom(gauge);
    return close(generation, goal);
  }

  /** Like {@link #solve}, for a state that is known to be outside. */
  public Solution solveOutside(Predicate<Bracket> goal) {
    ColumnGeneration generation = new ColumnGeneration(signed, probabilities, settings);
    generation.seedFromState();
    return close(generation, goal);
  }

  /** Like {@link #solve}, from a solution that is known to hold. Its bounds never get looser. */
  public Solution resume(Solution earlier, Predicate<Bracket> goal) {
    ColumnGeneration generation = new ColumnGeneration(signed, probabilities, settings);
    generation.startFrom(
        crossover.exact(earlier.expansion().terms()),
        earlier.witness().averaged(orbits),
        earlier.complete());
    return close(generation, goal);
  }

  /** Returns the orbits on which the program is solved. */
  public Orbits orbits() {
    return orbits;
  }

  /** Lists the points of an expansion on these orbits that something else has found. */
  public Expansion listed(List<PackedTerm> terms, String solver) {
    return crossover.explicit(new Expansion(terms, symmetry.cliffords(), solver));
  }

  /** Completes a solution of the gauge program with the maximally mixed state. */
  static List<PackedTerm> withTrace(List<PackedTerm> terms) {
    List<PackedTerm> all = new ArrayList<>(terms);
    all.add(new PackedTerm(PackedPoint.MIXED, 1 - PackedTerm.oneNorm(terms)));
    return all;
  }

  private Solution nonnegative(List<PackedTerm> terms) {
    Scores identity = new Scores(orbits.lines(), 1, new double[probabilities.length]);
    return new Solution(
        crossover.explicit(crossover.vertex(withTrace(terms), List.of())), identity, true);
  }

  private Solution close(ColumnGeneration generation, Predicate<Bracket> goal) {
    Incumbent best = generation.best();
    publish(() -> solution(best.decomposition(), best, List.of()));
    generation.run(goal);
    boolean closed = best.bounds().agreeTo(settings.gap());
    if (closed) {
      generation.polish();
    }
    return published(
        solution(best.decomposition(), best, closed ? generation.support() : List.of()));
  }

  private Solution solution(List<PackedTerm> terms, Incumbent best, List<PackedTerm> support) {
    return new Solution(
        crossover.explicit(crossover.vertex(terms, support)), best.witness(), best.isComplete());
  }

  /** Lets the store read the solution so far. */
  private void publish(Supplier<Solution> solution) {
    settings.store().put(state, settings.model(), solution);
  }

  private Solution published(Solution solution) {
    publish(() -> solution);
    return solution;
  }
}
