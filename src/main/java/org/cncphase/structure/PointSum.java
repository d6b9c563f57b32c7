package org.cncphase.structure;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.copies.Copies;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Placement;
import org.cncphase.search.PackedPoint;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.PackedTerm;

/** Weights on points. The points of a long sum are built only when they are read. Immutable. */
public final class PointSum {
  private static final long MAX_TERMS = 1 << 22;

  private final List<PhasePoint> points;
  private final double[] weights;
  private final List<Clifford> symmetry;

  /**
   * Takes ownership. With any symmetry, each term stands for its average over the group generated.
   */
  public PointSum(List<PhasePoint> points, double[] weights, List<Clifford> symmetry) {
    this.points = points;
    this.weights = weights;
    this.symmetry = symmetry;
  }

  /** Returns the solver's terms, heaviest first. */
  public static PointSum of(Expansion expansion, Qudits qudits) {
    List<PackedTerm> terms =
        expansion.terms().stream()
            .sorted(Comparator.comparingDouble(term -> -term.weight()))
            .toList();
    return new PointSum(
        terms.stream().map(term -> term.point().toPoint(Lines.of(qudits))).toList(),
        terms.stream().mapToDouble(PackedTerm::weight).toArray(),
        expansion.symmetry());
  }

  /** Returns the orbits of an expansion of copies, with rounded weights. */
  public static PointSum of(Copies copies) {
    return new PointSum(
        copies.points(),
        copies.weights().stream().mapToDouble(BigDecimal::doubleValue).toArray(),
        copies.symmetry());
  }

  static PointSum lazy(double[] weights, IntFunction<PhasePoint> point, List<Clifford> symmetry) {
    int[] support = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    return new PointSum(
        Lists.transform(Ints.asList(support), point::apply),
        Arrays.stream(support).mapToDouble(i -> weights[i]).toArray(),
        symmetry);
  }

  /** Returns the maximally mixed state, as the mean of the basis states. */
  static PointSum mixed(Qudits qudits) {
    double[] weights = new double[qudits.dimension()];
    Arrays.fill(weights, 1.0 / weights.length);
    return lazy(weights, j -> basisState(qudits, j), List.of());
  }

  static PhasePoint basisState(Qudits qudits, int index) {
    PauliLabel digits = PauliLabel.ofIndex(qudits, index);
    return new Cone(
        qudits,
        IntStream.range(0, qudits.n())
            .mapToObj(q -> new PauliValue(PauliLabel.single(qudits, q, 1, 0), digits.x(q)))
            .toList(),
        List.of());
  }

  /** Returns the points. */
  public List<PhasePoint> points() {
    return points;
  }

  /** Returns a copy of the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the generators of the group, or nothing. */
  public List<Clifford> symmetry() {
    return symmetry;
  }

  double norm() {
    return Arrays.stream(weights).map(Math::abs).sum();
  }

  /**
   * Returns the tensor product of sums at their places. All but one must be of stabilizer states,
   * or all linear.
   */
  static PointSum product(List<Placement> placements, List<PointSum> factors) {
    double[] weights = {1};
    List<Clifford> symmetry = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      PointSum factor = factors.get(i);
      checkSize((long) weights.length * factor.weights.length);
      weights =
          Arrays.stream(weights)
              .flatMap(w -> Arrays.stream(factor.weights).map(v -> w * v))
              .toArray();
      symmetry.addAll(Lists.transform(factor.symmetry, placements.get(i)::of));
    }
    return lazy(
        weights,
        index -> {
          PhasePoint[] points = new PhasePoint[factors.size()];
          for (int i = points.length - 1, rest = index;
              i >= 0;
              rest /= factors.get(i--).weights.length) {
            points[i] = factors.get(i).points.get(rest % factors.get(i).weights.length);
          }
          return Placement.product(placements, List.of(points));
        },
        symmetry);
  }

  /** Returns a combination of sums, whose symmetry is that of the first. */
  static PointSum combination(List<PointSum> parts, double[] shares) {
    int[] ends = parts.stream().mapToInt(part -> part.weights.length).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    double[] weights =
        IntStream.range(0, shares.length)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(parts.get(i).weights).map(w -> shares[i] * w))
            .toArray();
    return lazy(
        weights,
        index -> {
          int found = Arrays.binarySearch(ends, index);
          int part = found < 0 ? -found - 1 : found + 1;
          return parts.get(part).points.get(index - (part == 0 ? 0 : ends[part - 1]));
        },
        parts.get(0).symmetry);
  }

  /** Returns g times this times g^dagger. */
  PointSum after(Clifford g) {
    Clifford inverse = g.inverse();
    return lazy(
        weights,
        i -> points.get(i).after(g),
        symmetry.stream()
            .map(
                h -> {
                  UnaryOperator<List<PauliValue>> conjugated =
                      images -> images.stream().map(h::apply).map(g::apply).toList();
                  return new Clifford(
                      conjugated.apply(inverse.zImages()), conjugated.apply(inverse.xImages()));
                })
            .toList());
  }

  /** Writes each mixed stabilizer state as a mean of pure ones. */
  PointSum pure() {
    Qudits qudits = points.get(0).qudits();
    Lines lines = Lines.of(qudits);
    List<PointSum> parts =
        points.stream()
            .map(
                point -> {
                  List<PackedPoint> states = PackedPoint.of(point).stabilizerStates(lines);
                  return lazy(
                      states.stream().mapToDouble(state -> 1.0 / states.size()).toArray(),
                      j -> states.get(j).toPoint(lines),
                      symmetry);
                })
            .toList();
    return combination(parts, weights);
  }

  static void checkSize(long terms) {
    if (terms > MAX_TERMS) {
      throw BadInputException.of(
          "the expansion has %,d terms, over the limit of %,d that are listed", terms, MAX_TERMS);
    }
  }
}
