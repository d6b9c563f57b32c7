package org.cncphase.solver;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cncphase.algebra.Lines;
import org.cncphase.search.Findings;
import org.cncphase.search.PackedPoint;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;

/**
 * Column generation. Each round solves the restricted program loosely, so that its dual stays
 * central, and searches the phase space for the points that the dual violates most. Dividing the
 * dual by the search's bound makes it feasible, so both bounds are valid at every moment.
 */
final class ColumnGeneration {
  private static final int MAX_STALLS = 6;
  private static final int FEW_ROWS = 200;
  private static final int PROOF_STEPS = 24;
  private static final double RELAXED_GAP = 1e-4;

  // Budgets of clique-search nodes.
  private static final long ROUND_BUDGET = 2000;
  private static final long INTERIM_BUDGET_PER_ROUND = 5000;
  private static final long DIRECT_BUDGET = 50_000;

  private final Program program;
  private final double[] probabilities;
  private final Settings settings;
  private final boolean relaxed;
  private final PointSearch search;
  private final RestrictedProgram restricted;
  private final Incumbent best;

  // What the lower bound would be if the last search missed nothing.
  private double estimate;
  private int round;
  private boolean relaxationSolved;

  ColumnGeneration(Program program, double[] probabilities, Settings settings) {
    this(program, probabilities, settings, false);
  }

  private ColumnGeneration(
      Program program, double[] probabilities, Settings settings, boolean relaxed) {
    this.program = program;
    this.probabilities = probabilities;
    this.settings = settings;
    this.relaxed = relaxed;
    search = settings.search(program.orbits());
    restricted = new RestrictedProgram(program, settings);
    best = new Incumbent(program, probabilities);
  }

  Incumbent best() {
    return best;
  }

  Bracket bounds() {
    return best.bounds();
  }

  /** Returns the likely value of a lower bound, which is not proven. */
  double estimate() {
    return Math.max(bounds().lower(), estimate);
  }

  /** Returns the columns found so far, as terms of weight 1 or -1. */
  List<PackedTerm> columns() {
    return restricted.columns();
  }

  /** Returns the points that the solution so far relies on. */
  List<PackedTerm> support() {
    return restricted.support();
  }

  /** Solves the restricted program as exactly as the method can, to tell its support. */
  void polish() {
    solve(1e-11);
  }

  private void solve(double gap) {
    restricted.solve(gap);
    best.offerDecomposition(restricted.decomposition());
  }

  void addColumns(List<PackedTerm> terms) {
    restricted.add(terms);
  }

  /** Starts from the points that overlap the state most. */
  void seedFromState() {
    Lines lines = program.orbits().lines();
    double[] centred = Arrays.stream(probabilities).map(p -> p - 1.0 / lines.d()).toArray();
    restricted.add(terms(price(new Scores(lines, 0, program.orbits().average(centred)), 0)));
  }

  /** Runs until the bounds satisfy the goal or agree, or the run is stopped or stalls. */
  void run(Predicate<Bracket> goal) {
    Predicate<Bracket> done = goal.or(bounds -> bounds.agreeTo(settings.gap() / 4));
    double ceiling = 0.2;
    int stalls = 0;
    while (!done.test(bounds()) && stalls < MAX_STALLS && !settings.stop().getAsBoolean()) {
      round++;
      double gap = (bounds().upper() - estimate()) / Math.max(1, bounds().upper());
      // The ceiling falls whatever happens: a gap that need not shrink lets the rounds circle.
      ceiling *= 0.9;
      solve(Math.max(Math.min(ceiling, 0.3 * gap), settings.gap() / 100) / IntMath.pow(4, stalls));
      if (!done.test(bounds())) {
        stalls = improve(restricted.dual(), Math.min(gap, 0.1), done) ? 0 : stalls + 1;
      }
      report();
    }
  }

