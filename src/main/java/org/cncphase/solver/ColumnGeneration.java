package org.cncphase.solver;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Bracket;
import org.cncphase.base.Remedy;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Findings;
import org.cncphase.search.Scores;
import org.jspecify.annotations.Nullable;

/**
 * Column generation. Each round solves the restricted program loosely, so that its dual stays
 * central, and adds the points that the dual violates most. Both bounds are valid at every moment.
 * A large program starts with the first-order method, and goes over to the interior-point method
 * once the bounds are close.
 */
final class ColumnGeneration {
  private static final int MAX_STALLS = 6;
  private static final int MAX_IDLE_ROUNDS = 20;
  private static final int FEW_ROWS = 200;
  private static final int HUGE_ROWS = 10_000;

  // With the dense columns of Wigner points, an interior-point step takes many seconds from so many
  // rows on. A huge program does without such steps.
  private static final int DEAR_ROWS = 4000;

  // For odd d a sample costs about as much as ten rounds on a pool, and gains less.
  private static final int SAMPLED_ROUNDS = 5;
  // The relaxed witness is only the start of a proof.
  private static final double RELAXED_GAP = 1e-4;
  // Below this gap the first-order method gains too slowly.
  private static final double HANDOVER_GAP = 3e-3;

  // Hard cliques are relaxed once the columns are this near to enough.
  private static final double HARD_GAP = 0.08;

  private static final long INTERIM_BUDGET_PER_ROUND = 5000;

  // A collector may keep a third of the heap for young objects, and under-report by a tenth.
  private static final double HEAP_PER_BYTE = 1.5;
  private static final double REPORTED_HEAP = 0.85;
  // About the least gap that the interior-point method reaches.
  private static final double POLISHED_GAP = 1e-11;
  // The restricted program is solved to a share of the whole gap: more would be undone by the next
  // columns. A warm start far from the centre, or with no room to move, is of no use.
  private static final double GAP_SHARE = 0.3;
  private static final double WIDEST_START = 0.1;
  private static final double NARROWEST_START = 1e-6;
  // A ceiling on that gap falls whatever happens: a gap that need not shrink lets rounds circle.
  private static final double FIRST_CEILING = 0.2;
  private static final double CEILING_DECAY = 0.9;
  // Points that score this close to 1 are taken too: the next dual would ask for many of them. The
  // last search of the first-order method has a dual that will move little.
  private static final double NEARLY_VIOLATED = 0.1;
  private static final double LAST_FLOOR = 0.98;
  // Samples serve while they find much, and while the gap is wider than this or keeps falling.
  private static final double WIDE_GAP = 0.35;
  // Rounds count as idle until the gap has fallen to this share.
  private static final double PROGRESS = 0.7;

