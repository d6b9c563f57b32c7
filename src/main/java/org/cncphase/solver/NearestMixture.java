package org.cncphase.solver;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.lp.Column;
import org.cncphase.lp.LeastSquares;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Findings;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;

/**
 * The mixture of points that is nearest to a state in the Frobenius norm, by column generation on
 * nonnegative least squares. The residual is the function that prices new points.
 */
public final class NearestMixture {

  // The weight of the row that holds the trace to 1.
  private static final double TRACE = 100;
  private static final long BUDGET = 2000;

  private final Lines lines;

  private final PointSearch search;
  private final LeastSquares program;
  private final List<PackedPoint> points = new ArrayList<>();
  private final Set<Column> present = new HashSet<>();
  private List<PackedPoint> waiting;

  // With this scale, the Euclidean norm of centred probabilities is the Frobenius norm.
  private final double scale;

  /** Takes points to try first. */
  public NearestMixture(Qudits qudits, List<PackedPoint> start, Settings settings) {

    lines = Lines.of(qudits);
    search = settings.search(Orbits.trivial(lines));
    program = new LeastSquares(new double[lines.eventCount() + 1]);
    scale = Math.sqrt((double) lines.d() / qudits.dimension());
    waiting = start;
  }

  /**
   * Returns the nearest mixture of the points so far to a Hermitian operator.
   *
   * @param price whether to look for points that would bring the next call nearer
   */
  public Expansion to(PauliCoefficients operator, boolean price) {
    int events = lines.eventCount();
    double[] probabilities = operator.probabilities();
    double[] target = new double[events + 1];
    Arrays.setAll(
        target, e -> e == events ? TRACE : scale * (probabilities[e] - operator.re(0) / lines.d()));
    List<Column> added = new ArrayList<>();
    for (PackedPoint point : waiting) {
      Column column = column(point, lines, scale);
      if (present.add(column)) {
        points.add(point);
        added.add(column);
      }
    }
    program.aimAt(target);
    program.solve(added, () -> false);
    double[] residual = program.residual();
    double distance = Math.sqrt(Arrays.stream(residual).map(r -> r * r).sum());
    waiting = List.of();
    if (price && distance > Settings.MIN_GAP) {
      Scores direction =
          new Scores(
              lines,
              0,
              Arrays.stream(residual, 0, events).map(r -> r * scale / distance).toArray());
      double reached = direction.ofProbabilities(probabilities) - distance;
      waiting =
          Lists.transform(
              search
                  .search(
                      direction,
                      new Query(
                          false,
                          Math.max(0, reached),
                          Math.max(64, events / 4),
                          BUDGET,
                          List.of(),
                          false))
                  .points(),
              Findings.Found::point);
    }
    return mixture(points, program);
  }

  private static Column column(PackedPoint point, Lines lines, double scale) {
    int d = lines.d();
    int[] certain = point.events(lines);
    Arrays.sort(certain);
    int[] rows = new int[certain.length * d + 1];
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length - 1; i++) {
      rows[i] = certain[i / d] / d * d + i % d;
      values[i] = scale * ((rows[i] == certain[i / d] ? 1 : 0) - 1.0 / d);
    }
    rows[rows.length - 1] = lines.eventCount();
    values[rows.length - 1] = TRACE;
    return new Column(lines.eventCount() + 1, rows, values);
  }

  private static Expansion mixture(List<PackedPoint> points, LeastSquares program) {
    double total = IntStream.range(0, points.size()).mapToDouble(program::weight).sum();
    return new Expansion(
        IntStream.range(0, points.size())
            .filter(j -> program.weight(j) > 0)
            .mapToObj(j -> new PackedTerm(points.get(j), program.weight(j) / total))
            .toList(),
        List.of(),
        Expansion.NONE);
  }
}
