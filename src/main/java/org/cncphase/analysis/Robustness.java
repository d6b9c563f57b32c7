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
final class Robustness {
  private final DensityMatrix state;
  private final Settings settings;
  private final double[] probabilities;
  private final Symmetry symmetry;
  private final Orbits orbits;
  private final Crossover crossover;

  private Robustness(DensityMatrix state, PauliCoefficients coefficients, Settings settings) {
    this.state = state;
    this.settings = settings;
    probabilities = coefficients.probabilities();
    symmetry = SymmetryFinder.of(coefficients);
    orbits = symmetry.orbits(0);
    crossover = new Crossover(symmetry, probabilities, settings.model());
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
    return new Robustness(state, coefficients, settings).run(earlier);
  }

  private Verdict run(@Nullable Verdict earlier) {
    if (earlier != null) {
      ColumnGeneration generation = signedProgram();
      List<PackedTerm> terms = Lists.transform(earlier.decomposition().terms(), PackedTerm::of);
      generation.addColumns(terms);
      generation.best().offerDecomposition(crossover.exact(terms));
      generation
          .best()
          .offerWitness(
              Scores.of(earlier.witness().operator()).averaged(orbits), earlier.witness().proof());
      return close(generation);
    }
    Program program = Program.gauge(orbits, probabilities);
    List<PackedTerm> onLines = program.repair(program.target());
    if (PackedTerm.oneNorm(onLines) <= 1) {
      return inside(onLines);
    }
    ColumnGeneration gauge = new ColumnGeneration(program, probabilities, settings);
    gauge.seedFromState();
    gauge.run(bounds -> bounds.upper() <= 1 || gauge.estimate() > 1 + settings.gap());
    if (gauge.bounds().upper() <= 1 + settings.gap() / 2) {
      return inside(gauge.best().decomposition());
    }
    ColumnGeneration generation = signedProgram();
    generation.best().offerDecomposition(withTrace(gauge.best().decomposition()));
    generation.addColumns(gauge.columns());
    return close(generation);
  }

  private ColumnGeneration signedProgram() {
    return new ColumnGeneration(Program.robustness(orbits, probabilities), probabilities, settings);
  }

  /** Completes a solution of the gauge program with the maximally mixed state. */
  private static List<PackedTerm> withTrace(List<PackedTerm> terms) {
    List<PackedTerm> all = new ArrayList<>(terms);
    all.add(new PackedTerm(PackedPoint.MIXED, 1 - PackedTerm.oneNorm(terms)));
    return all;
  }

  private Verdict inside(List<PackedTerm> terms) {
    return Verdicts.inside(crossover.finish(withTrace(terms), List.of()));
  }

  private Verdict close(ColumnGeneration generation) {
    double tolerance = settings.tolerance();
    generation.run(
        bounds ->
            bounds.upper() <= 1 + tolerance
                || (settings.decideOnly() && bounds.lower() > (1 + tolerance) * (1 + 1e-12)));
    boolean closed = generation.bounds().agreeTo(settings.gap());
    if (closed) {
      generation.polish();
    } else if (settings.model() == Model.CNC && state.qudits().d() > 2) {
      // A run that ends early need do no worse than the Wigner function.
      Decomposition wigner = WignerRoute.analyse(state, Settings.MIN_TOLERANCE).decomposition();
      if (wigner.oneNorm() < generation.bounds().upper()) {
        generation.best().offerDecomposition(wigner.terms().stream().map(PackedTerm::of).toList());
      }
    }
    Decomposition decomposition =
        crossover.finish(
            generation.best().decomposition(), closed ? generation.support() : List.of());
    ComplexMatrix operator = generation.best().witness().toMatrix().hermitianPart();
    checkState(
        Scores.of(operator).distance(generation.best().witness()) < Verifier.WITNESS_SLACK / 10,
        "the witness is not the function that was searched");
    return Verdicts.of(
        state, decomposition, new Witness(operator, generation.best().proof()), tolerance);
  }
}
