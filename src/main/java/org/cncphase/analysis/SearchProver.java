package org.cncphase.analysis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Fit;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.WitnessCeiling;

/**
 * Proves bounds in double precision with the solver's own search, for systems beyond the checker.
 *
 * @param model the points
 * @param symmetric the state, whose symmetry a witness may share
 * @param settings the threads, and when to give up
 */
record SearchProver(Model model, DensityMatrix symmetric, Settings settings) implements Prover {
  @Override
  public Optional<Fit> fit(DensityMatrix state, Decomposition terms) {
    return Optional.of(fit(state.coefficients(), terms))
        .filter(fit -> terms.firstOutside(model) < 0);
  }

  /** What the terms miss is paid for on single lines, as the checker does. */
  static Fit fit(PauliCoefficients state, Decomposition terms) {
    PauliCoefficients rebuilt = terms.coefficients();
    double[] p = state.probabilities();
    double[] q = rebuilt.probabilities();
    double trace = state.re(0) - rebuilt.re(0);
    double rest =
        Math.abs(trace)
            + IntStream.range(0, p.length)
                .mapToDouble(e -> Math.abs(p[e] - q[e] - trace / state.qudits().d()))
                .sum();
    return new Fit(terms.oneNorm() + rest, state.distance(rebuilt));
  }

  @Override
  public Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
    ComplexMatrix y = witness.hermitianPart();
    double slope = new Witness(y, Witness.Proof.COMPLETE).slope();
    return WitnessCeiling.of(PauliCoefficients.of(y), absolute, symmetric.coefficients(), settings)
        .map(
            top ->
                new Ceiling(
                    top, (state, radius) -> (y.traceOfProduct(state) - radius * slope) / top));
  }
}
