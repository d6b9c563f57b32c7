package org.cncphase.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Points;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Findings;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * Bounds a witness on every point, in double precision, with as small a search as its shape allows.
 */
public final class WitnessCeiling {
  // Searching down to the last tie would take too long.
  private static final double SLACK = 1e-9;

  /** How far rounding may take a witness above 1. */
  public static final double ROUNDING = 1e-8;

  // Branches this close share one search, whose result is raised by more than they can differ.
  private static final double SAME_BRANCH = 1e-12;
  private static final double BRANCH_MARGIN = 1e-10;

  /** Scales a witness down to the size of a state, for which the search for symmetries is tuned. */
  private static final double AS_STATE = 1e-2;

  private WitnessCeiling() {}

  /**
   * Returns the highest value, or modulus, on any point, or about 1 if that is more. It returns
   * nothing if the search is stopped or beyond reach.
   *
   * @param alike an operator whose symmetry the witness may share, up to rounding error
   */
  public static Optional<Double> of(
      PauliCoefficients y, boolean absolute, PauliCoefficients alike, Settings settings) {
    Qudits qudits = y.qudits();
    if (settings.model() == Points.WIGNER) {
      return Optional.of(
          Arrays.stream(WignerFunction.of(y).values())
              .map(w -> (absolute ? Math.abs(w) : w) * qudits.dimension())
              .reduce(1, Math::max));
    }
    double simple = Norms.ceiling(y, settings.model());
    if (simple <= 1 + SLACK) {
      return Optional.of(Math.max(1, simple));
    }
    // Measuring the classical qudits takes a point to a mixture of points of the core.
    Optional<Reduction> reduction =
        Reduction.of(Operators.scaled(y, 1.0 / qudits.dimension(), 1.0 / qudits.dimension()));
    if (reduction.isPresent()) {
      return reduced(reduction.get(), qudits, absolute, settings)
          .map(top -> top + reduction.get().dropped());
    }
    return MatrixBounder.hasSearch(qudits, settings.model())
        ? searched(Scores.of(y), absolute, alike, settings)
        : Optional.empty();
  }

  private static Optional<Double> reduced(
      Reduction reduction, Qudits qudits, boolean absolute, Settings settings) {
    double scale = (double) qudits.dimension() / reduction.mixedDimension();
    if (reduction.core == 0) {
      return Optional.of(
          Arrays.stream(reduction.traces())
              .map(value -> scale * (absolute ? Math.abs(value) : value))
              .reduce(1, Math::max));
    }
    double top = 1;
    List<PauliCoefficients> done = new ArrayList<>();
    for (PauliCoefficients part : reduction.branches()) {
      PauliCoefficients branch = Operators.scaled(part, scale, scale);
      if (done.stream().noneMatch(other -> other.distance(branch) < SAME_BRANCH)) {
        done.add(branch);
        Optional<Double> own =
            of(branch, absolute, Operators.scaled(branch, AS_STATE, AS_STATE), settings);
        if (own.isEmpty()) {
          return own;
        }
        top = Math.max(top, own.get() + BRANCH_MARGIN);
      }
    }
    return Optional.of(top);
  }

  private static Optional<Double> searched(
      Scores scores, boolean absolute, PauliCoefficients alike, Settings settings) {
    Orbits orbits = SymmetryFinder.of(alike).orbits(0);
    Scores averaged = scores.averaged(orbits);
    double asymmetry = scores.distance(averaged);
    boolean symmetric = asymmetry < SLACK;
    Findings findings =
        settings
            .search(symmetric ? orbits : Orbits.trivial(scores.lines()))
            .search(
                symmetric ? averaged : scores,
                new Query(absolute, 1 + SLACK, 1, Long.MAX_VALUE, List.of(), false));
    // A point far above 1 refutes the witness, whether or not the search ended.
    return findings.isComplete() || findings.best() > 1 + ROUNDING
        ? Optional.of(findings.best() + (symmetric ? asymmetry : 0))
        : Optional.empty();
  }
}
