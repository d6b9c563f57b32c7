package org.cncphase.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The walk for qubits, where a label has one signed score and a reduction is a butterfly. */
final class QubitWalk extends Walk {
  // A cone on two qubits takes a third of the lines, so its least weight is further below the mean.
  private static final double TWO_QUBIT_CUT_SHARE = 0.6;

  private static final int SCOUT_SAMPLE = 400;

  // By level, then the value of the line above, then label. Label 0 holds the constant.
  private final double[][][] reduced;
  // By level: a cut, and for each value the sum of what the moduli exceed it by.
  private final double[] cut;
  private final double[] cutShare;
  private final double[][] excess;
  private final double[][] current;
  private final double[][] weights;

  // The lanes, if they are used, and the one whose children are being visited.
  private final @Nullable LaneFilter filter;
  private final double[] laneCuts;
  private final double[] laneExcess;
  private final int[] laneEvents;
  private int lane;

  // The lowest level that has a scout, and those from there up.
  private final int scouted;
  private final List<Scout> scouts;

  /**
   * Takes a kernel for five or six qubits in the CNC model. Elsewhere the bounds alone prune as
   * well.
   */
  QubitWalk(
      Scores scores,
      boolean stabilizer,
      Query query,
      BestPoints kept,
      BooleanSupplier stop,
      Optional<LaneKernel> kernel) {
    super(scores, stabilizer, query, kept, stop);
    filter = kernel.map(own -> new LaneFilter(own, n - 2)).orElse(null);
    laneCuts = new double[kernel.map(LaneKernel::lanes).orElse(0)];
    laneExcess = new double[laneCuts.length];
    laneEvents = new int[laneCuts.length];
    reduced = new double[n][][];
    cut = new double[n];
    cutShare = new double[n];
    Arrays.setAll(
        cutShare,
        m -> (m == 2 && !stabilizer ? TWO_QUBIT_CUT_SHARE : CliqueSearch.CUT_SHARE) / mostLines[m]);
    excess = new double[n][2];
    current = new double[n + 1][];
    weights = new double[n][];
    for (int m = 0; m < n; m++) {
      reduced[m] = new double[2][1 << (2 * m)];
      weights[m] = new double[(1 << (2 * m)) - 1];
    }
    current[n] = new double[1 << (2 * n)];
    Arrays.setAll(current[n], a -> a == 0 ? scores.constant() : scores.ofEvent(2 * (a - 1)));
    scouted = query.scouted() < 1 ? n - 2 : n;
    scouts = query.scouted() < 1 ? scouts(query.scouted()) : List.of();
  }

