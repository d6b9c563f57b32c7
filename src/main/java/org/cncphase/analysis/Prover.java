package org.cncphase.analysis;

import com.google.common.collect.Lists;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Checker;
import org.cncphase.check.Fit;
import org.cncphase.check.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/** Turns the two halves of a certificate into bounds. */
interface Prover {
  /** Returns the independent checker if it covers the system, and otherwise the solver's search. */
  static Prover of(Model model, DensityMatrix state, int threads, BooleanSupplier stop) {
    return Checker.covers(state.qudits())
        ? new Independent(new Checker(state.qudits(), Points.valueOf(model.name()), threads, stop))
        : new SearchProver(
            model, state, Settings.quiet(model, Analyser.DEFAULT_TOLERANCE, threads, stop));
  }

  /** Returns what the terms prove; nothing if one is not a point of the model. */
  Optional<Fit> fit(DensityMatrix state, Decomposition terms);

  /**
   * Searches all points for the highest value of a witness, or of its modulus; nothing if stopped.
   */
  Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute);

  /** The checker in integers and intervals. */
  record Independent(Checker checker) implements Prover {
    @Override
    public Optional<Fit> fit(DensityMatrix state, Decomposition terms) {
      Decomposition listed = terms.expand();
      return checker.fit(
          state.matrix(), Lists.transform(listed.terms(), Term::point), listed.weights().toArray());
    }

    @Override
    public Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
      return checker.ceiling(witness, absolute);
    }
  }
}