  private final Program program;
  private final double[] probabilities;
  private final Settings settings;
  private final boolean relaxed;
  private final boolean dense;
  private final Pricing pricing;
  private final RestrictedProgram restricted;
  private final Incumbent best;
  private @Nullable FirstOrderProgram firstOrder;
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
    Qudits qudits = program.orbits().lines().qudits();
    dense = settings.model() == Points.CNC && qudits.d() > 2 && qudits.n() > 1;
    checkHeap();
    restricted = new RestrictedProgram(program, settings);
    best = new Incumbent(program, probabilities);
    pricing = new Pricing(program, probabilities, settings, relaxed, best);
    if (program.isLarge()) {
      firstOrder = new FirstOrderProgram(program, probabilities, settings.threads());
    }
  }

  /**
   * The dense matrix dominates, and with several odd qudits the columns of the Wigner points do.
   */
  private void checkHeap() {
    double rows = program.target().length;
    double bytes = rows * (rows * (isDenseBeyond(HUGE_ROWS) ? 0 : dense ? 20 : 8) + 36_000);
    double needed = HEAP_PER_BYTE * bytes / (1 << 30);
    double allowed = (double) Runtime.getRuntime().maxMemory() / (1 << 30);
    if (rows > Simplex.MAX_ROWS && REPORTED_HEAP * needed > allowed) {
      throw BadInputException.of(
          "the linear program has %,.0f rows and needs a heap of %.1f GB, but Java has %.1f GB; set %s, or use %s for the bounds that need none",
          rows,
          needed,
          allowed,
          Remedy.HEAP.with((int) Math.ceil(needed) + "g"),
          Remedy.TIME_LIMIT.with(0));
    }
  }

  private boolean isDenseBeyond(int rows) {
    return dense && program.target().length > rows;
  }

  Incumbent best() {
    return best;
  }

  Bracket bounds() {
    return best.bounds();
  }

  /** Returns the likely value of a lower bound, which is not proven. */
  double estimate() {
    return pricing.estimate();
  }

  /** Returns the columns found so far. */
  List<PackedTerm> columns() {
    return firstOrder != null ? firstOrder.columns() : restricted.columns();
  }

  /** Returns the points that the solution so far relies on. */
  List<PackedTerm> support() {
    return firstOrder != null ? firstOrder.support() : restricted.support();
  }

  /** Solves the restricted program as exactly as the method can, to tell its support. */
  void polish() {
    if (program.target().length <= Simplex.MAX_ROWS) {
      // Larger programs reach less, and would start again for the last digit.
      solve(program.isLarge() ? 10 * POLISHED_GAP : POLISHED_GAP);
    } else if (firstOrder == null) {
      // No simplex method follows, and a step is dear. Two make most other weights small enough to
      // drop.
      restricted.advance(2);
      best.offerDecomposition(restricted.decomposition());
    }
  }

  private void solve(double gap) {
    if (firstOrder != null) {
      restricted.startFrom(
          firstOrder.columns(),
          firstOrder.dual(),
          Math.min(WIDEST_START, Math.max(NARROWEST_START, GAP_SHARE * pricing.gap())));
      firstOrder = null;
    }
    restricted.solve(gap);
    best.offerDecomposition(restricted.decomposition());
  }

  void addColumns(List<PackedTerm> terms) {
    if (firstOrder != null) {
      firstOrder.add(terms, 0);
    } else {
      restricted.add(terms);
    }
  }

  /** Starts from the points that overlap the state most. */
  void seedFromState() {
    if (firstOrder != null) {
      // The state itself is a poor first dual here: its best points are all alike.
      Scores signs = firstOrder.signs();
      Findings found = pricing.search(signs, 0, List.of(), true);
      addColumns(terms(found));
      firstOrder.startFrom(signs.times(found.best() > 0 ? 1 / found.best() : 0));
      return;
    }
    Lines lines = program.orbits().lines();
    double[] centred = Arrays.stream(probabilities).map(p -> p - 1.0 / lines.d()).toArray();
    addColumns(
        terms(
            pricing.search(
                new Scores(lines, 0, program.orbits().average(centred)), 0, support(), false)));
  }

  /** Starts from the columns of the gauge program, or afresh if the first-order method runs. */
  void seedFrom(ColumnGeneration gauge) {
    addColumns(gauge.columns());
    if (firstOrder != null) {
      seedFromState();
    }
  }

  /** Starts from an exact decomposition and a proven witness. */
  void startFrom(List<PackedTerm> terms, Scores witness, boolean complete) {
    best.offerDecomposition(terms);
    best.offerWitness(witness, complete);
    if (firstOrder != null) {
      firstOrder.add(terms, 1);
      firstOrder.startFrom(witness);
    } else {
      restricted.add(terms);
    }
  }

  /** Runs until the bounds satisfy the goal or agree, or the run is stopped or stalls. */
  void run(Predicate<Bracket> goal) {
    Predicate<Bracket> done = goal.or(bounds -> bounds.agreeTo(settings.gap() / 4));
    if (firstOrder != null) {
      approach(firstOrder, done);
    }
    if (isDenseBeyond(HUGE_ROWS)) {
      return;
    }
    double ceiling = FIRST_CEILING;
    int stalls = 0;
    while (goesOn(done) && stalls < MAX_STALLS) {
      round++;
      double gap = pricing.gap();
      ceiling *= CEILING_DECAY;
      solve(
          Math.max(Math.min(ceiling, GAP_SHARE * gap), settings.gap() / 100)
              / IntMath.pow(4, stalls));
      if (!done.test(bounds())) {
        stalls = improve(restricted.dual(), Math.min(gap, NEARLY_VIOLATED), done) ? 0 : stalls + 1;
      }
      report();
    }
  }

  private boolean goesOn(Predicate<Bracket> done) {
    return !done.test(bounds()) && !settings.stop().getAsBoolean();
  }

  /** Runs the rounds of the first-order method, until the gap is small or has ceased to shrink. */
  private void approach(FirstOrderProgram method, Predicate<Bracket> done) {
    double gap = 1;
    double mark = 1;
    boolean far = !relaxed;
    for (int idle = 0; goesOn(done) && gap > handoverGap() && idle < mostIdleRounds(); idle++) {
      round++;
      method.run((int) (16 / Math.sqrt(relaxed ? HARD_GAP / 2 : gap)), far);
      best.offerDecomposition(method.decomposition());
      Scores dual = method.dual();
      boolean sample = far;
      Findings found =
          pricing
              .fromPool(dual, 1 - NEARLY_VIOLATED, this::support, done)
              .orElseGet(() -> pricing.search(dual, 1 - NEARLY_VIOLATED, support(), sample));
      method.add(terms(found), 0);
      gap = Math.min(1, relaxed ? 1 - bounds().lower() / bounds().upper() : pricing.gap());
      far &= round < 3 || (found.best() > Pricing.FAR_OFF && (gap > WIDE_GAP || idle < 5));
      far &= round < SAMPLED_ROUNDS || !isDenseBeyond(DEAR_ROWS);
      if (gap < PROGRESS * mark) {
        mark = gap;
        idle = 0;
      }
      report();
      boolean hard = isDenseBeyond(HUGE_ROWS) ? gap < WIDE_GAP : gap < HARD_GAP && pricing.isHard();
      if (hard && !relaxationSolved && !relaxed) {
        relax(method, done);
      }
    }
    // The steps that follow take minutes here. The lower bound should not wait for them, and a
    // point that turns up later makes them start again.
    if ((program.target().length > HUGE_ROWS || isDenseBeyond(DEAR_ROWS))
        && !relaxed
        && goesOn(done)) {
      method.add(terms(pricing.search(method.dual(), LAST_FLOOR, support(), false)), 0);
      report();
      method.run((int) (16 / Math.sqrt(handoverGap())), false);
    }
  }

  /** The larger the program, the more an interior-point step costs beside a first-order round. */
  private double handoverGap() {
    if (relaxed) {
      return isDenseBeyond(HUGE_ROWS) ? 3 * HANDOVER_GAP : HANDOVER_GAP;
    }
    return isDenseBeyond(DEAR_ROWS)
        ? HANDOVER_GAP / 10
        : program.target().length > Simplex.MAX_ROWS ? HANDOVER_GAP : 10 * HANDOVER_GAP;
  }

  private int mostIdleRounds() {
    return isDenseBeyond(HUGE_ROWS) && !relaxed
        ? Integer.MAX_VALUE
        : MAX_IDLE_ROUNDS * (relaxed || isDenseBeyond(DEAR_ROWS) ? 3 : 1);
  }

  /**
   * Where the cliques are too hard, the upper bound soon stops moving. So the time goes to the
   * relaxation first, whose every search raises the lower bound.
   */
  private void relax(FirstOrderProgram method, Predicate<Bracket> done) {
    relaxationSolved = true;
    ColumnGeneration relaxation = new ColumnGeneration(program, probabilities, settings, true);
    FirstOrderProgram own = requireNonNull(relaxation.firstOrder);
    own.add(method.columns(), 1);
    own.startFrom(method.dual());
    relaxation.pricing.borrowPool(pricing);
    Runnable adopt =
        () -> {
          best.offerWitness(relaxation.best.witness(), false);
          report();
        };
    relaxation.approach(
        own,
        any -> {
          adopt.run();
          return done.test(bounds());
        });
    adopt.run();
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

  /** Prices a dual; returns whether that gave a column or halved the gap. */
  private boolean improve(Scores dual, double gap, Predicate<Bracket> done) {
    Optional<Findings> pooled = pricing.fromPool(dual, 1 - gap, this::support, done);
    if (pooled.isPresent()
        && ((pooled.get().best() > 1 && restricted.add(terms(pooled.get())) > 0)
            || pricing.gap() < gap / 2)) {
      return true;
    }
    double before = bounds().upper() - bounds().lower();
    Findings findings = pricing.search(dual, 1 - gap, support(), false);
    List<PackedTerm> found = new ArrayList<>(terms(findings));
    boolean violated = findings.best() > 1;
    if (!findings.isComplete() && Double.isFinite(findings.bound()) && !done.test(bounds())) {
      boolean wouldEnd = done.test(new Bracket(estimate(), bounds().upper()));
      if (wouldEnd || (round >= 8 && Integer.bitCount(round) == 1)) {
        Optional<Findings> missed =
            pricing.prove(
                dual.times(1 / findings.best()),
                wouldEnd ? Long.MAX_VALUE : INTERIM_BUDGET_PER_ROUND * round,
                this::solveRelaxation,
                () -> {
                  report();
                  return done.test(bounds());
                });
        missed.ifPresent(more -> found.addAll(terms(more)));
        violated |= missed.isPresent();
      }
    }
    boolean added = violated && !done.test(bounds()) && restricted.add(found) > 0;
    return added || bounds().upper() - bounds().lower() < before / 2;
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
