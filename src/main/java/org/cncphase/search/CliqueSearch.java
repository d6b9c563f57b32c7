package org.cncphase.search;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import org.cncphase.symmetry.Orbits;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for the heaviest set of pairwise non-commuting lines, on bit sets.
 *
 * <p>Two facts bound a branch. A clique holds at most one line of a commuting class, and at most r
 * more lines in all. So for any lambda its weight is at most r lambda plus the cost of covering the
 * weights' excess over lambda by commuting classes, where a line may be split among classes.
 *
 * <p>Not thread-safe; an instance is reused for many sets of weights.
 */
final class CliqueSearch {
  /**
   * A bound by the excess over a cut holds for any cut, and is tightest at the least weight that a
   * point takes. That is about this share of the mean.
   */
  static final double CUT_SHARE = 0.8;

  private static final int FREE_NODES = 32;

  // The classes that bound a branch start among about so many of the heaviest lines for each.
  private static final int LINES_PER_CLASS = 4;

  // Splitting lines among classes seldom lowers a bound by more than this factor.
  private static final double SPLIT_GAIN = 1.1;

  private static final int MAX_SCAN = 4096;

  private static final int MAX_RUNNERS_UP = 5000;

  // A runner-up this close to the best is the best itself, summed in another order.
  private static final double SUM_ERROR = 1e-13;
  // The two steps of a scan, relative to the mean weight that is needed and to the lower step. Any
  // values give a valid bound; they only decide how much is pruned.
  private static final double LOW_STEP = 0.5;
  private static final double HIGH_STEP = 2.2;
  // Rounds a count up, but not one that is whole up to rounding.
  private static final double ROUND_UP = 0.999999;

  private final LineGraph graph;
  private final BooleanSupplier stop;
  private final long[] sortKeys;
  // Vertices are the lines in order of falling weight.
  private final int[] lineAt;
  private final double[] weight;
  private final double[] excess;
  private final long[][] adjacent;
  private final boolean[] built;
  // For qubits, the neighbours of each label with one bit set; those of a sum are their XOR.
  private final long[][] parities;
  private final long[][] candidates;
  private final long[] uncovered;
  private final long[] open;
  private final int[] members;
  private final int[] chosen;
  // By the number of a listed clique's lines on the top step, at most 7, how many must be above the
  // lowest.
  private final int[] fewestLow = new int[8];
  private int size;
  private int words;

  // Classes are gathered within so many words of a set, since only its heaviest lines count.
  private int reach;

  private long budget;
  private int shard;
  private int shards = 1;
  private @Nullable Orbits orbits;

  // Only cliques above this matter. It is the best weight so far less the slack, or the need.
  private double cutoff;
  private double slack;
  private final List<int[]> runnersUp = new ArrayList<>();
  private double best;
  private int[] bestLines = new int[0];
  private double unexplored;
  private double nextClassWeight;

  CliqueSearch(LineGraph graph, long budget, BooleanSupplier stop) {
    this.graph = graph;
    this.budget = budget;
    this.stop = stop;
    int count = graph.size();
    int capacity = (count + 63) / 64;
    sortKeys = new long[count];
    lineAt = new int[count];
    weight = new double[count];
    excess = new double[count];
    members = new int[count];
    adjacent = new long[count][];
    built = new boolean[count];
    parities = new long[graph.qubits ? Integer.bitCount(count) : 0][capacity];
    candidates = new long[graph.cliqueBound + 1][capacity];
    uncovered = new long[capacity];
    open = new long[capacity];
    chosen = new int[graph.cliqueBound];
  }

  /** Restricts the search to one of several shares, for weights that the orbits leave invariant. */
  void restrictTo(int share, int shareCount, Orbits symmetry) {
    shard = share;
    shards = shareCount;
    orbits = symmetry;
  }

  /** Makes each search also keep the maximal cliques that come this close to the best. */
  void keepWithin(double distance) {
    slack = distance;
  }

  /** Passes on each clique that the last search has kept, with its weight; perhaps some twice. */
  void forEachKept(double[] weights, ObjDoubleConsumer<int[]> action) {
    action.accept(bestLines, best);
    for (int[] lines : runnersUp) {
      double sum = 0;
      for (int line : lines) {
        sum += weights[line];
      }
      if (sum > cutoff && sum < best - SUM_ERROR) {
        action.accept(lines, sum);
      }
    }
  }

  /** Takes note of a clique above the cutoff. */
  private void record(int[] lines, double sum, boolean maximal) {
    if (sum > best) {
      best = sum;
      bestLines = lines;
    }
    if (maximal && slack > 0 && runnersUp.size() < MAX_RUNNERS_UP) {
      runnersUp.add(lines);
    }
    cutoff = Math.max(cutoff, runnersUp.size() < MAX_RUNNERS_UP ? best - slack : best);
  }

