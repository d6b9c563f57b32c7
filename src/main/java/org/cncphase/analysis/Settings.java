package org.cncphase.analysis;

import java.util.function.BooleanSupplier;
import org.cncphase.base.BadInputException;
import org.cncphase.search.PointSearch;
import org.cncphase.symmetry.Orbits;

/**
 * What one run works with.
 *
 * @param tolerance the margin of the verdict
 * @param gap how closely the bounds should agree; at most the tolerance
 * @param decideOnly whether to end as soon as the verdict is known
 */
record Settings(
    Model model,
    double tolerance,
    double gap,
    boolean decideOnly,
    int threads,
    BooleanSupplier stop,
    Progress progress) {
  static final double MIN_TOLERANCE = 1e-10;
  static final double MAX_TOLERANCE = 0.1;

  static void checkTolerance(double tolerance) {
    if (!(tolerance >= MIN_TOLERANCE && tolerance <= MAX_TOLERANCE)) {
      throw BadInputException.of("the tolerance must be from 1e-10 to 0.1, not %s", tolerance);
    }
  }

  Settings withGap(double value) {
    return new Settings(model, tolerance, value, decideOnly, threads, stop, progress);
  }

  PointSearch search(Orbits orbits) {
    return new PointSearch(orbits, model == Model.STABILIZER, threads, stop);
  }
}
