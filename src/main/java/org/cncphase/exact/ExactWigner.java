package org.cncphase.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.algebra.Lines;
import org.cncphase.phasespace.PackedPoint;

/** The Wigner norm and gauge of an {@link ExactState}, and the threshold that any gauge gives. */
public final class ExactWigner {
  private ExactWigner() {}

  /** Returns the sum of |W(u)|. */
  public static Cyclotomic norm(ExactState state) {
    return scaled(state)
        .map(w -> w.times(w.signum()))
        .reduce(state.number(0), Cyclotomic::plus)
        .times(new BigFraction(1, state.qudits().labelCount()));
  }

  /** Returns the largest of 1 - d^(2n) W(u). */
  public static Cyclotomic gauge(ExactState state) {
    return scaled(state).min(Comparator.naturalOrder()).orElseThrow().times(-1).plus(1);
  }

  /** Returns the global noise 1 - 1 / g that takes a state of gauge g into the region. */
  public static Cyclotomic noiseFor(Cyclotomic gauge) {
    return gauge.compareToOne() <= 0 ? gauge.times(0) : gauge.inverse().times(-1).plus(1);
  }

  /**
   * Lists d^(2n) W(u), which is 1 plus the sum of d p - 1 over the events that A_u is certain of.
   */
  private static Stream<Cyclotomic> scaled(ExactState state) {
    Lines lines = Lines.of(state.qudits());
    return IntStream.range(0, state.qudits().labelCount())
        .mapToObj(
            u ->
                Arrays.stream(PackedPoint.wigner(lines, u).events(lines))
                    .mapToObj(state::probability)
                    .collect(Collectors.groupingBy(p -> p, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(entry -> entry.getKey().times(entry.getValue()))
                    .reduce(state.number(0), Cyclotomic::plus)
                    .times(lines.d())
                    .plus(1L - lines.count()));
  }
}
