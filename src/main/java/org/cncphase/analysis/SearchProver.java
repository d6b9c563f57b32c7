package org.cncphase.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Fit;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Findings;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.SymmetryFinder;

/**
 * Proves bounds in double precision with the solver's own search, for systems beyond the checker.
 */
final class SearchProver implements Prover {
  // Searching down to the last tie would take too long.
  private static final double SLACK = 1e-9;

  private final Model model;
  private final DensityMatrix symmetric;
  private final int threads;
  private final BooleanSupplier stop;

  /** Takes the state whose symmetry a witness may share. */
  SearchProver(Model model, DensityMatrix state, int threads, BooleanSupplier stop) {
    this.model = model;
    this.symmetric = state;
    this.threads = threads;
    this.stop = stop;
  }

  @Override
  public Optional<Fit> fit(DensityMatrix state, Decomposition terms) {
    PauliCoefficients wanted = state.coefficients();
    PauliCoefficients rebuilt = terms.coefficients();
    double[] p = wanted.probabilities();
    double[] q = rebuilt.probabilities();
    double trace = wanted.re(0) - rebuilt.re(0);
    // What is missed is paid for on single lines, as the checker does.
    double rest =
        Math.abs(trace)
            + IntStream.range(0, p.length)
                .mapToDouble(e -> Math.abs(p[e] - q[e] - trace / state.qudits().d()))
                .sum();
    double norm = terms.oneNorm();
    return Optional.of(new Fit(norm + rest, wanted.distance(rebuilt)))
        .filter(fit -> terms.firstOutside(model) < 0);
  }

  @Override
  public Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
    ComplexMatrix y = witness.hermitianPart();
    double slope = new Witness(y, Witness.Proof.COMPLETE).slope();
    return highest(y, absolute)
        .map(
            top ->
                new Ceiling(
                    top, (state, radius) -> (y.traceOfProduct(state) - radius * slope) / top));
  }

  private Optional<Double> highest(ComplexMatrix y, boolean absolute) {
    if (model == Model.WIGNER) {
      return Optional.of(
          Arrays.stream(WignerFunction.of(PauliCoefficients.of(y)).values())
              .map(w -> (absolute ? Math.abs(w) : w) * y.size())
              .reduce(1, Math::max));
    }
    Scores scores = Scores.of(y);
    Orbits orbits = Orbits.trivial(scores.lines());
    // The search runs on orbits if the witness has the state's symmetry, up to rounding error.
    Orbits coarser = SymmetryFinder.of(symmetric.coefficients()).orbits(0);
    double asymmetry = scores.distance(scores.averaged(coarser));
    if (asymmetry < SLACK) {
      scores = scores.averaged(coarser);
      orbits = coarser;
    }
    Findings findings =
        new PointSearch(orbits, model == Model.STABILIZER, threads, stop)
            .search(scores, new Query(absolute, 1 + SLACK, 1, Long.MAX_VALUE, List.of(), false));
    // A point far above 1 refutes the witness, whether or not the search ended.
    boolean known = findings.isComplete() || findings.best() > 1 + Verifier.WITNESS_SLACK;
    return known
        ? Optional.of(findings.best() + (asymmetry < SLACK ? asymmetry : 0))
        : Optional.empty();
  }
}
