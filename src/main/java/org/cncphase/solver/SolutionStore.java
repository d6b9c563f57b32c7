package org.cncphase.solver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.cncphase.analysis.Model;
import org.cncphase.state.PauliCoefficients;

/**
 * The latest solution of each program of a run, also of one that is still being solved. A program
 * that has an entry goes on from it. So a run resumes from a store filled with saved results, and a
 * second run that is stopped at once gives the result so far. Thread-safe.
 */
public final class SolutionStore {
  // States this close differ by rounding, as one that was saved and read again does.
  private static final double SAME_STATE = 1e-12;
  // The solution of a state that is inside, or nearly so, says little about any other.
  private static final double LEAST_HINT = 1.001;

  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  private final boolean neighbours;

  /** Starts an empty store. */
  public SolutionStore() {
    this(false);
  }

  private SolutionStore(boolean neighbours) {
    this.neighbours = neighbours;
  }

  /**
   * Returns a store for a family of states. It keeps one solution for each system, as a {@link
   * #hint}.
   */
  public static SolutionStore ofNeighbours() {
    return new SolutionStore(true);
  }

  private record Entry(PauliCoefficients state, Model model, Supplier<Solution> solution) {
    boolean isOf(PauliCoefficients other, Model points) {
      return isOn(other, points) && state.distance(other) <= SAME_STATE;
    }

    boolean isOn(PauliCoefficients other, Model points) {
      return model == points && state.qudits().equals(other.qudits());
    }
  }

  /** Replaces a program's entry by a solution that is known to hold. */
  public void put(PauliCoefficients state, Model model, Supplier<Solution> solution) {
    // Small programs are many, and are solved again in no time.
    if (neighbours || state.qudits().labelCount() > 256) {
      entries.add(0, new Entry(state, model, solution));
      entries.removeIf(
          old ->
              !old.solution.equals(solution)
                  && (neighbours ? old.isOn(state, model) : old.isOf(state, model)));
    }
  }

  /**
   * Returns a neighbour's solution, whose witness holds for any state and whose terms are a start.
   */
  public Optional<Solution> hint(PauliCoefficients state, Model model) {
    return entries.stream()
        .filter(entry -> neighbours && entry.isOn(state, model))
        .findFirst()
        .map(entry -> entry.solution.get())
        .filter(solution -> PackedTerm.oneNorm(solution.expansion().terms()) > LEAST_HINT);
  }

  /** Like {@link #put}, for a saved solution, which is older than any entry. */
  public void putIfAbsent(PauliCoefficients state, Model model, Supplier<Solution> solution) {
    entries.add(new Entry(state, model, solution));
  }

  /** Returns a program's entry. */
  public Optional<Solution> get(PauliCoefficients state, Model model) {
    return entries.stream()
        .filter(entry -> !neighbours && entry.isOf(state, model))
        .findFirst()
        .map(entry -> entry.solution.get());
  }
}
