package org.cncphase.analysis;

import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.OneQudit;
import org.cncphase.state.PauliCoefficients;

/** The states that are inside without any program. */
final class Shortcuts {
  private Shortcuts() {}

  /**
   * Returns the distribution of a pure stabilizer state or, for CNC, of one qudit or a nonnegative
   * Wigner function.
   */
  static Optional<Decomposition> distribution(PauliCoefficients state, Model model, double gap) {
    Qudits qudits = state.qudits();
    Optional<Decomposition> itself =
        PointRecognizer.stabilizerState(state, 1e-12)
            .map(point -> Decomposition.of(List.of(new Term(1, point))).withSolver(Expansion.NONE));
    if (itself.isPresent() || model != Model.CNC) {
      return itself;
    }
    Optional<Decomposition> wigner =
        qudits.d() == 2
            ? Optional.empty()
            : WignerRoute.distribution(WignerFunction.of(state), gap);
    return wigner.isPresent() || qudits.n() > 1
        ? wigner
        : Optional.of(
            Decomposition.unpack(OneQudit.couple(Lines.of(qudits), state.probabilities()), qudits));
  }
}
