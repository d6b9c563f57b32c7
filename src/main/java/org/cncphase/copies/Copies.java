package org.cncphase.copies;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Placement;
import org.cncphase.state.PauliCoefficients;

/**
 * An expansion of copies of one qudit. Each term stands for its average over all permutations of
 * the qudits, and over a group of Cliffords on each qudit by itself.
 *
 * @param points the points
 * @param weights their weights, which need more digits than a double has
 * @param local generators of the group, as Cliffords of one qudit
 * @param solver what gave the weights
 */
public record Copies(
    List<PhasePoint> points, List<BigDecimal> weights, List<Clifford> local, String solver) {
  private static final int MAX_COPIES = 24;
  private static final int MAX_ROWS = 5000;

  // The check's work grows with d^n, so a file may ask for no more than this.
  private static final double MAX_DIMENSION = 1e12;

  /** Returns the system. */
  public Qudits qudits() {
    return points.get(0).qudits();
  }

  /** Returns generators of the whole group. */
  public List<Clifford> symmetry() {
    return symmetry(qudits(), local);
  }

  static List<Clifford> symmetry(Qudits qudits, List<Clifford> local) {
    int n = qudits.n();
    List<Clifford> all = new ArrayList<>(Lists.transform(local, Placement.from(0, 1, qudits)::of));
    for (int cycle : n == 1 ? Set.<Integer>of() : ImmutableSet.of(2, n)) {
      all.add(
          new Placement(
                  qudits, IntStream.range(0, n).map(q -> q < cycle ? (q + 1) % cycle : q).toArray())
              .asPermutation());
    }
    return all;
  }

  /**
   * Returns the upper bound that the terms prove for the copies of a state, with global noise. It
   * is worked out from the points' generators in integers and 80-digit decimals, with no large
   * matrix.
   *
   * @throws BadInputException if that is too much work
   */
  public double upper(PauliCoefficients state, double noise) {
    Symbols symbols = new Symbols(state.qudits().d(), local);
    int n = qudits().n();
    if (n > MAX_COPIES
        || symbols.d > CopyExpansions.MAX_D
        || Monomials.count(n, symbols.count()) > MAX_ROWS
        || Math.pow(symbols.d, n) > MAX_DIMENSION) {
      throw BadInputException.of("a block of copies on %s is too large to check", qudits());
    }
    Map<PhasePoint, WeightEnumerator> known = new HashMap<>();
    Function<PhasePoint, WeightEnumerator> ofPart =
        part -> known.computeIfAbsent(part, key -> EnumeratedPoint.of(symbols, key).enumerator());
    List<WeightEnumerator> terms =
        points.stream()
            .map(
                point ->
                    parts(point).stream().map(ofPart).reduce(WeightEnumerator::times).orElseThrow())
            .toList();
    return new Power(state, symbols, n, noise).upper(terms, weights);
  }

  /** Splits a point into the tensor factors that no generator joins. */
  private static List<PhasePoint> parts(PhasePoint point) {
    int n = point.qudits().n();
    int[] part = IntStream.range(0, n).toArray();
    for (PauliValue generator : point.generators()) {
      int[] joined = support(generator).map(q -> part[q]).toArray();
      Arrays.setAll(part, q -> Ints.contains(joined, part[q]) ? joined[0] : part[q]);
    }
    return Arrays.stream(part)
        .distinct()
        .mapToObj(
            name -> restricted(point, IntStream.range(0, n).filter(q -> part[q] == name).toArray()))
        .toList();
  }

  private static IntStream support(PauliValue generator) {
    PauliLabel a = generator.label();
    return IntStream.range(0, a.qudits().n()).filter(q -> a.z(q) + a.x(q) > 0);
  }

  private static PhasePoint restricted(PhasePoint point, int[] qudits) {
    Qudits small = new Qudits(point.qudits().d(), qudits.length);
    UnaryOperator<List<PauliValue>> there =
        generators ->
            generators.stream()
                .filter(g -> support(g).anyMatch(q -> Ints.contains(qudits, q)))
                .map(
                    g ->
                        new PauliValue(
                            PauliLabel.of(
                                small.d(),
                                Arrays.stream(qudits).map(g.label()::z).toArray(),
                                Arrays.stream(qudits).map(g.label()::x).toArray()),
                            g.value()))
                .toList();
    return point instanceof Cone cone
        ? new Cone(small, there.apply(cone.isotropic()), there.apply(cone.noncommuting()))
        : new LinearPoint(small, there.apply(point.generators()));
  }
}
