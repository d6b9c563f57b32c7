package org.cncphase.search;

import java.util.SplittableRandom;
import org.cncphase.algebra.Qudits;
import org.cncphase.symmetry.Orbits;
import org.cncphase.testing.Samples;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One complete search of the CNC points for Gaussian scores, on one thread. */
@State(Scope.Benchmark)
public class SearchBenchmark {
  @Param({"8", "9", "16", "25", "27", "32"})
  public int dimension;

  private Scores scores;
  private PointSearch search;

  /** Draws the scores. */
  @Setup
  public void setUp() {
    scores = Scores.of(Samples.hermitian(Qudits.ofDimension(dimension), new SplittableRandom(1)));
    search = new PointSearch(Orbits.trivial(scores.lines()), false, 1, () -> false);
  }

  /** Finds the best point. */
  @Benchmark
  public Findings search() {
    return search.search(scores, Query.exceeding(0));
  }
}
