package org.cncphase.measured;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.Bracket;
import org.cncphase.lp.Column;
import org.cncphase.lp.InteriorPoint;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Findings;
import org.cncphase.search.PointSearch;
import org.cncphase.search.Query;
import org.cncphase.search.Scores;
import org.cncphase.solver.Settings;
import org.cncphase.symmetry.Orbits;

/**
 * Chooses the witness whose least value on a region of means is highest, by column generation on
 * the rows that were measured.
 *
 * <p>The region's loss is a sum of norms. Each round replaces every norm by the parabola that
 * touches it at the last witness, which leaves a quadratic program. Whatever comes of that, a
 * witness counts only as rounded, and divided by the bound of a search.
 *
 * <p>Our interior-point method solves the quadratic programs: all of them in 0.05 s on three
 * qubits, where ojAlgo takes 2 s for one.
 */
final class WitnessProgram {
  /** The witness is chosen to this share of its loss, and at best to the least gap. */
  private static final double SHARE_OF_LOSS = 2e-3;

  private static final double LEAST_GAP = 2e-8;

  /** If no witness decides, the errors are scaled down until one does by this margin. */
  private static final double NEARLY_DECIDES = 0.95;

  private static final double LEAST_SCALE = 0.02;

  /** A parabola touches no nearer to 0 than this share of the largest coefficient. */
  private static final double SMOOTHING = 1e-2;

  /** Keeps the rows of quantities that depend on each other solvable. */
  private static final double RIDGE = 1e-12;

  // The restricted program is solved to a share of the gap, which is made to fall.
  private static final double FIRST_GAP = 0.1;
  private static final double GAP_SHARE = 0.3;
  private static final double GAP_DECAY = 0.9;

  /** A search that finds no more than this above 1 is too near the end for a sample. */
  private static final double SAMPLED_GAP = 0.01;

  private static final int SAMPLING = 13;
  private static final long CLIQUE_BUDGET = 2000;
  private static final int MAX_ROUNDS = 1000;

  /** After so many rounds with no new point, only rounding keeps the witness moving. */
  private static final int MAX_IDLE = 25;

  /** The room for columns grows, so that dropping them cannot make the rounds circle. */
  private static final double GROWTH = 1.02;

  private final Quantities quantities;
  private final MeanRegion region;

  private final Settings settings;
  private final PointSearch search;
  private final int rows;

  // Rows are centred on the maximally mixed state and scaled alike. The last is the trace.
  private final double[] scales;
  private final List<Column> priced = new ArrayList<>();
  private final InteriorPoint solver;
  private final int seeds;
  private List<Column> columns;
  private double capacity;

  private MeasuredInequality best = MeasuredInequality.TRIVIAL;
  private double bestMerit;

  /** How hard a search tries. */
  private enum Effort {
    SAMPLE,
    BUDGET,
    PROOF
  }

  /** A witness whose bound is proven, and whether it is as good as matters. */
  record Choice(MeasuredInequality witness, boolean finished) {}

  WitnessProgram(Quantities quantities, MeanRegion region, Settings settings) {
    this.quantities = quantities;
    this.region = region;
    search = settings.search(Orbits.trivial(quantities.lines));
    this.settings = settings;
    rows = quantities.list.size();
    scales =
        Doubles.concat(
            Arrays.stream(quantities.lengths).map(length -> 1 / length).toArray(),
            new double[] {1});
    for (int k = 0; k < rows; k++) {
      priced.add(Column.unit(rows + 1, k, 1));
    }
    region.factors().forEach(factor -> priced.add(factor.scaled(scales)));
    solver = new InteriorPoint(entries(region.centre(), 1), settings.threads(), settings.stop());
    // States that are certain of one event lie in every model, and span all the rows.
    columns =
        Stream.concat(
                Stream.of(quantities.constants),
                IntStream.range(0, quantities.byEvent.size()).mapToObj(quantities::meansOfPoint))
            .flatMap(means -> Stream.of(1, -1).map(sign -> Column.of(entries(means, sign))))
            .distinct()
            .toList();
    solver.update(new int[0], columns);
    seeds = columns.size();
    capacity = 4.0 * rows + 200;
  }

  private double[] entries(double[] means, double sign) {
    double[] entries = new double[rows + 1];
    Arrays.setAll(
        entries,
        k -> k == rows ? sign : sign * scales[k] * (means[k] - quantities.constants[k]) + 0.0);
    return entries;
  }

  /** Adds points, making room among the slackest; returns whether any was new. */
  private boolean add(List<Findings.Found> points) {
    Set<Column> present = new HashSet<>(columns);
    List<Column> added =
        points.stream()
            .map(
                p -> entries(quantities.meansOfPoint(p.point().events(quantities.lines)), p.sign()))
            .map(Column::of)
            .filter(present::add)
            .toList();
    double[] slacks =
        IntStream.range(seeds, columns.size()).mapToDouble(solver::slack).sorted().toArray();
    int room = Math.max((int) capacity - added.size(), 2 * rows);
    double limit = room < slacks.length ? slacks[room] : Double.POSITIVE_INFINITY;
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(j -> j < seeds || solver.slack(j) <= Math.max(limit, solver.weight(j)))
            .toArray();
    capacity *= GROWTH;
    solver.update(kept, added);
    columns = Stream.concat(Arrays.stream(kept).mapToObj(columns::get), added.stream()).toList();
    return !added.isEmpty();
  }

