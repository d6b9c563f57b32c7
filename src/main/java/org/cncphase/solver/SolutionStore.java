package org.cncphase.solver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.cncphase.phasespace.Points;
import org.cncphase.state.PauliCoefficients;

/**
 * The latest solution of each program of a run, also of one that is still being solved. A program
 * that has an entry goes on from it. So a run resumes from a store filled with saved results, and a
 * second run that is stopped at once gives the result so far. Thread-safe.
 */
public sealed class SolutionStore {
  // States this close differ by rounding, as one that was saved and read again does.
  private static final double SAME_STATE = 1e-12;
  // The solution of a state that is inside, or nearly so, says little about any other.
  private static final double LEAST_HINT = 1.001;

  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  private record Entry(PauliCoefficients state, Points model, Supplier<Solution> solution) {}

  /** Starts an empty store. */
  public SolutionStore() {}

  /** Returns a store for a family of states, with one solution for each system as a hint. */
  public static SolutionStore ofNeighbours() {
    return new Neighbours();
  }

  /** Replaces a program's entry by a solution that is known to hold. */
  public void put(PauliCoefficients state, Points model, Supplier<Solution> solution) {
    if (isWorthKeeping(state)) {
      entries.add(0, new Entry(state, model, solution));
      entries.removeIf(old -> !old.solution.equals(solution) && matches(old, state, model));
    }
  }

  /** Adds a saved solution, unless the program has an entry, which is then newer. */
  public void putIfAbsent(PauliCoefficients state, Points model, Supplier<Solution> solution) {
    // An entry that is put meanwhile goes in front, and so still wins.
    if (find(state, model).isEmpty()) {
      entries.add(new Entry(state, model, solution));
    }
  }

  /** Returns a program's entry. */
  public Optional<Solution> get(PauliCoefficients state, Points model) {
    return find(state, model).map(Supplier::get);
  }

  /** Returns a neighbour's solution: its witness holds for any state, and its terms are a start. */
  public Optional<Solution> hint(PauliCoefficients state, Points model) {
    return Optional.empty();
  }

  /** Small programs are many, and are solved again in no time. */
  boolean isWorthKeeping(PauliCoefficients state) {
    return state.qudits().labelCount() > 256;
  }

  /** Returns whether two states of one system share an entry. */
  boolean share(PauliCoefficients one, PauliCoefficients other) {
    return one.distance(other) <= SAME_STATE;
  }

  private boolean matches(Entry entry, PauliCoefficients state, Points model) {
    return entry.model == model
        && entry.state.qudits().equals(state.qudits())
        && share(entry.state, state);
  }

  private Optional<Supplier<Solution>> find(PauliCoefficients state, Points model) {
    return entries.stream()
        .filter(entry -> matches(entry, state, model))
        .findFirst()
        .map(Entry::solution);
  }

  /** All states of a system share one entry, which is therefore only a hint. */
  private static final class Neighbours extends SolutionStore {
    @Override
    public Optional<Solution> get(PauliCoefficients state, Points model) {
      return Optional.empty();
    }

    @Override
    public Optional<Solution> hint(PauliCoefficients state, Points model) {
      return super.get(state, model)
          .filter(solution -> PackedTerm.oneNorm(solution.expansion().terms()) > LEAST_HINT);
    }

    @Override
    boolean isWorthKeeping(PauliCoefficients state) {
      return true;
    }

    @Override
    boolean share(PauliCoefficients one, PauliCoefficients other) {
      return true;
    }
  }
}
