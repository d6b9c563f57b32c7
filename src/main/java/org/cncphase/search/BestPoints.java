package org.cncphase.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Supplier;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Findings.Found;

/** Keeps the best points seen by one task, and a bound on those that it gave up on. */
final class BestPoints {
  private static final Comparator<Found> BY_RANK = Comparator.comparingDouble(Found::rank);

  // Ranks that agree to twelve decimals differ only by the order of a sum.
  private static final double RANK_SCALE = 1e12;

  private final PriorityQueue<Found> kept = new PriorityQueue<>(BY_RANK);
  private final Set<Long> ranksSeen = new HashSet<>();
  private final int capacity;
  private final boolean oneForEachRank;
  private double threshold;
  private double best;
  private double unexplored = Double.NEGATIVE_INFINITY;

  /** With {@code oneForEachRank}, points of equal rank are taken for images under a symmetry. */
  BestPoints(double floor, int capacity, boolean oneForEachRank) {
    this.capacity = capacity;
    this.oneForEachRank = oneForEachRank;
    threshold = floor;
    best = floor;
  }

  /** Returns the rank that a point must exceed to be kept. */
  double threshold() {
    return threshold;
  }

  /** Returns the highest rank seen, or the floor. */
  double best() {
    return best;
  }

  /** Keeps a point if it is among the best. The point is built only then. */
  void offer(int sign, double rank, Supplier<PackedPoint> point) {
    if (rank <= threshold) {
      return;
    }
    best = Math.max(best, rank);
    if (oneForEachRank && !ranksSeen.add(sign * Math.round(rank * RANK_SCALE))) {
      return;
    }
    kept.add(new Found(point.get(), sign, rank));
    if (kept.size() > capacity) {
      kept.remove();
    }
    if (kept.size() == capacity) {
      threshold = kept.element().rank();
    }
  }

  /** Records that points of rank up to {@code bound} may have been missed. */
  void abandon(double bound) {
    unexplored = Math.max(unexplored, bound);
  }

  /** Adds what another task found. */
  void addAll(BestPoints other) {
    other.kept.forEach(found -> offer(found.sign(), found.rank(), found::point));
    best = Math.max(best, other.best);
    abandon(other.unexplored);
  }

  Findings findings() {
    return new Findings(
        kept.stream().sorted(BY_RANK.reversed()).toList(), best, Math.max(best, unexplored));
  }
}