  /** Runs until the witness is as good as matters, or it is stopped. */
  Choice run() {
    double[] y = Arrays.copyOf(scales, rows);
    double scale = FIRST_GAP;
    double gap = FIRST_GAP;
    double last = 1;
    int idle = 0;
    Effort effort =
        search.isSlow() && settings.model() != Points.WIGNER ? Effort.SAMPLE : Effort.BUDGET;
    List<PackedPoint> hints = List.of();
    for (int round = 1; round <= MAX_ROUNDS && !settings.stop().getAsBoolean(); round++) {
      charge(y, scale);
      solver.solve(GAP_SHARE * gap);
      double[] dual = solver.dual();
      double[] next = new double[rows];
      Arrays.setAll(next, k -> dual[k] * scales[k]);
      y = next;
      double constant = dual[rows] - Kernels.dot(y, quantities.constants, 0);
      double excess = constant + region.value(y) - 1;
      double loss = region.loss(y);
      scale =
          loss == 0 ? 1 : Doubles.constrainToRange(NEARLY_DECIDES * excess / loss, LEAST_SCALE, 1);
      double gain = excess - scale * loss;
      double wanted = Math.max(LEAST_GAP, SHARE_OF_LOSS * scale * loss);

      if (gain <= 0) {
        // Not even the points so far leave a witness, unless a closer solution finds one.
        if (gap <= LEAST_GAP) {
          return new Choice(best, true);
        }
        gap = Math.max(LEAST_GAP, gap / 10);
        continue;
      }
      MeasuredInequality witness = Rounded.witness(quantities, constant, y, wanted);
      Findings found = search(witness.scores(quantities), 1 - gap, hints, effort);
      hints = Lists.transform(found.points(), Findings.Found::point);
      offer(witness, found.bound(), round);
      double violation = Math.max(found.best() - 1, 0);
      boolean settled =
          Doubles.max(gap, violation, Math.abs(gain - last)) <= wanted || idle >= MAX_IDLE;
      if (settled && found.bound() <= Math.max(1 + wanted, found.best())) {
        return new Choice(best, true);
      }
      if (effort == Effort.SAMPLE ? violation <= SAMPLED_GAP && gap <= SAMPLED_GAP : settled) {
        effort = effort == Effort.SAMPLE ? Effort.BUDGET : Effort.PROOF;
      }
      if (scale < 1) {
        Kernels.add(y, stretch(dual) - 1, y.clone(), 0);
      }
      boolean grew = add(found.points());
      gap =
          Math.max(
              wanted / 2,
              Math.min(grew ? GAP_DECAY * gap : gap / 4, Math.max(violation, gap / 10)));
      last = gain;
      idle = grew ? 0 : idle + 1;
    }
    return new Choice(best, false);
  }

  /**
   * Returns the factor that takes a witness to -1 on some point. A smaller one decides no better,
   * and has a value nearer to 1.
   */
  private double stretch(double[] dual) {
    double[] trace = new double[rows + 1];
    trace[rows] = 1;
    return 2
        / Math.max(
            LEAST_SCALE,
            1 - columns.stream().mapToDouble(c -> c.dot(trace) * c.dot(dual)).min().orElseThrow());
  }

  private Findings search(Scores scores, double floor, List<PackedPoint> hints, Effort effort) {
    int count = Math.max(64, 2 * rows);
    long budget = effort == Effort.PROOF ? Long.MAX_VALUE : CLIQUE_BUDGET;
    Query query =
        effort == Effort.SAMPLE
            ? Query.sample(true, floor, count, hints, SAMPLING)
            : Query.complete(true, floor, count, budget, hints, false);
    return settings.model() == Points.WIGNER
        ? search.searchWigner(scores, query)
        : search.search(scores, query);
  }

  /** Prices each norm of the loss by the parabola that touches it at y. */
  private void charge(double[] y, double scale) {
    double largest =
        IntStream.range(0, rows)
            .mapToDouble(k -> Math.abs(y[k]) / scales[k])
            .reduce(LEAST_GAP, Math::max);
    double[] prices = new double[priced.size()];
    for (int k = 0; k < rows; k++) {
      prices[k] =
          RIDGE
              + scale
                  * region.slack()[k]
                  * scales[k]
                  / Math.max(Math.abs(y[k]) / scales[k], SMOOTHING * largest);
    }
    double[] floor =
        Arrays.stream(scales, 0, rows)
            .map(unit -> unit * largest * SMOOTHING * SMOOTHING)
            .toArray();
    Arrays.fill(
        prices,
        rows,
        prices.length,
        scale
            * region.z()
            / Doubles.max(region.deviation(y), region.deviation(floor), Double.MIN_NORMAL));
    solver.charge(priced, prices);
  }

  /** Keeps the witness that proves most, or that comes nearest to proving anything. */
  private void offer(MeasuredInequality unproven, double highest, int round) {
    if (!Double.isFinite(highest)) {
      return;
    }
    MeasuredInequality witness =
        new MeasuredInequality(
            unproven.constant(),
            unproven.terms(),
            Rounded.up(Math.max(1, highest) * unproven.bound()));
    double[] y = witness.coefficients(quantities);
    double excess = witness.offset() + region.value(y) - 1;
    double loss = region.loss(y);
    double merit = excess > loss ? 1 + excess - loss : excess > LEAST_GAP ? excess / loss : 0;
    if (merit > bestMerit) {
      best = witness;
      bestMerit = merit;
    }
    settings
        .progress()
        .accept(new Bracket(Math.max(1, bestMerit), Double.POSITIVE_INFINITY), round);
  }
}
