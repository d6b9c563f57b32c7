package org.cncphase.simulation.input;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Term;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.MutablePoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;
import org.jspecify.annotations.Nullable;

/** A decomposition on some of a circuit's qudits, ready to be sampled. */
public final class InputBlock {
  /** The qudits, counted through all the inputs and then the magic states. */
  public final int[] qudits;

  public final Points points;

  InputBlock(int[] qudits, Points points) {
    this.qudits = qudits;
    this.points = points;
  }

  /** The terms of a decomposition, which the blocks of equal states share. */
  public static final class Points {
    private final Decomposition decomposition;
    private final boolean signed;
    private final double[] cumulative;
    private final boolean[] negative;
    private final AtomicReferenceArray<@Nullable MutablePoint> prepared;
    private final AtomicReferenceArray<@Nullable Pauli> labels;

    private final @Nullable Twirl twirl;

    Points(Decomposition orbits) {
      this(orbits.expand(), null);
    }

    private Points(Decomposition terms, @Nullable Twirl twirl) {
      decomposition = terms;
      this.twirl = twirl;
      signed = !decomposition.isNonnegative();
      ImmutableDoubleArray weights = decomposition.weights();
      cumulative = new double[weights.length()];
      negative = new boolean[cumulative.length];
      for (int i = 0; i < cumulative.length; i++) {
        cumulative[i] = (i == 0 ? 0 : cumulative[i - 1]) + Math.abs(weights.get(i));
        negative[i] = weights.get(i) < 0;
      }
      prepared = new AtomicReferenceArray<>(cumulative.length);
      labels = new AtomicReferenceArray<>(cumulative.length);
    }

    /** Takes a block of a plan. The orbits of copies are drawn from without being listed. */
    static Points of(Upper upper) {
      PointSum sum = upper.copies().map(PointSum::of).orElseGet(upper.sum());
      List<PhasePoint> points = sum.points();
      double[] weights = sum.weights();
      // The negative weights of a distribution are what the solver left of zeros.
      boolean distribution = upper.norm() <= 1 + 2 * Analyser.DEFAULT_TOLERANCE;
      List<Term> terms =
          IntStream.range(0, weights.length)
              .filter(i -> !distribution || weights[i] > 0)
              .mapToObj(i -> new Term(weights[i], points.get(i)))
              .toList();
      return upper
          .copies()
          .map(
              copies ->
                  new Points(
                      Decomposition.ofOrbits(terms, List.of()),
                      new Twirl(copies.qudits(), copies.local())))
          .orElseGet(() -> new Points(Decomposition.ofOrbits(terms, sum.symmetry())));
    }

    /** Draws a term with probability proportional to the modulus of its weight. */
    public int draw(RandomGenerator random) {
      int found =
          Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
      return Math.min(found < 0 ? -found - 1 : found + 1, cumulative.length - 1);
    }

    /** Returns the 1-norm: exactly 1 for a distribution. */
    double norm() {
      return signed ? cumulative[cumulative.length - 1] : 1;
    }

    public boolean isNegative(int term) {
      return negative[term];
    }

    /** Returns a term's point, or draws one of its orbit. It must not be changed. */
    public MutablePoint point(int term, RandomGenerator random) {
      MutablePoint point = cached(prepared, term, MutablePoint::copyOf);
      return twirl == null ? point : twirl.draw(point, random);
    }

    /** Returns u for a term that is the Wigner point A_u. */
    public Pauli wignerLabel(int term) {
      return cached(labels, term, Points::wignerLabel);
    }

    private static Pauli wignerLabel(PhasePoint point) {
      Qudits system = point.qudits();
      int[] qudits = IntStream.range(0, system.n()).toArray();
      IntBinaryOperator value =
          (q, x) -> point.valueOf(PauliLabel.single(system, q, 1 - x, x)).orElseThrow();
      return Pauli.of(
          qudits,
          Arrays.stream(qudits)
              .map(q -> (system.d() - value.applyAsInt(q, 1)) % system.d())
              .toArray(),
          Arrays.stream(qudits).map(q -> value.applyAsInt(q, 0)).toArray());
    }

    private <T> T cached(
        AtomicReferenceArray<@Nullable T> cache, int term, Function<PhasePoint, T> make) {
      T value = cache.get(term);
      if (value == null) {
        value = make.apply(decomposition.terms().get(term).point());
        cache.set(term, value);
      }
      return value;
    }

    /** Returns the generators, if this is one pure stabilizer state. */
    public Optional<List<PauliValue>> stabilizerState() {
      PhasePoint first = decomposition.terms().get(0).point();
      return twirl == null
              && cumulative.length == 1
              && first instanceof Cone cone
              && cone.isStabilizerState()
          ? Optional.of(cone.isotropic())
          : Optional.empty();
    }
  }
}
