package org.cncphase.solver;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Findings;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.jspecify.annotations.Nullable;

/**
 * Finds the points that a dual violates, and proves lower bounds on the way: a dual divided by a
 * search's bound is feasible. Where a search is slow, most rounds look only at a {@link Pool}.
 */
final class Pricing {
  /** A dual under which some point scores more than this has still far to move. */
  static final double FAR_OFF = 1.15;

  private static final int PROOF_STEPS = 24;
  // Steps together cost several times the last one, which is not worth a gain of less than this
  // factor.
  private static final double NEAR = 1.01;

  private static final int POOL_PER_ROW = 60;
  private static final int SAMPLING = 13;

  // Only the first pool is scouted: a dual soon learns to favour the points that scouts pass over.
  private static final double SCOUTED_SHARE = 0.12;

  // A relaxed dual moves far, so it soon leaves its pool behind.
  private static final int RELAXED_POOL_ROUNDS = 9;

  // Budgets of clique-search nodes.
  private static final long ROUND_BUDGET = 2000;
  private static final long DIRECT_BUDGET = 50_000;

  // A dual that a search finds violated by more than this has left its pool behind.
  private static final double STALE = 1.02;
  // Scores crowd together as the system grows, so the pool takes a narrower band of them.
  private static final double WIDEST_BAND = 0.15;
  private static final double BAND_TIMES_N_SQUARED = 3.5;
  // Points that are tight up to rounding do not refute a witness.
  private static final double SCORE_ERROR = 1e-12;

  private final Program program;
  private final double[] probabilities;
  private final int threads;
  private final boolean relaxed;
  // Whether pool rounds look for cones with trivial I, and whether searches that need prove nothing
  // scout.
  private final boolean explores;
  private final boolean scouts;
  private final PointSearch search;
  private final Incumbent best;
  private final int count;
  // A round of a large program costs enough to be worth a search that misses less.
  private final boolean thorough;
  private final long budget;
  private @Nullable Pool pool;
  // The pool serves until the gap that it shows is this small.
  private double poolGap;
  private boolean poolIsStale = true;
  private int refills;
  private int poolRounds;
  private boolean hard;
  private double estimate;

  Pricing(
      Program program, double[] probabilities, Settings settings, boolean relaxed, Incumbent best) {
    this.program = program;
    this.probabilities = probabilities;
    this.relaxed = relaxed;
    this.best = best;
    Qudits qudits = program.orbits().lines().qudits();
    explores = settings.model() == Points.CNC && qudits.d() > 2;
    scouts = settings.model() == Points.CNC && qudits.d() == 2 && qudits.n() > 5;
    thorough = program.isLarge() && program.orbits().isTrivial();
    // On two ququints such a search finishes, and saves a long tail of rounds.
    budget = thorough && program.orbits().lines().count() < 200 ? DIRECT_BUDGET : ROUND_BUDGET;
    threads = settings.threads();
    search = settings.search(program.orbits());
    count = Math.max(64, 2 * program.target().length);
  }

  /** Takes the pool of the same program without the relaxation. */
  void borrowPool(Pricing other) {
    pool = other.pool;
  }

  /** Returns whether the last search of all points left its cliques far from proven. */
  boolean isHard() {
    return hard;
  }

  /** Returns what the lower bound would be if the last pricing missed nothing. */
  double estimate() {
    return Math.max(best.bounds().lower(), estimate);
  }

  /** Returns the relative gap between that and the upper bound. */
  double gap() {
    return (best.bounds().upper() - estimate()) / Math.max(1, best.bounds().upper());
  }

  /** Returns the pool's best points, unless it is time for a search. */
  Optional<Findings> fromPool(
      Scores scores, double floor, Supplier<List<PackedTerm>> support, Predicate<Bracket> done) {
    if (pool == null || (relaxed && ++poolRounds > RELAXED_POOL_ROUNDS)) {
      return Optional.empty();
    }
    Findings findings = pool.price(scores, floor, count);
    // Cones with trivial I are too many for a pool, and the dual soon runs into new ones.
    if (explores) {
      findings =
          findings.with(
              search.exploreCones(
                  scores,
                  new Query(
                      program.isSigned(),
                      floor,
                      count,
                      0,
                      Lists.transform(support.get(), PackedTerm::point),
                      relaxed)));
    }
    estimate = scores.ofProbabilities(probabilities) / findings.best();
    return Optional.of(findings)
        .filter(
            found -> gap() > poolGap && !done.test(new Bracket(estimate(), best.bounds().upper())));
  }

