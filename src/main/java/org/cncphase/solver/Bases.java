package org.cncphase.solver;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cncphase.algebra.CommutingClasses;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.lp.Kernels;
import org.cncphase.search.PackedPoint;
import org.cncphase.symmetry.Orbits;

/**
 * The stabilizer states of d^n + 1 mutually unbiased bases. Each line is diagonal in one of them,
 * so terms on single lines can be rewritten on these states. That never costs more, and for a
 * residual with random signs it costs about sqrt(d^n) times less.
 */
final class Bases {
  private static final Map<Qudits, Bases> CACHE = new ConcurrentHashMap<>();

  private final int size;
  private final int d;
  private final PointMatrix states;

  private Bases(Qudits qudits) {
    size = qudits.dimension();
    d = qudits.d();
    Lines lines = Lines.of(qudits);
    Orbits orbits = Orbits.trivial(lines);
    List<PointMatrix.Listed> all = new ArrayList<>();
    for (List<PauliLabel> generators : CommutingClasses.of(qudits)) {
      int[] labels = generators.stream().mapToInt(PauliLabel::index).toArray();
      for (int values = 0; values < size; values++) {
        int[] events = new int[labels.length];
        for (int k = 0, rest = values; k < events.length; k++, rest /= d) {
          events[k] = lines.event(labels[k], rest);
        }
        all.add(new PointMatrix.Listed(PackedPoint.cone(events, new int[0]), orbits));
      }
    }
    states = new PointMatrix(all, orbits, true, 1);
  }

  static Bases of(Qudits qudits) {
    return CACHE.computeIfAbsent(qudits, Bases::new);
  }

  /**
   * Returns terms that add up to a vector over the rows of a {@link PointMatrix}. Without {@code
   * signed} they are nonnegative, and the trace is free.
   */
  List<PackedTerm> expand(double[] vector, boolean signed) {
    double[] y = vector.clone();
    y[y.length - 1] /= d * (size + 1.0);
    double[] weights = states.scores(y);
    List<PackedTerm> terms = new ArrayList<>();
    for (int first = 0; first < weights.length; first += size) {
      double shift = signed ? 0 : Doubles.min(Arrays.copyOfRange(weights, first, first + size));
      for (int j = first; j < first + size; j++) {
        if (weights[j] != shift) {
          terms.add(new PackedTerm(states.columns().get(j).point, (weights[j] - shift) * d / size));
        }
      }
    }
    return terms;
  }

  /** Returns terms with the same sum, averaged over the group. */
  List<PackedTerm> rewrite(List<PackedTerm> terms, Orbits orbits) {
    PointMatrix matrix =
        new PointMatrix(
            terms.stream().map(term -> new PointMatrix.Listed(term.point(), orbits)).toList(),
            orbits,
            true,
            1);
    double[] x = terms.stream().mapToDouble(PackedTerm::weight).toArray();
    Kernels.divide(x, x, matrix.costs());
    return expand(matrix.times(x), true);
  }
}
