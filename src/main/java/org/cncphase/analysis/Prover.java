package org.cncphase.analysis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Checker;
import org.cncphase.check.Fit;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Operators;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.WitnessCeiling;

/**
 * Turns the two halves of a certificate into bounds on one matrix: by the independent checker if it
 * covers the whole state, and otherwise in double precision with the solver's own search.
 */
@Internal
public record Prover(ComplexMatrix state, Settings settings, boolean isIndependent) {
  /** The most terms that the checker adds up. Orbits with more are added up in double precision. */
  static final int MAX_LISTED = 200_000;

  /** Takes a whole state. */
  public Prover(ComplexMatrix state, Settings settings) {
    this(state, settings, checks(Qudits.ofDimension(state.size()), settings));
  }

  /**
   * Returns whether the checker takes a system. Where that takes minutes, the run must be patient.
   */
  public static boolean checks(Qudits qudits, Settings settings) {
    return Checker.isQuick(qudits) || (settings.patient() && Checker.covers(qudits));
  }

  private Qudits qudits() {
    return Qudits.ofDimension(state.size());
  }

  private Checker checker(Points points) {
    return new Checker(qudits(), points, settings.threads(), settings.stop());
  }

  /**
   * Returns what the terms prove; nothing if the checker finds that one is not what it claims to
   * be.
   */
  Optional<Fit> fit(PointSum terms) {
    Optional<PointSum> all = isIndependent ? terms.listed(MAX_LISTED) : Optional.empty();
    if (all.isPresent()) {
      PointSum listed = all.get();
      // One block of a product may hold the points of another model.
      Points points =
          terms.firstNot(settings.model()::contains) < 0 ? settings.model() : Points.CNC;
      return checker(points).fit(state, listed.points(), listed.weights());
    }
    // What the terms miss is paid for on single lines, as the checker does.
    PauliCoefficients wanted = PauliCoefficients.of(state);
    PauliCoefficients rebuilt = terms.coefficients();
    double[] p = wanted.probabilities();
    double[] q = rebuilt.probabilities();
    double trace = wanted.re(0) - rebuilt.re(0);
    double share = trace / wanted.qudits().d();
    double rest =
        Math.abs(trace)
            + IntStream.range(0, p.length).mapToDouble(e -> Math.abs(p[e] - q[e] - share)).sum();
    return Optional.of(new Fit(terms.norm() + rest, wanted.distance(rebuilt)));
  }

  /**
   * Searches all points for the highest value of a witness, or of its modulus; nothing if stopped.
   */
  public Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
    if (isIndependent()) {
      return checker(settings.model()).ceiling(witness, absolute);
    }
    ComplexMatrix y = witness.hermitianPart();
    double slope = Operators.slope(PauliCoefficients.of(y));
    return WitnessCeiling.of(
            PauliCoefficients.of(y), absolute, PauliCoefficients.of(state), settings)
        .map(
            top ->
                new Ceiling(
                    top, (matrix, radius) -> (y.traceOfProduct(matrix) - radius * slope) / top));
  }
}