  /** Measures the two highest levels on random nodes, which are the same for every task. */
  private List<Scout> scouts(double share) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> children = new ArrayList<>();
    List<double[]> grandchildren = new ArrayList<>();
    for (int i = 0; i < SCOUT_SAMPLE; i++) {
      reduceRoot(random.nextInt(quotients[n].length));
      current[n - 1] = reduced[n - 1][i % 2];
      children.add(current[n - 1].clone());
      reduce(n - 1, random.nextInt(quotients[n - 1].length));
      grandchildren.add(reduced[n - 2][random.nextInt(2)].clone());
    }
    // A child says less about the points below it, so more of them are visited.
    return List.of(
        new Scout(grandchildren, share, mostLines[n - 2], absolute),
        new Scout(children, Math.min(1, 3 * share), mostLines[n - 1], absolute));
  }

  @Override
  void reduce(int m, int line) {
    int[] lifted = quotients[m][line].lifted;
    double[] signs = quotients[m][line].signs;
    double[] y = current[m];
    double[] even = reduced[m - 1][0];
    double[] odd = reduced[m - 1][1];
    int a = line + 1;
    even[0] = y[0] + y[a];
    odd[0] = y[0] - y[a];
    if (stabilizer && m < n && quotients[m][line].nextDigit == m - 1) {
      reduceByRows(m, a);
      return;
    }
    // The bound is tightest if the cut is the least modulus that a point takes.
    double level =
        m <= 2
            ? 0
            : Math.max(0, kept.threshold() - Math.abs(y[0]) - Math.abs(y[a])) * cutShare[m - 1];
    double evenSum = 0;
    double oddSum = 0;
    for (int b = 1; b < lifted.length; b++) {
      double own = y[lifted[b]];
      double shifted = signs[b] * y[lifted[b] ^ a];
      even[b] = own + shifted;
      odd[b] = own - shifted;
      double evenOver = Math.abs(own + shifted) - level;
      double oddOver = Math.abs(own - shifted) - level;
      evenSum += evenOver + Math.abs(evenOver);
      oddSum += oddOver + Math.abs(oddOver);
    }
    cut[m - 1] = level;
    excess[m - 1][0] = evenSum / 2;
    excess[m - 1][1] = oddSum / 2;
  }

  /**
   * Nearly always, the subspaces that the walk has still to visit hold one label (z, x) for each z.
   * Then the largest modulus for each z gives a tighter bound, and z = 0 is not needed.
   */
  private void reduceByRows(int m, int a) {
    int[] lifted = quotients[m][a - 1].lifted;
    double[] signs = quotients[m][a - 1].signs;
    double[] y = current[m];
    double[] even = reduced[m - 1][0];
    double[] odd = reduced[m - 1][1];
    int width = 1 << (m - 1);
    double evenSum = 0;
    double oddSum = 0;
    for (int row = width; row < lifted.length; row += width) {
      long evenTop = 0;
      long oddTop = 0;
      for (int b = row; b < row + width; b++) {
        double own = y[lifted[b]];
        double shifted = signs[b] * y[lifted[b] ^ a];
        even[b] = own + shifted;
        odd[b] = own - shifted;
        evenTop = larger(evenTop, own + shifted);
        oddTop = larger(oddTop, own - shifted);
      }
      evenSum += Double.longBitsToDouble(evenTop);
      oddSum += Double.longBitsToDouble(oddTop);
    }
    cut[m - 1] = 0;
    excess[m - 1][0] = evenSum;
    excess[m - 1][1] = oddSum;
  }

  @Override
  void visit(int m, int value, int firstLine) {
    double[] y = reduced[m][value];
    if (m == 0) {
      offerState(y[0]);
      return;
    }
    if (!isWorthVisiting(m, value)) {
      return;
    }
    current[m] = y;
    if (!stabilizer) {
      int sign = absolute && y[0] < 0 ? -1 : 1;
      double base = sign * y[0];
      offerBest(m, sign, base, excess[m][value]);
      // The other sign ranks lower, but a small change of the scores could put it first.
      if (absolute && base < slack) {
        offerBest(m, -sign, -base, excess[m][value]);
      }
    }
    descend(m, firstLine);
  }

  private boolean isWorthVisiting(int m, int value) {
    double[] y = reduced[m][value];
    double need = kept.threshold() - (absolute ? Math.abs(y[0]) : y[0]);
    // No point on this subspace, or on one that contains it, has more lines than this.
    return mostLines[m] * cut[m] + excess[m][value] > need
        && (m < scouted || scouts.get(m - scouted).visits(y));
  }

  @Override
  void visitChildren(int m, int firstLine, int stride) {
    if (filter == null || m < n - 2) {
      super.visitChildren(m, firstLine, stride);
    } else if (m == n - 1) {
      for (int line = firstLine; line < end(m); ) {
        line = visitInLanes(filter, m, line, stride);
      }
    } else if (filter.mayExceed(lane, filter.units(kept.threshold()))) {
      visitSurvivors(filter, m, firstLine);
    }
  }

  /** Fills the lanes with children from a line on, visits them, and returns the next line. */
  private int visitInLanes(LaneFilter lanes, int m, int firstLine, int stride) {
    int count = 0;
    int line = firstLine;
    for (; line < end(m) && count + 2 <= lanes.lanes(); line += stride) {
      reduce(m, line);
      for (int s = 0; s < 2; s++) {
        if (isWorthVisiting(m - 1, s)) {
          System.arraycopy(reduced[m - 1][s], 0, lanes.node(count), 0, lanes.node(count).length);
          laneCuts[count] = cut[m - 1];
          laneExcess[count] = excess[m - 1][s];
          laneEvents[count++] = 2 * line + s;
        }
      }
    }
    if (count > 0) {
      // Later lines have fewer children, so those of the first cover them all.
      lanes.run(count, quotients[m][laneEvents[0] / 2].firstLine, kept.threshold(), absolute);
    }
    for (lane = 0; lane < count; lane++) {
      if (m - 1 > 3 || lanes.mayExceed(lane, lanes.units(kept.threshold()))) {
        int event = laneEvents[lane];
        System.arraycopy(
            lanes.node(lane), 0, reduced[m - 1][event % 2], 0, lanes.node(lane).length);
        cut[m - 1] = laneCuts[lane];
        excess[m - 1][event % 2] = laneExcess[lane];
        path[m] = event;
        visit(m - 1, event % 2, quotients[m][event / 2].firstLine);
      }
    }
    return line;
  }

  private void visitSurvivors(LaneFilter lanes, int m, int firstLine) {
    int units = lanes.units(kept.threshold());
    for (int child = 2 * firstLine, last = -1; child < 2 * end(m); child++) {
      if (lanes.mayExceed(lane, child, units)) {
        if (last != child / 2) {
          last = child / 2;
          reduce(m, last);
        }
        path[m] = child;
        visit(m - 1, child % 2, quotients[m][last].firstLine);
      }
    }
  }

  private void offerBest(int m, int sign, double base, double over) {
    if (m == 1) {
      offerPlane(sign, base + over);
    } else if (base + (2 * m + 1) * cut[m] + over > floor(m)
        && (m < scouted || scouts.get(m - scouted).searchesCliques(current[m]))) {
      double[] y = current[m];
      double[] moduli = weights[m];
      for (int line = 0; line < moduli.length; line++) {
        moduli[line] = Math.abs(y[line + 1]);
      }
      offerCone(m, sign, base, moduli);
    }
  }

  @Override
  int bestValue(int m, int line, int sign) {
    return sign * current[m][line + 1] < 0 ? 1 : 0;
  }

  /** Moduli are ordered as their bits are, and this needs no branch. */
  private static long larger(long bits, double value) {
    long over = (Double.doubleToRawLongBits(value) & Long.MAX_VALUE) - bits;
    return bits + (over & ~(over >> 63));
  }
}
