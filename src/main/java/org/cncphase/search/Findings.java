package org.cncphase.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cncphase.phasespace.PackedPoint;

/**
 * The result of a search.
 *
 * @param points points ranked above the floor, best first
 * @param best the rank of the best of them, or the floor
 * @param bound a proven bound on the rank of every point; infinite if the search was stopped
 */
public record Findings(List<Found> points, double best, double bound) {
  /**
   * A point with its score.
   *
   * @param point the point
   * @param sign -1 if it ranks by the negative of its score, and otherwise 1
   * @param rank the sign times the score
   */
  public record Found(PackedPoint point, int sign, double rank) {}

  /** Returns whether nothing can exceed {@link #best}. */
  public boolean isComplete() {
    return bound <= best;
  }

  /** Returns the findings of two searches of the same points for the same scores. */
  public Findings with(Findings other) {
    return new Findings(
        Stream.concat(points.stream(), other.points.stream())
            .sorted(Comparator.comparingDouble(found -> -found.rank()))
            .toList(),
        Math.max(best, other.best),
        Math.min(bound, other.bound));
  }
}
