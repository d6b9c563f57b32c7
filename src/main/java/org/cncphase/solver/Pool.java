package org.cncphase.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cncphase.base.Parallel;
import org.cncphase.search.Findings;
import org.cncphase.search.Scores;

/**
 * The best points of the last search, many more than the program has rows. The dual changes little
 * from round to round, so they hold most of what another search would find.
 */
final class Pool {
  private final PointMatrix matrix;

  Pool(Findings findings, Program program, int threads) {
    List<Findings.Found> found = findings.points();
    matrix =
        new PointMatrix(
            Parallel.map(
                threads,
                found.size(),
                j -> new PointMatrix.Listed(found.get(j).point(), program.orbits())),
            program.orbits(),
            program.isSigned(),
            threads);
  }

  /** Returns about so many of the best points above a floor, and no bound. */
  Findings price(Scores scores, double floor, int count) {
    double[] values = matrix.scores(PointMatrix.vector(scores));
    List<Findings.Found> found = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      int sign = matrix.isSigned() && values[j] < 0 ? -1 : 1;
      if (sign * values[j] > floor) {
        found.add(new Findings.Found(matrix.columns().get(j).point, sign, sign * values[j]));
      }
    }
    found.sort(Comparator.comparingDouble(point -> -point.rank()));
    return new Findings(
        found.subList(0, Math.min(count, found.size())),
        found.isEmpty() ? floor : found.get(0).rank(),
        Double.POSITIVE_INFINITY);
  }
}
