package org.cncphase.search;

import java.util.List;
import org.cncphase.phasespace.PackedPoint;

/**
 * What to search for.
 *
 * @param absolute whether to rank points by the modulus of their score, and not by the score
 * @param floor only points ranked above this are wanted
 * @param count about how many of them to return
 * @param budget the clique-search nodes after which a relaxation stands in for exact search
 * @param hints points that were good for similar scores, as starts for the local search
 * @param relaxed whether any lines, as many as a clique can have, count as a cone with trivial I;
 *     what is found is then no CNC point, but a bound on it holds for all that are
 * @param sampling above 1, only about one subspace in so many is visited, and nothing is proven
 * @param scouted below 1, only about this share of the subspaces of qubits is visited, those that
 *     look best, and nothing is proven
 * @param slack besides the best cone on a subspace, those are wanted that come this close to it
 */
public record Query(
    boolean absolute,
    double floor,
    int count,
    long budget,
    List<PackedPoint> hints,
    boolean relaxed,
    int sampling,
    double scouted,
    double slack) {
  // Runners-up save rounds. A pool has to serve for many rounds, so it takes more of them.
  private static final double ROUND_SLACK = 0.01;
  private static final double POOL_SLACK = 0.04;

  /** Returns a query of all points. */
  public Query(
      boolean absolute,
      double floor,
      int count,
      long budget,
      List<PackedPoint> hints,
      boolean relaxed) {
    this(absolute, floor, count, budget, hints, relaxed, 1, 1, 0);
  }

  /** Returns a query of about one subspace in so many, which proves nothing. */
  public static Query sample(
      boolean absolute, double floor, int count, List<PackedPoint> hints, int oneIn) {
    return new Query(absolute, floor, count, 0, hints, false, oneIn, 1, 0);
  }

  /** Returns the query of all points for one round. A thorough one keeps runners-up. */
  public static Query complete(
      boolean absolute,
      double floor,
      int count,
      long budget,
      List<PackedPoint> hints,
      boolean thorough) {
    return new Query(
        absolute, floor, count, budget, hints, false, 1, 1, thorough ? ROUND_SLACK : 0);
  }

  /** Like {@link #complete}, for a pool of points that serves many rounds. */
  public static Query refill(
      boolean absolute,
      double floor,
      int count,
      long budget,
      List<PackedPoint> hints,
      boolean thorough) {
    return new Query(absolute, floor, count, budget, hints, false, 1, 1, thorough ? POOL_SLACK : 0);
  }

  /** Returns the query whose complete answer proves or refutes that no modulus exceeds a bound. */
  public static Query exceeding(double ceiling) {
    return new Query(true, ceiling, 1, Long.MAX_VALUE, List.of(), false);
  }

  /**
   * Returns the same query of a share of the subspaces, those that look best. It needs three qubits
   * or more.
   */
  public Query scouting(double share) {
    return new Query(absolute, floor, count, budget, hints, relaxed, sampling, share, slack);
  }

  /** Returns whether points are passed over that no bound rules out. */
  public boolean provesNothing() {
    return sampling > 1 || scouted < 1;
  }
}
