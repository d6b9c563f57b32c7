package org.cncphase.region;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Parallel;
import org.cncphase.base.Seeds;
import org.cncphase.search.Scores;
import org.cncphase.solver.Gauge;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Spectrum;

/**
 * Searches for the pure state that lies farthest outside a region, and for the face that is nearest
 * to its centre. Immutable.
 *
 * <p>The robustness and the gauge are convex. So a start alternates between solving for a witness
 * and moving to where that is largest, and ends at a local optimum. That proves the largest
 * robustness to be at least what is found, and the inner radius at most.
 */
public final class Extremes {

  private static final int MAX_STEPS = 100;
  // A step must gain this much, and starts that end this close agree.
  private static final double GAIN = 1e-7;
  private static final double AGREEMENT = 2e-6;

  private final Analyser analyser;
  private final Qudits qudits;
  private final int starts;
  private final long seed;
  private final IntConsumer progress;

  /**
   * The best pure state.
   *
   * @param verdict its analysis
   * @param ket it in Dirac notation, if its amplitudes have closed forms
   * @param reached the starts that ended at its robustness
   * @param finished the starts that ended before any stop
   */
  public record Farthest(
      DensityMatrix state, Verdict verdict, Optional<String> ket, int reached, int finished) {}

  /**
   * The nearest face.
   *
   * @param face a traceless F with Tr(F A) at most 1 on every point A
   * @param radius its Frobenius distance from the maximally mixed state
   * @param reached the starts that ended at that radius
   * @param finished the starts that ended before any stop
   */
  public record Nearest(ComplexMatrix face, double radius, int reached, int finished) {
    /** Returns the purity of the states at that radius. */
    public double purity() {
      return 1.0 / face.size() + radius * radius;
    }
  }

  private record End<T>(T found, double value, boolean finished) {}

  private Extremes(Analyser analyser, Qudits qudits, int starts, long seed, IntConsumer progress) {
    refuseIf(
        starts < 1 || starts > 100_000, "the starts must be from 1 to 100,000, not %d", starts);
    Reach.check(analyser.model(), qudits);
    this.analyser = analyser;
    this.qudits = qudits;
    this.starts = starts;
    this.seed = seed;
    this.progress = progress;
  }

  /**
   * Returns a search with the analyser's model, threads and time limit. Unless it is stopped, it
   * depends only on the starts and the seed.
   */
  public static Extremes of(Analyser analyser, Qudits qudits, int starts, long seed) {
    return new Extremes(analyser, qudits, starts, seed, done -> {});
  }

  /**
   * Returns a number of starts that has found the best known values: more for Wigner points, whose
   * starts are quick and often end early.
   */
  public static int defaultStarts(Model model) {
    return model == Model.WIGNER ? 1000 : 100;
  }

  /** Returns a search that reports how many starts have ended. */
  public Extremes withProgress(IntConsumer listener) {
    return new Extremes(analyser, qudits, starts, seed, listener);
  }

