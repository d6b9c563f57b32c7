package org.cncphase.structure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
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
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Placement;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.PackedTerm;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Projection;
import org.cncphase.symmetry.Orbits;
import org.jspecify.annotations.Nullable;

/** Weights on points. The points of a long sum are built only when they are read. Immutable. */
public final class PointSum {
  private static final long MAX_TERMS = 1 << 22;

  private final List<PhasePoint> points;
  private final double[] weights;
  private final List<Clifford> symmetry;

  // The weight of each Wigner point, if the points are built from these on demand.
  private double @Nullable [] wigner;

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
    return of(terms, expansion.symmetry(), Lines.of(qudits));
  }

  private static PointSum of(List<PackedTerm> terms, List<Clifford> symmetry, Lines lines) {
    return new PointSum(
        terms.stream().map(term -> term.point().toPoint(lines)).toList(),
        terms.stream().mapToDouble(PackedTerm::weight).toArray(),
        symmetry);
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

  /** Takes ownership of the weights of all Wigner points, of which there can be half a million. */
  public static PointSum ofWigner(Qudits qudits, double[] values) {
    Arrays.setAll(values, u -> Math.abs(values[u]) > PackedTerm.NEGLIGIBLE ? values[u] : 0);
    PointSum sum = lazy(values, u -> LinearPoint.wigner(PauliLabel.ofIndex(qudits, u)), List.of());
    sum.wigner = values;
    return sum;
  }

  /** Returns the mixture of Wigner points that is nearest to an operator in the Frobenius norm. */
  public static PointSum nearestWigner(PauliCoefficients operator) {
    double[] values = WignerFunction.of(operator).values();
    double cut = Projection.cutToSumOne(values);
    Arrays.setAll(values, u -> Math.max(0, values[u] - cut));
    return ofWigner(operator.qudits(), values);
  }

  /** Returns the system. */
  public Qudits qudits() {
    return points.get(0).qudits();
  }

  /**
   * Returns the index of the first point that fails a test, or -1. All Wigner points fare alike.
   */
  public int firstNot(Predicate<PhasePoint> test) {
    return Iterables.indexOf(
        wigner == null ? points : points.subList(0, 1), point -> !test.test(point));
  }

  /** Returns the sum of the weights, which is the trace of the operator. */
  public double trace() {
    return Arrays.stream(weights).sum();
  }

  /** Returns whether it is held as a Wigner function, whose operator one transform gives. */
  public boolean isWignerFunction() {
    return wigner != null;
  }

  /** Returns whether no weight is negative. */
  public boolean isNonnegative() {
    return Arrays.stream(weights).allMatch(weight -> weight >= 0);
  }

  /** Drops the negative weights and normalises the rest. */
  public PointSum positivePart() {
    double total = Arrays.stream(weights).filter(w -> w > 0).sum();
    UnaryOperator<double[]> kept =
        all -> Arrays.stream(all).map(w -> Math.max(0, w) / total).toArray();
    return wigner != null
        ? ofWigner(qudits(), kept.apply(wigner))
        : lazy(kept.apply(weights), points::get, symmetry);
  }

  /** Returns the operator. */
  public PauliCoefficients coefficients() {
    return PauliCoefficients.ofProbabilities(qudits(), trace(), probabilities());
  }

  /** Returns the operator's outcome probabilities, by event. */
  public double[] probabilities() {
    if (wigner != null) {
      return WignerFunction.operator(qudits(), wigner).probabilities();
    }
    Lines lines = Lines.of(qudits());
    int d = lines.d();
    double[] certain = new double[lines.eventCount()];
    for (int i = 0; i < weights.length; i++) {
      for (int event : PackedPoint.of(points.get(i)).events(lines)) {
        certain[event] += weights[i];
      }
    }
    double total = trace();
    for (int first = 0; first < certain.length; first += d) {
      double uniform = (total - Arrays.stream(certain, first, first + d).sum()) / d;
      for (int e = first; e < first + d; e++) {
        certain[e] += uniform;
      }
    }
    return symmetry.isEmpty() ? certain : Orbits.of(lines, symmetry).average(certain);
  }

  /** Returns the terms as the solver holds them. */
  public Expansion packed(String solver) {
    return new Expansion(
        IntStream.range(0, weights.length)
            .mapToObj(i -> new PackedTerm(PackedPoint.of(points.get(i)), weights[i]))
            .toList(),
        symmetry,
        solver);
  }

  /**
   * Returns the same operator with every orbit listed, unless that takes more than so many terms.
   */
  public Optional<PointSum> listed(int limit) {
    if (symmetry.isEmpty()) {
      return Optional.of(this);
    }
    Lines lines = Lines.of(qudits());
    List<int[]> generators = symmetry.stream().map(g -> Orbits.permutation(lines, g)).toList();
    List<PackedTerm> all = new ArrayList<>();
    for (PackedTerm term : packed("").terms()) {
      List<PackedPoint> orbit = new ArrayList<>(List.of(term.point()));
      Set<ImmutableIntArray> seen = new HashSet<>(Set.of(term.point().key(lines)));
      for (int i = 0; i < orbit.size(); i++) {
        for (int[] generator : generators) {
          PackedPoint image = orbit.get(i).map(event -> generator[event]);
          if (seen.add(image.key(lines))) {
            orbit.add(image);
          }
        }
        if (all.size() + orbit.size() > limit) {
          return Optional.empty();
        }
      }
      orbit.forEach(point -> all.add(new PackedTerm(point, term.weight() / orbit.size())));
    }
    return Optional.of(of(all, List.of(), lines));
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

  /** Returns the sum of the moduli of the weights. */
  public double norm() {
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
    Function<Clifford, Clifford> conjugated =
        h ->
            new Clifford(
                inverse.zImages().stream().map(h::apply).map(g::apply).toList(),
                inverse.xImages().stream().map(h::apply).map(g::apply).toList());
    return lazy(weights, i -> points.get(i).after(g), symmetry.stream().map(conjugated).toList());
  }

  /** Writes each mixed stabilizer state as a mean of pure ones. */
  PointSum pure() {
    Lines lines = Lines.of(qudits());
    List<PointSum> parts = new ArrayList<>();
    for (PhasePoint point : points) {
      List<PackedPoint> states = PackedPoint.of(point).stabilizerStates(lines);
      double[] shares = states.stream().mapToDouble(state -> 1.0 / states.size()).toArray();
      parts.add(lazy(shares, j -> states.get(j).toPoint(lines), symmetry));
    }
    return combination(parts, weights);
  }

  static void checkSize(long terms) {
    if (terms > MAX_TERMS) {
      throw BadInputException.of(
          "the expansion has %,d terms, over the limit of %,d that are listed", terms, MAX_TERMS);
    }
  }

  /** Returns the most by which an outcome probability differs from that of a state. */
  public double worstProbability(PauliCoefficients state) {
    double[] rebuilt = probabilities();
    double[] wanted = state.probabilities();
    return IntStream.range(0, wanted.length)
        .mapToDouble(e -> Math.abs(rebuilt[e] - wanted[e]))
        .reduce(0, Math::max);
  }
}
