package org.cncphase.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cncphase.phasespace.PackedPoint;

/** The search among cones with trivial I, for one sign. Theirs is the largest clique problem. */
public final class BareCones {
  private final int[] bestEvents;
  private final int sign;
  private final int d;
  private final double base;
  private final double[] weights;
  private final LineGraph graph;

  BareCones(Scores scores, int sign) {

    this.sign = sign;
    d = scores.lines().d();
    base = sign * scores.constant();
    graph = LineGraph.of(scores.lines().qudits());
    double[] highest = new double[graph.size()];
    double[] lowest = new double[graph.size()];
    QuditWalk.weigh(scores.byEvent(), d, highest, lowest);
    weights = sign > 0 ? highest : lowest;
    bestEvents = new int[graph.size()];
    Arrays.setAll(
        bestEvents, line -> line * d + QuditWalk.bestValue(scores.byEvent(), d, line, sign));
  }

  /** Returns whether a cone might rank above the floor. */
  boolean mayExceed(double floor) {
    return CliqueSearch.mayExceed(weights, graph.cliqueBound, floor - base);
  }

  /** Offers the best cone on every clique, if they are few enough; returns whether they are. */
  boolean scan(BestPoints kept) {
    for (int offset = 0; offset < graph.listed.length; offset += graph.cliqueBound) {
      int start = offset;
      double rank = base + graph.listedWeight(offset, weights);
      if (rank > kept.threshold()) {
        kept.offer(sign, rank, () -> point(graph.listedLines(start)));
      }
    }
    return graph.listed.length > 0;
  }

  /**
   * Collects good cones by local search, from the hints and from random starts. Each start gives
   * one cone: many similar ones would help the linear program little.
   */
  void explore(List<PackedPoint> hints, int starts, long seed, BestPoints kept) {
    TabuSearch tabu = new TabuSearch(graph, weights, seed);
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < hints.size() + starts; i++) {
      int[] start = i < hints.size() ? hints.get(i).bareGenerators() : new int[0];
      int moves = graph.cliqueBound * (i < hints.size() ? 1 : 4);
      int[] lines = tabu.run(Arrays.stream(start).map(event -> event / d).toArray(), moves);
      if (seen.add(fingerprint(lines))) {
        offer(lines, kept);
      }
    }
  }

  /** Returns a hash of lines or events that does not depend on their order. */
  public static long fingerprint(int[] members) {
    long sum = 0;
    for (int member : members) {
      long mixed = (member + 1) * 0x9e3779b97f4a7c15L;
      sum += (mixed ^ (mixed >>> 29)) * 0xbf58476d1ce4e5b9L;
    }
    return sum;
  }

  /** Offers the heaviest lines, as many as a clique can have, whether or not they commute. */
  void relax(BestPoints kept) {
    offer(
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(line -> -weights[line]))
            .limit(graph.cliqueBound)
            .mapToInt(Integer::intValue)
            .toArray(),
        kept);
  }

  /**
   * Offers each line, taken as many times as a clique can have lines. Scores that none of these
   * exceeds pass {@link #relax} too, and a linear program learns that from one column a line, where
   * the sets are countless.
   */
  void repeatLines(BestPoints kept) {
    for (int line = 0; line < weights.length; line++) {
      int[] repeated = new int[graph.cliqueBound];
      Arrays.fill(repeated, line);
      offer(repeated, kept);
    }
  }

  private void offer(int[] lines, BestPoints kept) {
    kept.offer(
        sign,
        base + Arrays.stream(lines).mapToDouble(line -> weights[line]).sum(),
        () -> point(lines));
  }

  /** Returns a search over this graph. */
  CliqueSearch newSearch(long budget, BooleanSupplier stop) {
    return new CliqueSearch(graph, budget, stop);
  }

  /** Offers the best cone that an exact search finds above the kept's threshold. */
  void exhaust(CliqueSearch clique, BestPoints kept) {
    if (clique.search(weights, kept.threshold() - base)) {
      clique.forEachKept(weights, (lines, sum) -> kept.offer(sign, base + sum, () -> point(lines)));
    }
    kept.abandon(base + clique.unexplored());
  }

  private PackedPoint point(int[] lines) {
    int[] events = new int[lines.length];
    for (int i = 0; i < lines.length; i++) {
      events[i] = bestEvents[lines[i]];
    }
    return PackedPoint.cone(new int[0], events);
  }
}
