package org.cncphase.search;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.phasespace.PackedPoint;

/** The slow twin of the search: one object for each subspace, and no shared work. */
final class PlainSearch {
  private final Lines lines;
  private final int d;
  private final List<Subspace> subspaces = new ArrayList<>();
  private final Map<Subspace, List<PauliLabel>> quotients = new HashMap<>();

  PlainSearch(Qudits qudits) {
    lines = Lines.of(qudits);
    d = qudits.d();
    List<PauliLabel> all =
        IntStream.range(0, lines.count()).mapToObj(l -> lines.statement(l * d).label()).toList();
    subspaces.add(Subspace.span(qudits, List.of()));
    quotients.put(subspaces.get(0), all);
    for (int i = 0; i < subspaces.size(); i++) {
      List<PauliLabel> quotient = quotients.get(subspaces.get(i));
      for (PauliLabel a : quotient) {
        Subspace larger = subspaces.get(i).with(a);
        if (!quotients.containsKey(larger)) {
          quotients.put(
              larger,
              quotient.stream()
                  .filter(b -> a.commutesWith(b) && larger.reduce(b).equals(b))
                  .toList());
          subspaces.add(larger);
        }
      }
    }
  }

  /**
   * Returns the highest score of a point, for each dimension of I; Wigner points count with I = 0.
   */
  double[] best(Scores scores) {
    int n = lines.qudits().n();
    double[] best = new double[n + 1];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int u = 0; d > 2 && u < lines.qudits().labelCount(); u++) {
      best[0] = Math.max(best[0], scores.ofPoint(PackedPoint.wigner(lines, u)));
    }
    for (Subspace subspace : subspaces) {
      int k = subspace.dimension();
      int[] labels = quotients.get(subspace).stream().mapToInt(PauliLabel::index).toArray();
      int most = k == n ? 0 : (int) NoncommutingSets.knownBound(new Qudits(d, n - k));
      for (int values = 0; values < IntMath.pow(d, k); values++) {
        int[] basis = new int[k];
        for (int i = 0; i < k; i++) {
          basis[i] = lines.event(subspace.basis().get(i).index(), values / IntMath.pow(d, i) % d);
        }
        double base = scores.ofPoint(PackedPoint.cone(basis, new int[0]));
        double[] weights = new double[labels.length];
        for (int i = 0; i < labels.length; i++) {
          for (int s = 0; s < d; s++) {
            weights[i] =
                Math.max(
                    weights[i],
                    scores.ofPoint(PackedPoint.cone(basis, new int[] {lines.event(labels[i], s)}))
                        - base);
          }
        }
        best[k] = base + heaviest(lines, labels, weights, most, best[k] - base);
      }
    }
    return best;
  }

  /** Returns the weight of the heaviest non-commuting set, or the floor if that is more. */
  static double heaviest(Lines lines, int[] labels, double[] weights, int most, double floor) {
    int[] order =
        IntStream.range(0, labels.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weights[i]))
            .mapToInt(i -> i)
            .toArray();
    return heaviest(lines, labels, weights, order, most, floor);
  }

  private static double heaviest(
      Lines lines, int[] labels, double[] weights, int[] order, int most, double floor) {
    double best = Math.max(0, floor);
    for (int i = 0; i < order.length && most > 0; i++) {
      int v = order[i];
      if (Arrays.stream(order, i, Math.min(order.length, i + most))
              .mapToDouble(u -> weights[u])
              .sum()
          <= best) {
        break;
      }
      int[] rest =
          Arrays.stream(order, i + 1, order.length)
              .filter(u -> lines.symplectic(labels[u], labels[v]) != 0)
              .toArray();
      best =
          Math.max(
              best,
              weights[v] + heaviest(lines, labels, weights, rest, most - 1, best - weights[v]));
    }
    return best;
  }
}
