package org.cncphase.solver;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cncphase.algebra.CommutingClasses;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.lp.Kernels;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;

/**
 * An expansion of any operator in stabilizer states. The lines fall into d^n + 1 commuting classes,
 * whose eigenbases are mutually unbiased. With p the probabilities in those bases, the operator is
 * the sum of (p - c) times the projector, for any numbers c, one for each basis, that sum to its
 * trace.
 */
public final class UnbiasedBases {
  private final Lines lines;
  private final int size;
  private final List<List<PauliLabel>> classes;
  private final double[][] probabilities;

  /** Measures an operator in each basis. */
  public UnbiasedBases(PauliCoefficients operator) {
    lines = Lines.of(operator.qudits());
    size = operator.qudits().dimension();
    classes = CommutingClasses.of(operator.qudits());
    probabilities =
        classes.stream()
            .map(generators -> probabilities(operator, generators))
            .toArray(double[][]::new);
  }

  /**
   * Returns the weight of each {@link #state} in the expansion of a state that has the least
   * 1-norm.
   */
  public double[] weights() {
    return weights(shifts(probabilities));
  }

  private double[] weights(double[] shifts) {
    return IntStream.range(0, (size + 1) * size)
        .mapToDouble(i -> probabilities[i / size][i % size] - shifts[i / size])
        .toArray();
  }

  /** Returns one of the states of the bases. */
  public PackedPoint state(int index) {
    int[] events = new int[lines.qudits().n()];
    for (int k = 0, rest = index % size; k < events.length; k++, rest /= lines.d()) {
      events[k] = lines.event(classes.get(index / size).get(k).index(), rest);
    }
    return PackedPoint.cone(events, new int[0]);
  }

  /**
   * Returns terms that add up to a vector over the rows of a {@link PointMatrix}. Without {@code
   * signed} they are nonnegative, and the trace is free. For a residual with random signs they cost
   * about sqrt(d^n) times less than terms on single lines, and never more.
   */
  static List<PackedTerm> expand(Qudits qudits, double[] vector, boolean signed) {
    double trace = vector[vector.length - 1];
    UnbiasedBases bases =
        new UnbiasedBases(PauliCoefficients.ofProbabilities(qudits, trace, vector));
    double[] weights =
        bases.weights(
            Arrays.stream(bases.probabilities)
                .mapToDouble(p -> signed ? trace / (p.length + 1) : Doubles.min(p))
                .toArray());
    return IntStream.range(0, weights.length)
        .filter(i -> weights[i] != 0)
        .mapToObj(i -> new PackedTerm(bases.state(i), weights[i]))
        .toList();
  }

  /** Returns terms with the same sum, averaged over the group. */
  static List<PackedTerm> rewrite(List<PackedTerm> terms, Orbits orbits) {
    PointMatrix matrix =
        new PointMatrix(
            terms.stream().map(term -> new PointMatrix.Listed(term.point(), orbits)).toList(),
            orbits,
            true,
            1);
    double[] x = terms.stream().mapToDouble(PackedTerm::weight).toArray();
    Kernels.divide(x, x, matrix.costs());
    return expand(orbits.lines().qudits(), matrix.times(x), true);
  }

  /**
   * Returns the probability of each list of outcomes, whose k-th digit from the lowest is generator
   * k's.
   */
  private static double[] probabilities(PauliCoefficients state, List<PauliLabel> generators) {
    Lines lines = Lines.of(state.qudits());
    int size = state.qudits().dimension();
    int[] members = new int[size];
    double[] signs = new double[size];
    signs[0] = 1.0 / size;
    for (int k = 0, spanned = 1; k < generators.size(); k++, spanned *= lines.d()) {
      int a = generators.get(k).index();
      for (int i = 0; i < spanned * (lines.d() - 1); i++) {
        members[spanned + i] = lines.plus(members[i], a);
        signs[spanned + i] = signs[i] * (1 - 2 * lines.beta(members[i], a));
      }
    }
    double[] re =
        IntStream.range(0, size).mapToDouble(i -> signs[i] * state.re(members[i])).toArray();
    new Fourier(lines.d(), -1)
        .transformInPlace(
            re,
            IntStream.range(0, size).mapToDouble(i -> signs[i] * state.im(members[i])).toArray());
    return re;
  }

  /** The 1-norm is least if every basis has equally many negative weights. */
  private static double[] shifts(double[][] probabilities) {
    double[][] sorted =
        Arrays.stream(probabilities)
            .map(
                p ->
                    DoubleStream.concat(
                            DoubleStream.of(Math.min(0, Doubles.min(p))), Arrays.stream(p).sorted())
                        .toArray())
            .toArray(double[][]::new);
    IntToDoubleFunction total = rank -> Arrays.stream(sorted).mapToDouble(p -> p[rank]).sum();
    int rank =
        IntStream.range(1, sorted[0].length)
            .filter(r -> total.applyAsDouble(r) >= 1)
            .findFirst()
            .orElseThrow();
    // All bases but one end on a probability, which leaves one term fewer in each.
    double rest = 1 - total.applyAsDouble(rank - 1);
    double[] shifts = new double[sorted.length];
    for (int b = 0; b < shifts.length; b++) {
      double step = Math.min(rest, sorted[b][rank] - sorted[b][rank - 1]);
      shifts[b] = sorted[b][rank - 1] + step;
      rest -= step;
    }
    return shifts;
  }
}