  /** Returns whether {@code count} of the weights might sum to more than {@code need}. */
  static boolean mayExceed(double[] weights, int count, double need) {
    double lambda = CUT_SHARE * need / count;
    double twice = 0;
    for (double w : weights) {
      twice += Math.abs(w - lambda) + (w - lambda);
    }
    return need <= 0 || twice / 2 + count * lambda > need;
  }

  /**
   * Looks for the heaviest clique above {@code need}; the weights, by line, are nonnegative.
   * Cliques that give no vertex may be passed over, since a vertex elsewhere does at least as well.
   */
  boolean search(double[] weights, double need) {
    best = need;
    cutoff = need;
    runnersUp.clear();
    unexplored = Double.NEGATIVE_INFINITY;
    if (!mayExceed(weights, graph.cliqueBound, need)) {
      return false;
    }
    if (graph.listed.length > 0 && graph.listed.length <= MAX_SCAN) {
      return scan(weights, need);
    }
    if (!prepare(weights, need)) {
      return false;
    }
    budget = LongMath.saturatedAdd(Math.max(budget, 0), FREE_NODES);
    branch(0, 0);
    return best > need;
  }

  private boolean scan(double[] weights, double need) {
    // Rounding each weight up to one of three steps bounds a clique by two counts of bits.
    double low = LOW_STEP * Math.max(0, need) / graph.cliqueBound;
    double high = HIGH_STEP * low;
    long aboveLow = 0;
    long aboveHigh = 0;
    double top = high;
    for (int line = 0; line < weights.length; line++) {
      aboveLow |= (Double.doubleToRawLongBits(low - weights[line]) >>> 63) << line;
      aboveHigh |= (Double.doubleToRawLongBits(high - weights[line]) >>> 63) << line;
      top = weights[line] > top ? weights[line] : top;
    }
    for (int count = 0; count < fewestLow.length; count++) {
      double rest = need - graph.cliqueBound * low - count * (top - high);
      fewestLow[count] = rest <= 0 ? 0 : (int) Math.min(64, rest / (high - low) + ROUND_UP);
    }
    long[] masks = graph.masks;
    for (int i = 0; i < masks.length; i++) {
      if (Long.bitCount(masks[i] & aboveLow)
          >= fewestLow[Long.bitCount(masks[i] & aboveHigh) & 7]) {
        double sum = graph.listedWeight(i * graph.cliqueBound, weights);
        if (sum > cutoff) {
          record(graph.listedLines(i * graph.cliqueBound), sum, true);
        }
      }
    }

    return best > need;
  }

  /** Returns the weight of the best clique found. */
  double weight() {
    return best;
  }

  /** Returns a bound on the cliques skipped for lack of budget; minus infinity if none were. */
  double unexplored() {
    return unexplored;
  }

  /** Sorts the lines that can take part, and builds the graph on them. */
  private boolean prepare(double[] weights, double need) {
    double others = heaviestButOne(weights);
    size = 0;
    for (int line = 0; line < weights.length; line++) {
      sortKeys[size] = (Double.doubleToRawLongBits(Math.abs(weights[line])) & ~0xffffL) | line;
      size += others + weights[line] > need ? 1 : 0;
    }
    if (size < graph.cliqueBound) {
      return false;
    }
    Arrays.sort(sortKeys, 0, size);
    for (int i = 0; i < size; i++) {
      // The keys lost their last bits, so an insertion pass finishes the order.
      int line = (int) (sortKeys[size - 1 - i] & 0xffff);
      int j = i;
      for (; j > 0 && weight[j - 1] < weights[line]; j--) {
        weight[j] = weight[j - 1];
        lineAt[j] = lineAt[j - 1];
      }
      weight[j] = weights[line];
      lineAt[j] = line;
    }
    words = (size + 63) / 64;
    Arrays.fill(candidates[0], 0);
    for (int v = 0; v < size; v++) {
      candidates[0][v >> 6] |= 1L << v;
    }
    Arrays.fill(built, 0, size, false);
    for (int bit = 0; bit < parities.length; bit++) {
      graph.select((1 << bit) - 1, lineAt, size, parities[bit]);
    }
    return true;
  }

