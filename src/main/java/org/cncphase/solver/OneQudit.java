package org.cncphase.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.phasespace.PackedPoint;

/**
 * The CNC distribution of one qudit. Its d + 1 lines never commute, so any outcomes for them form a
 * point, and any coupling of their distributions rebuilds the state.
 */
public final class OneQudit {

  private OneQudit() {}

  /** Returns the coupling by a shared uniform variable, which has at most d^2 terms. */
  public static Expansion couple(Lines lines, double[] probabilities) {
    int d = lines.d();
    int[] events = IntStream.range(0, lines.count()).map(line -> line * d).toArray();
    double[] ends = Arrays.stream(events).mapToDouble(e -> probabilities[e]).toArray();
    List<PackedTerm> terms = new ArrayList<>();
    for (double position = 0; position < 1; ) {
      int next = -1;
      for (int line = 0; line < events.length; line++) {
        if (events[line] % d < d - 1 && (next < 0 || ends[line] < ends[next])) {
          next = line;
        }
      }
      double end = next < 0 ? 1 : Math.min(1, ends[next]);
      if (end - position > PackedTerm.NEGLIGIBLE) {
        terms.add(new PackedTerm(PackedPoint.cone(new int[0], events.clone()), end - position));
      }
      position = Math.max(position, end);
      if (next >= 0) {
        ends[next] += probabilities[++events[next]];
      }
    }
    return new Expansion(terms, List.of(), Expansion.NONE);
  }
}