  /**
   * Returns the best points of a search. Unless it is only of a sample, it gives a bound on all.
   *
   * @param support points from which a local search may start
   */
  Findings search(Scores scores, double floor, List<PackedTerm> support, boolean sample) {
    // A symmetric state has too few different scores to fill a pool, so nothing would be pruned.
    boolean refill = search.isSlow() && program.isLarge() && !sample && (poolIsStale || relaxed);
    if (refill) {
      pool = null;
    }
    List<PackedPoint> hints = Lists.transform(support, PackedTerm::point);
    boolean signed = program.isSigned();
    int capacity = POOL_PER_ROW * program.target().length;
    Query query;
    if (relaxed) {
      query =
          refill
              ? new Query(signed, Math.min(floor, poolFloor()), capacity, budget, hints, true)
              : new Query(signed, floor, count, Long.MAX_VALUE, hints, true);
    } else if (sample) {
      query =
          scouts
              ? Query.sample(signed, floor, count, hints, 2).scouting(SCOUTED_SHARE / 2)
              : Query.sample(signed, floor, count, hints, search.isSlow() ? SAMPLING : 2);
    } else if (refill) {

      query =
          Query.refill(signed, Math.min(floor, poolFloor()), capacity, budget, hints, thorough)
              .scouting(scouts && refills == 0 ? SCOUTED_SHARE : 1);
    } else {
      query = Query.complete(signed, floor, count, budget, hints, thorough);
    }
    Findings findings = search.search(scores, query);
    if (findings.best() > 0 && Double.isFinite(findings.bound())) {
      best.offerWitness(scores.times(1 / findings.bound()), findings.isComplete());
    }
    // The low floor of a pool leaves cliques unfinished that a search for the best alone prunes.
    if (relaxed && findings.best() < STALE && findings.bound() > findings.best()) {
      Findings top =
          search.search(scores, new Query(signed, 1, count, Long.MAX_VALUE, List.of(), true));
      best.offerWitness(scores.times(1 / top.bound()), false);
      findings = findings.with(top);
    }
    if (findings.best() > 0 && (query.provesNothing() || Double.isFinite(findings.bound()))) {
      estimate = scores.ofProbabilities(probabilities) / findings.best();
    }

    hard =
        program.target().length > Simplex.MAX_ROWS
            && Double.isFinite(findings.bound())
            && findings.bound() > FAR_OFF * findings.best();

    if (!refill) {
      poolIsStale |= !sample && findings.best() > STALE;
      return findings;
    }
    pool = new Pool(findings, program, threads);
    poolRounds = 0;
    // Once the dual has settled, the pool holds every point that matters, and one more search
    // proves it.
    poolIsStale = ++refills < 2 || findings.best() > FAR_OFF;
    poolGap = poolIsStale ? Math.min(gap(), 1) / 8 : 0;
    return new Findings(
        pool.price(scores, floor, count).points(), findings.best(), findings.bound());
  }

  private double poolFloor() {
    int n = program.orbits().lines().qudits().n();
    return 1 - Math.min(WIDEST_BAND, BAND_TIMES_N_SQUARED / (n * n));
  }

  /**
   * Tries to prove scores feasible that the budgeted search could not refute. If that is hard, it
   * moves towards them in steps from the best proven witness, so that a run that is stopped keeps
   * the last step. Returns the findings that refute them, if any turn up.
   *
   * @param beforeSteps may improve the witness from which the steps start
   * @param done is asked before each step
   */
  Optional<Findings> prove(Scores likely, long nodes, Runnable beforeSteps, BooleanSupplier done) {
    Findings last = check(likely, Math.min(nodes, DIRECT_BUDGET), true);
    if (!last.isComplete() && last.points().isEmpty()) {
      beforeSteps.run();
      Scores proven = best.witness();
      int steps =
          likely.ofProbabilities(probabilities) < NEAR * best.bounds().lower() ? 1 : PROOF_STEPS;
      for (int step = 1; step <= steps && !done.getAsBoolean(); step++) {
        last = check(proven.towards(likely, (double) step / steps), nodes, step == steps);
        if (!last.isComplete() || !last.points().isEmpty()) {
          break;
        }
      }
    }
    return Optional.of(last).filter(findings -> !findings.points().isEmpty());
  }

  private Findings check(Scores scores, long nodes, boolean tight) {
    Findings findings =
        search.search(
            scores, new Query(program.isSigned(), 1 + SCORE_ERROR, 1, nodes, List.of(), false));
    if (findings.isComplete()) {
      best.offerWitness(scores.times(1 / findings.bound()), tight);
    }
    return findings;
  }
}
