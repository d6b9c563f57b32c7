package org.cncphase.structure;

import com.google.common.math.IntMath;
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
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Cone;
import org.cncphase.solver.PackedTerm;
import org.cncphase.state.PauliCoefficients;

/**
 * An expansion of any state in stabilizer states. The lines fall into d^n + 1 commuting classes,
 * whose eigenbases are mutually unbiased. With p the probabilities in those bases, rho is the sum
 * of (p - c) times the projector, for any numbers c, one for each basis, that sum to 1.
 */
final class UnbiasedBases {
  private UnbiasedBases() {}

  static PointSum expand(PauliCoefficients state) {
    Qudits qudits = state.qudits();
    int size = qudits.dimension();
    List<List<PauliLabel>> classes = CommutingClasses.of(qudits);
    double[][] probabilities =
        classes.stream()
            .map(generators -> probabilities(state, generators))
            .toArray(double[][]::new);
    double[] shifts = shifts(probabilities);
    double[] weights =
        IntStream.range(0, (size + 1) * size)
            .mapToDouble(i -> probabilities[i / size][i % size] - shifts[i / size])
            .map(w -> Math.abs(w) > PackedTerm.NEGLIGIBLE ? w : 0)
            .toArray();
    return PointSum.lazy(
        weights,
        i ->
            new Cone(
                qudits,
                IntStream.range(0, qudits.n())
                    .mapToObj(
                        k ->
                            new PauliValue(
                                classes.get(i / size).get(k),
                                i % size / IntMath.pow(qudits.d(), k) % qudits.d()))
                    .toList(),
                List.of()),
        List.of());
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
