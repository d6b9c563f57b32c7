package org.cncphase.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.base.Internal;

/**
 * A partition of the lines into d^n + 1 commuting classes, whose eigenbases are mutually unbiased.
 */
@Internal
public final class CommutingClasses {
  private CommutingClasses() {}

  /**
   * Returns generators of each class. Besides that of Z, a class is (H x, x) for the Hankel matrix
   * H of a stretch of a shift-register sequence of full period, or for H = 0. Any two such H differ
   * by an invertible matrix, since they multiply as the field of d^n elements does.
   */
  public static List<List<PauliLabel>> of(Qudits qudits) {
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
      List<PauliLabel> generators = new ArrayList<>();
      for (int k = 0; k < n; k++) {
        int[] z = Arrays.copyOfRange(sequence, first + k, first + k + n);
        generators.add(
            PauliLabel.of(qudits.d(), z, new int[n]).plus(PauliLabel.single(qudits, k, 0, 1)));
      }
      classes.add(generators);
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
}
