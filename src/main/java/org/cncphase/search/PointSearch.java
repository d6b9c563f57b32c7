package org.cncphase.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.cncphase.algebra.Lines;
import org.cncphase.base.Parallel;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.symmetry.Orbits;

/**
 * Searches all CNC points, or all stabilizer states, for the best scores.
 *
 * <p>The work is cut into a fixed number of tasks that share nothing, so the findings do not depend
 * on the number of threads.
 */
public final class PointSearch {
  private final Orbits orbits;
  private final Lines lines;
  private final boolean stabilizer;
  private final int threads;
  private final BooleanSupplier stop;
  private final int tasks;
  private final Supplier<Optional<LaneKernel>> kernels;

  /** Prepares searches for scores that are constant on the given orbits. */
  public PointSearch(Orbits orbits, boolean stabilizer, int threads, BooleanSupplier stop) {
    this(orbits, stabilizer, threads, stop, LaneKernel::create);
  }

  /** Takes the source of kernels too, so that a test can do without them. */
  PointSearch(
      Orbits orbits,
      boolean stabilizer,
      int threads,
      BooleanSupplier stop,
      Supplier<Optional<LaneKernel>> kernels) {
    this.kernels = kernels;
    this.orbits = orbits;
    this.stabilizer = stabilizer;
    this.threads = threads;
    this.stop = stop;
    lines = orbits.lines();
    tasks = lines.count() < 100 ? 1 : lines.count() < 1000 ? 8 : 32;
  }

  /** Returns whether a search takes far longer than scoring tens of thousands of points. */
  public boolean isSlow() {
    int labels = lines.qudits().labelCount();
    return lines.qudits().n() > 2 && labels >= (stabilizer ? 4096 : 1024);
  }

  /** Returns the best points, and a proven bound on all. */
  public Findings search(Scores scores, Query query) {
    BestPoints all = keeping(query.floor(), query.count());
    if (stabilizer || lines.qudits().n() > 1) {
      int share = Math.max(1, Math.min(query.count(), 2 * query.count() / tasks));
      collect(all, query.floor(), share, (kept, task) -> walk(scores, query, task, kept));
    }
    if (!stabilizer) {
      searchWignerPoints(scores, query, all);
      searchBareCones(scores, query, 1, all);
      if (query.absolute()) {
        searchBareCones(scores, query, -1, all);
      }
    }
    if (query.provesNothing()) {
      all.abandon(Double.POSITIVE_INFINITY);
    }
    return all.findings();
  }

  /**
   * Returns good cones with trivial I, by a local search, or for a relaxed query the {@link
   * BareCones#repeatLines repeated lines}. It takes little time, and proves nothing.
   */
  public Findings exploreCones(Scores scores, Query query) {
    BestPoints all = keeping(query.floor(), query.count());
    for (int sign = 1; sign >= (query.absolute() ? -1 : 1); sign -= 2) {
      BareCones cones = new BareCones(scores, sign);
      if (query.relaxed()) {
        cones.repeatLines(all);
      } else if (cones.mayExceed(all.threshold())) {
        explore(cones, scores, query, all);
      }
    }
    all.abandon(Double.POSITIVE_INFINITY);
    return all.findings();
  }

  /** Like {@link #search}, among the Wigner points alone. */
  public Findings searchWigner(Scores scores, Query query) {
    BestPoints all = keeping(query.floor(), query.count());
    searchWignerPoints(scores, query, all);
    return all.findings();
  }

  /** With much symmetry five qubits are searched before the kernel is compiled. */
  private boolean usesLanes() {
    int n = lines.qudits().n();
    return !stabilizer && (n == 6 || (n == 5 && orbits.count() * 8 > lines.eventCount()));
  }

  private BestPoints keeping(double floor, int capacity) {
    return new BestPoints(floor, capacity, !orbits.isTrivial());
  }

  private void collect(
      BestPoints all, double floor, int capacity, ObjIntConsumer<BestPoints> task) {
    Parallel.map(
            threads,
            tasks,
            i -> {
              BestPoints kept = keeping(floor, capacity);
              task.accept(kept, i);
              return kept;
            })
        .forEach(all::addAll);
  }

  private void walk(Scores scores, Query query, int task, BestPoints kept) {
    int d = lines.d();
    Walk walk =
        d == 2
            ? new QubitWalk(
                scores,
                stabilizer,
                query,
                kept,
                stop,
                usesLanes() ? kernels.get() : Optional.empty())
            : new QuditWalk(scores, stabilizer, query, kept, stop);
    // Starting from one event of each orbit meets a subspace once for each of its lines, so it
    // pays only for a group whose orbits are larger than that.
    int linesOfSubspace = (lines.qudits().dimension() - 1) / (d - 1) / (stabilizer ? 1 : d);
    boolean byOrbits = (long) orbits.count() * Math.max(1, linesOfSubspace) < lines.eventCount();
    int turn = 0;
    for (int line = 0; line < (byOrbits ? lines.count() : walk.end(lines.qudits().n())); line++) {
      int first = line * d;
      if ((!byOrbits || orbits.leastLine(line) == line) && turn++ % tasks == task) {
        walk.walkFrom(line, s -> !byOrbits || orbits.least(first + s) == first + s, byOrbits);
      }
    }
  }

  private void searchWignerPoints(Scores scores, Query query, BestPoints kept) {
    if (lines.d() == 2) {
      return;
    }
    double[] all = scores.ofWignerPoints();
    for (int u = 0; u < all.length; u++) {
      double score = all[u];
      int sign = query.absolute() && score < 0 ? -1 : 1;
      int label = u;
      kept.offer(sign, sign * score, () -> PackedPoint.wigner(lines, label));
    }
  }

  private void searchBareCones(Scores scores, Query query, int sign, BestPoints all) {
    BareCones cones = new BareCones(scores, sign);
    if (!cones.mayExceed(all.threshold()) || cones.scan(all)) {
      return;
    }
    if (query.relaxed()) {
      cones.relax(all);
      return;
    }
    if (query.count() > 1) {
      explore(cones, scores, query, all);
    }
    if (query.provesNothing()) {
      return;
    }
    collect(
        all,
        query.slack() > 0 ? Math.max(all.threshold(), all.best() - query.slack()) : all.best(),
        query.slack() > 0 ? query.count() : 1,
        (kept, task) -> {
          // A node costs in proportion to the square of the graph, roughly.
          CliqueSearch clique =
              cones.newSearch(lines.count() < 1000 ? query.budget() : query.budget() / 100, stop);
          clique.restrictTo(task, tasks, orbits);
          clique.keepWithin(query.slack());
          cones.exhaust(clique, kept);
        });
  }

  private void explore(BareCones cones, Scores scores, Query query, BestPoints all) {
    List<PackedPoint> hints =
        query.hints().stream().filter(hint -> hint.bareGenerators().length > 0).toList();
    long seed = Arrays.hashCode(scores.byEvent());
    int starts =
        lines.d() <= 3 || lines.qudits().n() > 2
            ? 8
            : lines.d() == 5 && (query.slack() > 0 || query.sampling() > 1) ? 16 : 128;
    collect(
        all,
        all.threshold(),
        Math.max(1, query.count() / tasks),
        (kept, task) ->
            cones.explore(
                hints.subList(hints.size() * task / tasks, hints.size() * (task + 1) / tasks),
                starts,
                seed + task,
                kept));
  }
}
