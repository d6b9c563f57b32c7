package org.cncphase.search;

import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Seeds;
import org.cncphase.phasespace.PackedPoint;

/**
 * A depth-first walk over the pairs (isotropic subspace I, assignment on I), one line at a time.
 *
 * <p>At level m the scores have been reduced to the m qudits of I-perp / I. Going down a level is
 * one stage of a Fourier transform over the assignments, and is shared by every larger subspace.
 * Subclasses hold the reduced scores. One instance serves one task.
 */
abstract class Walk {
  final int d;
  final int n;
  final boolean stabilizer;
  final boolean absolute;
  final double slack;
  final BestPoints kept;
  final Quotient[][] quotients;

  /** The most lines that a point has, by level. */
  final int[] mostLines;

  /** The event chosen at each level above the current one. */
  final int[] path;

  private final Lines[] lines;
  private final IntFunction<Quotient> roots;
  private final CliqueSearch[] cliques;
  private final BooleanSupplier stop;
  private final int sampling;
  private final long seed;
  private boolean stopped;

  Walk(Scores scores, boolean stabilizer, Query query, BestPoints kept, BooleanSupplier stop) {
    Qudits qudits = scores.lines().qudits();
    sampling = query.sampling();
    seed = Double.doubleToLongBits(scores.ofEvent(0));
    d = qudits.d();
    n = qudits.n();
    this.stabilizer = stabilizer;
    absolute = query.absolute();
    slack = query.slack();
    this.kept = kept;
    this.stop = stop;
    roots = Quotient.lazy(scores.lines());
    quotients = new Quotient[n + 1][];
    mostLines = new int[n + 1];
    path = new int[n + 1];
    lines = new Lines[n + 1];
    cliques = new CliqueSearch[n];
    for (int m = 1; m <= n; m++) {
      Qudits level = new Qudits(d, m);
      lines[m] = Lines.of(level);
      quotients[m] = m < n ? Quotient.all(level) : new Quotient[lines[m].count()];
      mostLines[m] = d * mostLines[m - 1] + 1;
      if (!stabilizer && m < n) {
        LineGraph graph = LineGraph.of(level);
        mostLines[m] = Math.max(mostLines[m], graph.cliqueBound);
        cliques[m] = new CliqueSearch(graph, query.budget(), stop);
        cliques[m].keepWithin(query.slack());
      }
    }
  }

  /** Reduces the scores of level m by a line, for each of its d values. */
  abstract void reduce(int m, int line);

  /** Visits level m with the scores last reduced for the given value of the line above. */
  abstract void visit(int m, int value, int firstLine);

  /** Returns the value of a line of level m that is best for the sign. */
  abstract int bestValue(int m, int line, int sign);

  /** Reduces the scores of the whole system by a line. */
  final void reduceRoot(int line) {
    quotients[n][line] = roots.apply(line);
    reduce(n, line);
  }

  /** Visits the subspaces that hold a line: all of them, or those in which it comes first. */
  final void walkFrom(int line, IntPredicate values, boolean all) {
    reduceRoot(line);
    for (int s = 0; s < d; s++) {
      if (values.test(s)) {
        path[n] = line * d + s;
        visit(n - 1, s, all ? 0 : quotients[n][line].firstLine);
      }
    }
  }

  /** Visits the subspaces one dimension larger than the current one. */
  final void descend(int m, int firstLine) {
    if (m == (stabilizer ? 0 : 1)) {
      return;
    }
    if (m >= Math.min(3, n - 1) && (stopped || stop.getAsBoolean())) {
      stopped = true;
      kept.abandon(Double.POSITIVE_INFINITY);
      return;
    }
    int stride = m == n - 1 ? sampling : 1;
    int offset = stride > 1 ? Seeds.stream(seed, path[n] / d).nextInt(stride) : 0;
    visitChildren(
        m, stride > 1 ? firstLine + Math.floorMod(-firstLine - offset, stride) : firstLine, stride);
  }

  /** Visits the children of level m on every so many lines. */
  void visitChildren(int m, int firstLine, int stride) {
    Quotient[] level = quotients[m];
    for (int line = firstLine, end = end(m); line < end; line += stride) {
      reduce(m, line);
      for (int s = 0; s < d; s++) {
        path[m] = line * d + s;
        visit(m - 1, s, level[line].firstLine);
      }
    }
  }

  /** Returns the end of the lines that can come first in a subspace of level m. */
  final int end(int m) {
    // A maximal isotropic subspace meets the span of the m + 1 lowest digits.
    return stabilizer ? Math.min(quotients[m].length, d * mostLines[m] + 1) : quotients[m].length;
  }

  /** Offers the stabilizer state that the path has reached. */
  final void offerState(double score) {
    int sign = absolute && score < 0 ? -1 : 1;
    if (sign * score > kept.threshold()) {
      kept.offer(sign, sign * score, () -> point(0, new int[0], sign));
    }
  }

  /**
   * Returns the rank above which cones of a level are wanted. Large cliques are slow to search and
   * seldom good, so a search with slack takes only those near the best so far.
   */
  final double floor(int m) {
    return m > 3 && slack > 0 ? Math.max(kept.threshold(), kept.best() - slack) : kept.threshold();
  }

  /** Offers the best cone on the current I, whose rank is the base plus its lines' weights. */
  final void offerCone(int m, int sign, double base, double[] weights) {
    CliqueSearch clique = cliques[m];
    if (m == n - 1 && sampling > 1 && Seeds.stream(seed, path[n]).nextInt(sampling) > 0) {
      return;
    }
    if (clique.search(weights, floor(m) - base)) {
      clique.forEachKept(
          weights, (found, sum) -> kept.offer(sign, base + sum, () -> point(m, found, sign)));
    }
    kept.abandon(base + clique.unexplored());
  }

  /** Offers the cone on all lines of level 1, which is the only maximal clique there. */
  final void offerPlane(int sign, double rank) {
    if (rank > kept.threshold()) {
      kept.offer(sign, rank, () -> point(1, IntStream.rangeClosed(0, d).toArray(), sign));
    }
  }

  private PackedPoint point(int m, int[] clique, int sign) {
    int[] isotropic = new int[n - m];
    for (int i = 0; i < isotropic.length; i++) {
      isotropic[i] = lift(n - i, path[n - i]);
    }
    int[] generators = new int[clique.length];
    for (int i = 0; i < clique.length; i++) {
      generators[i] = lift(m, clique[i] * d + bestValue(m, clique[i], sign));
    }
    return PackedPoint.cone(isotropic, generators);
  }

  private int lift(int m, int event) {
    int label = lines[m].label(event / d);
    for (int level = m + 1; level <= n; level++) {
      label = quotients[level][path[level] / d].lifted[label];
    }
    return lines[n].event(label, event % d);
  }
}