  private void report() {
    // A gauge g gives the expansion g sigma - (g - 1) mixed.
    if (!relaxed) {
      settings
          .progress()
          .accept(
              program.isSigned() ? bounds() : new Bracket(1, Math.max(1, 2 * bounds().upper() - 1)),
              round);
    }
  }

  /** Searches for a dual; returns whether that gave a column or halved the gap. */
  private boolean improve(Scores dual, double gap, Predicate<Bracket> done) {
    double before = bounds().upper() - bounds().lower();
    // Points that are nearly violated are taken too: the next dual would ask for many of them.
    Findings findings = price(dual, 1 - gap);
    List<PackedTerm> found = new ArrayList<>(terms(findings));
    boolean violated = findings.best() > 1;
    if (!findings.isComplete() && Double.isFinite(findings.bound()) && !done.test(bounds())) {
      boolean wouldEnd = done.test(new Bracket(estimate(), bounds().upper()));
      if (wouldEnd || (round >= 8 && Integer.bitCount(round) == 1)) {
        Optional<Findings> missed =
            prove(
                dual.times(1 / findings.best()),
                wouldEnd ? Long.MAX_VALUE : INTERIM_BUDGET_PER_ROUND * round,
                done);
        missed.ifPresent(more -> found.addAll(terms(more)));
        violated |= missed.isPresent();
      }
    }
    boolean added = violated && !done.test(bounds()) && restricted.add(found) > 0;
    return added || bounds().upper() - bounds().lower() < before / 2;
  }

  private Findings price(Scores scores, double floor) {
    int count = Math.max(64, 2 * program.target().length);
    List<PackedPoint> hints = Lists.transform(support(), PackedTerm::point);
    Findings findings =
        search.search(
            scores,
            new Query(
                program.isSigned(),
                floor,
                count,
                relaxed ? Long.MAX_VALUE : ROUND_BUDGET,
                hints,
                relaxed));
    if (findings.best() > 0 && Double.isFinite(findings.bound())) {
      estimate = scores.ofProbabilities(probabilities) / findings.best();
      best.offerWitness(scores.times(1 / findings.bound()), findings.isComplete());
    }
    return findings;
  }

  /**
   * Tries to prove scores feasible that the budgeted search could not refute. If that is hard, it
   * moves towards them in steps from the best proven witness, so that a run that is stopped keeps
   * the last step. Returns the findings that refute them, if any turn up.
   */
  private Optional<Findings> prove(Scores likely, long budget, Predicate<Bracket> done) {
    Findings last = check(likely, Math.min(budget, DIRECT_BUDGET), true);
    if (!last.isComplete() && last.points().isEmpty()) {
      solveRelaxation();
      Scores proven = best.witness();
      for (int step = 1; step <= PROOF_STEPS && !done.test(bounds()); step++) {
        last =
            check(proven.towards(likely, (double) step / PROOF_STEPS), budget, step == PROOF_STEPS);
        report();
        if (!last.isComplete() || !last.points().isEmpty()) {
          break;
        }
      }
    }
    return Optional.of(last).filter(findings -> !findings.points().isEmpty());
  }

  private Findings check(Scores scores, long budget, boolean tight) {
    Findings findings =
        search.search(
            scores, new Query(program.isSigned(), 1 + 1e-12, 1, budget, List.of(), false));
    if (findings.isComplete()) {
      best.offerWitness(scores.times(1 / findings.bound()), tight);
    }
    return findings;
  }

  /** Finds the best witness that the size of cliques alone can prove, if that is cheap. */
  private void solveRelaxation() {
    if (!relaxationSolved && program.target().length <= FEW_ROWS) {
      relaxationSolved = true;
      ColumnGeneration relaxation =
          new ColumnGeneration(program, probabilities, settings.withGap(RELAXED_GAP), true);
      relaxation.addColumns(columns());
      relaxation.run(bounds -> false);
      best.offerWitness(relaxation.best.witness(), false);
    }
  }

  private static List<PackedTerm> terms(Findings findings) {
    return Lists.transform(findings.points(), found -> new PackedTerm(found.point(), found.sign()));
  }
}
