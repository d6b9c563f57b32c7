package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.search.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;
import org.cncphase.symmetry.Symmetry;
import org.cncphase.symmetry.SymmetryFinder;
import org.jspecify.annotations.Nullable;

/**
 * The tuned route. The gauge program looks for a nonnegative expansion; once the state seems to be
 * outside, the robustness program takes over its columns.
 */
final class SearchRoute {
  private final DensityMatrix state;
  private final Settings settings;
  private final double[] probabilities;
  private final Symmetry symmetry;
  private final Orbits orbits;
  private final Finisher finisher;

  private SearchRoute(DensityMatrix state, PauliCoefficients coefficients, Settings settings) {
    this.state = state;
    this.settings = settings;
    probabilities = coefficients.probabilities();
    symmetry = SymmetryFinder.of(coefficients);
    orbits = symmetry.orbits(0);
    finisher = new Finisher(symmetry, probabilities, settings.model());
  }

  /** Analyses a state, continuing from a verdict that has been verified, if there is one. */
  static Verdict analyse(DensityMatrix state, Settings settings, @Nullable Verdict earlier) {
    Qudits qudits = state.qudits();
    PauliCoefficients coefficients = state.coefficients();
    Optional<PhasePoint> itself = PointRecognizer.stabilizerState(coefficients, 1e-12);
    if (itself.isPresent()) {
      return new Verdict.Inside(Decomposition.of(List.of(new Term(1, itself.get()))));
    }
    if (settings.model() == Model.CNC) {
      if (qudits.d() > 2
          && WignerRoute.analyse(state, settings.gap()) instanceof Verdict.Inside v) {
        return Verdicts.inside(v.distribution());
      }
      if (qudits.n() == 1) {
        return Verdicts.inside(OneQudit.couple(Lines.of(qudits), coefficients.probabilities()));
      }
    }
    return new SearchRoute(state, coefficients, settings).run(earlier);
  }

  private Verdict run(@Nullable Verdict earlier) {
    if (earlier != null) {
      Scout scout = robustnessScout();
      List<Weighted> terms = Lists.transform(earlier.decomposition().terms(), Weighted::of);
      scout.addColumns(terms);
      scout.best().offerDecomposition(finisher.exact(terms));
      scout
          .best()
          .offerWitness(
              Scores.of(earlier.witness().operator()).averaged(orbits), earlier.witness().proof());
      return close(scout);
    }
    Program program = Program.gauge(orbits, probabilities);
    List<Weighted> onLines = program.repair(program.target());
    if (Weighted.oneNorm(onLines) <= 1) {
      return inside(onLines);
    }
    Scout gauge = new Scout(program, probabilities, settings);
    gauge.seedFromState();
    gauge.run(bounds -> bounds.upper() <= 1 || gauge.estimate() > 1 + settings.gap());
    if (gauge.bounds().upper() <= 1 + settings.gap() / 2) {
      return inside(gauge.best().decomposition());
    }
    Scout scout = robustnessScout();
    scout.best().offerDecomposition(withTrace(gauge.best().decomposition()));
    scout.addColumns(gauge.columns());
    return close(scout);
  }

  private Scout robustnessScout() {
    return new Scout(Program.robustness(orbits, probabilities), probabilities, settings);
  }

  /** Completes a solution of the gauge program with the maximally mixed state. */
  private static List<Weighted> withTrace(List<Weighted> terms) {
    List<Weighted> all = new ArrayList<>(terms);
    all.add(new Weighted(PackedPoint.MIXED, 1 - Weighted.oneNorm(terms)));
    return all;
  }

  private Verdict inside(List<Weighted> terms) {
    return Verdicts.inside(finisher.finish(withTrace(terms), List.of()));
  }

  private Verdict close(Scout scout) {
    double tolerance = settings.tolerance();
    scout.run(
        bounds ->
            bounds.upper() <= 1 + tolerance
                || (settings.decideOnly() && bounds.lower() > (1 + tolerance) * (1 + 1e-12)));
    boolean closed = scout.bounds().agreeTo(settings.gap());
    if (closed) {
      scout.polish();
    } else if (settings.model() == Model.CNC && state.qudits().d() > 2) {
      // A run that ends early need do no worse than the Wigner function.
      Decomposition wigner = WignerRoute.analyse(state, Settings.MIN_TOLERANCE).decomposition();
      if (wigner.oneNorm() < scout.bounds().upper()) {
        scout.best().offerDecomposition(wigner.terms().stream().map(Weighted::of).toList());
      }
    }
    Decomposition decomposition =
        finisher.finish(scout.best().decomposition(), closed ? scout.support() : List.of());
    ComplexMatrix operator = scout.best().witness().toMatrix().hermitianPart();
    checkState(
        Scores.of(operator).distance(scout.best().witness()) < Verifier.WITNESS_SLACK / 10,
        "the witness is not the function that was searched");
    return Verdicts.of(
        state, decomposition, new Witness(operator, scout.best().proof()), tolerance);
  }
}