  /** Returns the sum of the heaviest lines, one fewer than a clique can have. */
  private double heaviestButOne(double[] weights) {
    int last = graph.cliqueBound - 2;
    Arrays.fill(weight, 0, last + 1, 0);
    for (double w : weights) {
      if (w > weight[last]) {
        int j = last;
        for (; j > 0 && weight[j - 1] < w; j--) {
          weight[j] = weight[j - 1];
        }
        weight[j] = w;
      }
    }
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      sum += weight[i];
    }
    return sum;
  }

  /** Returns the neighbours of a vertex, which are listed on first use. */
  private long[] neighbours(int v) {
    if (!built[v]) {
      listNeighbours(v);
    }
    return adjacent[v];
  }

  private void listNeighbours(int v) {
    if (adjacent[v] == null) {
      adjacent[v] = new long[open.length];
    }
    long[] row = adjacent[v];
    if (parities.length > 0) {
      Arrays.fill(row, 0);
      for (int bits = lineAt[v] + 1; bits != 0; bits &= bits - 1) {
        long[] parity = parities[Integer.numberOfTrailingZeros(bits)];
        for (int w = 0; w < words; w++) {
          row[w] ^= parity[w];
        }
      }
    } else {
      graph.select(lineAt[v], lineAt, size, row);
    }
    built[v] = true;
  }

  private void branch(int depth, double current) {
    if (current > cutoff) {
      int[] lines = new int[depth];
      Arrays.setAll(lines, i -> lineAt[chosen[i]]);
      record(
          lines,
          current,
          graph.qubits
              ? depth == chosen.length
              : depth == chosen.length || first(candidates[depth]) < 0);
    }
    int room = chosen.length - depth;
    long[] set = candidates[depth];
    for (int v = first(set); v >= 0 && room > 0; v = first(set)) {
      double bound = current + classBound(set, room);
      if (bound <= cutoff
          || (bound - current < SPLIT_GAIN * (cutoff - current)
              && splitCoverFits(set, room, cutoff - current))) {
        return;
      }
      if (--budget < 0 || ((depth < 2 || (budget & 0xf) == 0) && stop.getAsBoolean())) {
        budget = -1;
        unexplored = Math.max(unexplored, bound);
        return;
      }
      chosen[depth] = v;
      if (depth != 1 || (chosen[0] + v) % shards == shard) {
        long[] next = candidates[depth + 1];
        long[] row = neighbours(v);
        for (int w = 0; w < words; w++) {
          next[w] = set[w] & row[w];
        }
        branch(depth + 1, current + weight[v]);
      }
      set[v >> 6] &= ~(1L << v);
      if (depth == 0 && orbits != null) {
        removeOrbit(set, v, orbits);
      }
    }
  }

  private void removeOrbit(long[] set, int v, Orbits symmetry) {
    for (int u = v; u < size; u++) {
      if (symmetry.leastLine(lineAt[u]) == symmetry.leastLine(lineAt[v])) {
        set[u >> 6] &= ~(1L << u);
      }
    }
  }

  private int first(long[] set) {
    for (int w = 0; w < words; w++) {
      if (set[w] != 0) {
        return w * 64 + Long.numberOfTrailingZeros(set[w]);
      }
    }
    return -1;
  }

  /** Colours greedily and sums the heaviest lines of the first {@code room} classes. */
  private double classBound(long[] set, int room) {
    System.arraycopy(set, 0, uncovered, 0, words);
    reach = 0;
    for (int seen = 0; reach < words && seen < LINES_PER_CLASS * room; reach++) {
      seen += Long.bitCount(set[reach]);
    }
    double sum = 0;
    int head = first(uncovered);
    for (int classes = 0; classes < room && head >= 0; classes++) {
      sum += weight[head];
      for (int i = gatherClass() - 1; i >= 0; i--) {
        uncovered[members[i] >> 6] &= ~(1L << members[i]);
      }
      // Beyond the reach, a line is a class by itself.
      uncovered[head >> 6] &= ~(1L << head);
      head = first(uncovered);
    }
    nextClassWeight = head < 0 ? 0 : weight[head];
    reach = head < 0 ? words : (head >> 6) + 1;

    return sum;
  }

  /** Returns whether the bound of the class comment, after {@link #classBound}, is at most need. */
  private boolean splitCoverFits(long[] set, int room, double need) {
    double lambda = nextClassWeight;
    for (int w = 0; w < reach; w++) {
      uncovered[w] = 0;
      for (long bits = set[w]; bits != 0; bits &= bits - 1) {
        int v = w * 64 + Long.numberOfTrailingZeros(bits);
        excess[v] = weight[v] - lambda;
        uncovered[w] |= excess[v] > 0 ? 1L << v : 0;
      }
    }
    double cost = room * lambda;
    for (int count = gatherClass(); count > 0 && cost <= need; count = gatherClass()) {
      double least = excess[members[0]];
      for (int i = 1; i < count; i++) {
        least = excess[members[i]] < least ? excess[members[i]] : least;
      }
      cost += least;
      for (int i = 0; i < count; i++) {
        int v = members[i];
        excess[v] -= least;
        if (excess[v] <= 0) {
          uncovered[v >> 6] &= ~(1L << v);
        }
      }
    }
    return cost <= need;
  }

  /**
   * Fills {@link #members} with a greedy commuting class of uncovered vertices; returns its size.
   */
  private int gatherClass() {
    for (int w = 0; w < reach; w++) {
      open[w] = uncovered[w];
    }
    int count = 0;
    for (int w = 0; w < reach; w++) {
      long bits = open[w];
      while (bits != 0) {
        int v = w * 64 + Long.numberOfTrailingZeros(bits);
        members[count++] = v;
        long[] row = neighbours(v);
        bits &= (bits - 1) & ~row[w];
        for (int later = w + 1; later < reach; later++) {
          open[later] &= ~row[later];
        }
      }
    }
    return count;
  }
}
