package org.cncphase.structure;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  static Sum expand(PauliCoefficients state) {
    Qudits qudits = state.qudits();
    int size = qudits.dimension();
    List<List<PauliLabel>> classes = classes(qudits);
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
    return Sum.lazy(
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
   * Returns generators of each class. Besides that of Z, a class is (H x, x) for the Hankel matrix
   * H of a stretch of a shift-register sequence of full period, or for H = 0. Any two such H differ
   * by an invertible matrix, since they multiply as the field of d^n elements does.
   */
  private static List<List<PauliLabel>> classes(Qudits qudits) {
    int n = qudits.n();
    int[] sequence =
        IntStream.range(1, qudits.dimension())
            .mapToObj(taps -> sequence(qudits, taps))
            .filter(s -> s.length > 0)
            .findFirst()
            .orElseThrow();
    List<List<PauliLabel>> classes = new ArrayList<>();
    for (int x = 0; x < 2; x++) {
      int kind = x;
      classes.add(
          IntStream.range(0, n)
              .mapToObj(k -> PauliLabel.single(qudits, k, 1 - kind, kind))
              .toList());
    }
    for (int start = 0; start < qudits.dimension() - 1; start++) {
      int first = start;
      classes.add(
          IntStream.range(0, n)
              .mapToObj(
                  k ->
                      PauliLabel.of(
                              qudits.d(),
                              Arrays.copyOfRange(sequence, first + k, first + k + n),
                              new int[n])
                          .plus(PauliLabel.single(qudits, k, 0, 1)))
              .toList());
    }
    return classes;
  }

  /** Returns the sequence of a recurrence, whose taps are digits, if its period is d^n - 1. */
  private static int[] sequence(Qudits qudits, int taps) {
    int n = qudits.n();
    int period = qudits.dimension() - 1;
    int[] sequence = new int[period + 2 * n];
    sequence[0] = 1;
    for (int i = 1; i + n <= sequence.length; i++) {
      for (int k = 0, rest = taps; k < n; k++, rest /= qudits.d()) {
        sequence[i + n - 1] =
            (sequence[i + n - 1] + rest % qudits.d() * sequence[i - 1 + k]) % qudits.d();
      }
      if (i <= period && Arrays.equals(sequence, 0, n, sequence, i, i + n) != (i == period)) {
        return new int[0];
      }
    }
    return sequence;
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
