package org.cncphase.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import org.cncphase.analysis.Model;
import org.cncphase.io.AnalysisFile;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.symmetry.Orbits;

/** Times one complete search on a saved witness. It runs against earlier builds too. */
public final class SearchTiming {
  private SearchTiming() {}

  /**
   * Takes an analysis in the CNC model, and prints the highest value and the seconds on two
   * threads.
   */
  public static void main(String[] arguments) {
    Scores scores =
        Scores.of(
            AnalysisFile.read(Path.of(arguments[0]))
                .verdicts()
                .get(Model.CNC)
                .witness()
                .operator());
    long start = System.nanoTime();
    double best =
        new PointSearch(Orbits.trivial(scores.lines()), false, 2, () -> false)
            .search(scores, Query.exceeding(0.999))
            .best();
    System.out.printf(Locale.ROOT, "%.9f in %.1f s%n", best, (System.nanoTime() - start) / 1e9);
  }
}