  /**
   * Runs the starts side by side, and returns their ends with the best first. The first one runs
   * even after a stop.
   */
  private <T> List<End<T>> run(BiFunction<Analyser, SplittableRandom, End<T>> climb) {
    Settings all = analyser.settings();
    Analyser each =
        analyser
            .withThreads(Math.max(1, all.threads() / starts))
            .withStop(all.stop())
            .withNotes(note -> {});
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
            all.threads(),
            starts,
            i -> {
              Optional<End<T>> end =
                  i > 0 && all.stop().getAsBoolean()
                      ? Optional.empty()
                      : Optional.of(climb.apply(each, Seeds.stream(seed, i)));
              progress.accept(done.incrementAndGet());
              return end;
            })
        .stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(end -> -end.value))
        .toList();
  }

  private static <T> List<End<T>> best(List<End<T>> ends) {
    return ends.stream().filter(end -> end.value >= ends.get(0).value * (1 - AGREEMENT)).toList();
  }

  private static int finished(List<? extends End<?>> ends) {
    return (int) ends.stream().filter(End::finished).count();
  }

  /** Returns the pure state of the largest robustness found. */
  public Farthest farthest() {
    List<End<Farthest>> ends = run(this::climb);
    List<End<Farthest>> best = best(ends);
    Farthest found =
        best.stream()
            .filter(end -> finished(ends) == starts)
            .flatMap(end -> KetForm.of(end.found.state).stream())
            .min(Comparator.comparingInt(form -> form.text().length()))
            .map(
                form ->
                    new Farthest(
                        form.state(),
                        analyser.analyze(form.state()),
                        Optional.of(form.text()),
                        0,
                        0))
            .filter(
                closed -> closed.verdict.robustness().lower() >= ends.get(0).value * (1 - 2 * GAIN))
            .orElse(ends.get(0).found);
    return new Farthest(found.state, found.verdict, found.ket, best.size(), finished(ends));
  }

  /**
   * Inside the region the robustness is flat, so the climb is on the gauge until the state is
   * outside.
   */
  private End<Farthest> climb(Analyser each, SplittableRandom random) {
    Settings settings = each.settings();
    DensityMatrix state = Ensemble.HAAR.sample(qudits, random);
    Verdict verdict = each.analyze(state);
    Farthest best = new Farthest(state, verdict, Optional.empty(), 0, 0);
    double robustness = 1;
    double gauge = 0;
    for (int step = 0; step < MAX_STEPS && !settings.stop().getAsBoolean(); step++) {
      ComplexMatrix witness;
      if (verdict.robustness().lower() > robustness + GAIN) {
        robustness = verdict.robustness().lower();
        witness = verdict.witness().operator();
      } else if (robustness > 1) {

        break;
      } else {
        Gauge.Value value = gauge(state.matrix(), settings);
        if (value.bounds().lower() < gauge + GAIN) {
          break;
        }
        gauge = value.bounds().lower();
        witness = value.face().toMatrix().hermitianPart();
      }
      state = top(witness, random);
      verdict = each.analyze(state);
      if (verdict.robustness().lower() > best.verdict.robustness().lower() - GAIN / 10) {
        best = new Farthest(state, verdict, Optional.empty(), 0, 0);
      }
    }
    return new End<>(best, best.verdict.robustness().lower(), !settings.stop().getAsBoolean());
  }

  private static Gauge.Value gauge(ComplexMatrix operator, Settings settings) {
    PauliCoefficients coefficients = PauliCoefficients.of(operator);
    return Gauge.onSpanOf(List.of(coefficients), settings).at(coefficients, bounds -> false);
  }

  /** Returns a random pure state on which an operator is largest. */
  private DensityMatrix top(ComplexMatrix operator, SplittableRandom random) {
    double most = Doubles.max(Spectrum.eigenvalues(operator));
    ComplexMatrix projector = Spectrum.map(operator, value -> value > most - GAIN ? 1 : 0);
    ComplexMatrix part =
        projector.multiply(Ensemble.HAAR.sample(qudits, random).matrix()).multiply(projector);
    return DensityMatrix.of(part.times(1 / part.trace()).hermitianPart());
  }

  /**
   * Returns the face that was found nearest to the maximally mixed state; none if the search was
   * stopped before it had one.
   */
  public Optional<Nearest> nearest() {
    List<End<ComplexMatrix>> ends = run(this::descend);
    return Optional.of(ends.get(0))
        .filter(end -> end.value > 0)
        .map(end -> new Nearest(end.found, 1 / end.value, best(ends).size(), finished(ends)));
  }

  /** The face F lies at 1 / |F|, and the face in its direction lies no further. */
  private End<ComplexMatrix> descend(Analyser each, SplittableRandom random) {
    Settings settings = each.settings();
    ComplexMatrix centre =
        ComplexMatrix.identity(qudits.dimension()).times(1.0 / qudits.dimension());
    ComplexMatrix face =
        centre
            .plus(Ensemble.HAAR.sample(qudits, random).matrix().times(-1))
            .times(random.nextBoolean() ? 1 : -1);
    double norm = 0;
    for (int step = 0; step < MAX_STEPS && !settings.stop().getAsBoolean(); step++) {
      Scores next =
          gauge(centre.plus(face.times(1 / Math.sqrt(face.traceOfProduct(face)))), settings).face();
      if (next.slope() < norm * (1 + GAIN) || next.slope() == 0) {
        break;
      }
      norm = next.slope();
      face = next.toMatrix().hermitianPart();
    }
    return new End<>(face, norm, !settings.stop().getAsBoolean());
  }
}
