package org.cncphase.analysis;

import com.google.common.collect.Lists;
import java.util.Optional;
import java.util.function.Function;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.NearestMixture;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Source;
import org.cncphase.structure.MatrixBounder;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/**
 * Looks for a mixture of points that agrees with each rounded number of a state. It goes back and
 * forth between the nearest mixture and the nearest operator that agrees, with momentum.
 */
final class AgreeingMixture {
  /** Aiming at the middle of the intervals ends the search soonest; ties need the whole of them. */
  private static final double[] SHARES = {0.8, 0.97, 1};

  private static final int MAX_STEPS = 400;

  /** A search that has not closed the gap by a hundredth in this many steps has stalled. */
  private static final int PATIENCE = 12;

  private AgreeingMixture() {}

  /** Takes an expansion of the matrix itself, whose positive terms are tried first. */
  static Optional<Upper> find(DensityMatrix state, Upper start, Rule rule, Settings settings) {
    Qudits qudits = state.qudits();
    Source numbers = state.origin().source().orElseThrow();
    // A pure mixture of stabilizer or Wigner points is a stabilizer state, which the reader finds.
    if ((numbers.isKet() && settings.model() != Points.CNC)
        || (settings.model() != Points.WIGNER && !MatrixBounder.hasProgram(qudits))) {
      return Optional.empty();
    }
    Function<PauliCoefficients, PointSum> nearest =
        settings.model() == Points.WIGNER
            ? PointSum::nearestWigner
            : nearestMixture(start.sum().get(), settings);
    ComplexMatrix ahead = state.matrix();
    for (double share : SHARES) {
      ComplexMatrix last = ahead;
      double best = Double.POSITIVE_INFINITY;
      for (int step = 0, idle = 0, run = 0;
          step < MAX_STEPS && idle < PATIENCE && !settings.stop().getAsBoolean();
          step++) {
        PauliCoefficients target = PauliCoefficients.of(numbers.nearest(ahead, share));
        PointSum mixture = nearest.apply(target);
        PauliCoefficients found = mixture.coefficients();
        ComplexMatrix matrix = found.toMatrix();
        if (Rule.agrees(state, matrix)) {
          return Optional.of(Upper.of(mixture, Upper.AGREEING))
              .filter(
                  any ->
                      mixture.worstProbability(state.coefficients())
                          <= rule.allowedError(state.uncertainty()));
        }
        double gap = found.distance(PauliCoefficients.of(numbers.nearest(matrix, share)));
        run = gap < best ? run + 1 : 0;
        idle = gap < 0.99 * best ? 0 : idle + 1;
        best = idle == 0 ? gap : best;
        ahead = matrix.plus(matrix.plus(last.times(-1)).times(run / (run + 3.0)));
        last = matrix;
      }
      ahead = last;
    }
    return Optional.empty();
  }

  private static Function<PauliCoefficients, PointSum> nearestMixture(
      PointSum start, Settings settings) {
    Qudits qudits = start.qudits();
    NearestMixture program =
        new NearestMixture(
            qudits, Lists.transform(start.positivePart().points(), PackedPoint::of), settings);
    return target -> PointSum.of(program.to(target, MatrixBounder.isQuick(qudits)), qudits);
  }
}
