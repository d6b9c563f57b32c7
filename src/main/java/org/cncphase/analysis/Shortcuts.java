package org.cncphase.analysis;

import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.OneQudit;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.MatrixBounder;

/** The states that are inside without any program. */
final class Shortcuts {
  /** How far double precision leaves a stabilizer state from itself. */
  private static final double ROUNDING = 1e-12;

  private Shortcuts() {}

  /**
   * Returns the distribution of a pure stabilizer state or, for CNC, of one qudit or a nonnegative
   * Wigner function.
   */
  static Optional<Decomposition> distribution(Rule rule, Model model) {
    PauliCoefficients state = rule.state().coefficients();
    Qudits qudits = state.qudits();
    if (!rule.trustsMatrix()) {
      return Optional.empty();
    }
    if (model == Model.WIGNER) {
      return WignerRoute.distribution(state, rule);
    }
    Optional<Decomposition> itself =
        PointRecognizer.stabilizerState(state, ROUNDING)
            .map(
                point ->
                    Decomposition.of(List.of(new Term(1, point)))
                        .with(Attribution.of(Expansion.NONE)));
    if (itself.isPresent() || model != Model.CNC) {
      return itself;
    }
    Optional<Decomposition> wigner =
        qudits.d() == 2 ? Optional.empty() : WignerRoute.distribution(state, rule);
    return wigner.isPresent() || qudits.n() > 1 || !MatrixBounder.hasProgram(qudits)
        ? wigner
        : Optional.of(
            Decomposition.unpack(OneQudit.couple(Lines.of(qudits), state.probabilities()), qudits)
                .positivePart());
  }
}
