package org.cncphase.structure;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.phasespace.Points;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.PauliCoefficients;

/**
 * Lower bounds from norms that multiply over tensor factors.
 *
 * <p>For qubits that is D, the sum of |Tr(P rho)| over 2^n: a stabilizer state has 2^n Pauli
 * operators in its set, and a CNC point at most twice that. For odd d it is the Wigner norm, which
 * is 1 for a stabilizer state and at most sqrt(1 + (d - 1) xi) for a cone with xi generators.
 */
public final class Norms {
  /** A Wigner value below this is a rounding error of 0. */
  private static final double NO_SIGN = 1e-16;

  private Norms() {}

  /** Returns the logarithm of the largest norm of a point. */
  public static double logLargest(Points model, int d, int n) {
    if (model != Points.CNC) {
      return 0;
    }
    // There are at most C(2n + d - 2, d - 1) + 1 pairwise non-commuting lines.
    double logLines = CombinatoricsUtils.binomialCoefficientLog(2 * n + d - 2, d - 1);
    // A few qudits have a smaller bound.
    if (d > 2 && n > 1 && Math.pow(d, n) < 1e15) {
      logLines = Math.min(logLines, Math.log(NoncommutingSets.knownBound(new Qudits(d, n)) - 1.0));
    }
    return d == 2 ? Math.log(2) : (logLines + Math.log(d - 1 + d * Math.exp(-logLines))) / 2;
  }

  static Lower.Kind kind(int d) {
    return d == 2 ? Lower.Kind.PAULI_NORM : Lower.Kind.WIGNER_NORM;
  }

  /** Returns, for each set of qudits as a bit mask, the norm D of the marginal, also for odd d. */
  static double[] ofMarginals(PauliCoefficients state) {
    Qudits qudits = state.qudits();
    int size = qudits.dimension();
    int[] masks = new int[size];
    for (int half = 1; half < size; half++) {
      masks[half] = 2 * masks[half / qudits.d()] + (half % qudits.d() > 0 ? 1 : 0);
    }
    double[] sums = new double[1 << qudits.n()];
    for (int a = 0; a < size * size; a++) {
      sums[masks[a / size] | masks[a % size]] += Operators.modulus(state, a);
    }
    for (int bit = 1; bit < sums.length; bit *= 2) {
      for (int mask = 0; mask < sums.length; mask++) {
        sums[mask] += (mask & bit) > 0 ? sums[mask - bit] : 0;
      }
    }
    Arrays.setAll(sums, mask -> sums[mask] / Math.pow(qudits.d(), Integer.bitCount(mask)));
    return sums;
  }

  /** Returns the qudits of a mask, whose highest bit is qudit 0. */
  static int[] places(int mask, int n) {
    return IntStream.range(0, n).filter(q -> ((mask >> (n - 1 - q)) & 1) > 0).toArray();
  }

  /** Returns the norm: for qubits that of the best marginal, and so at least 1. */
  public static double of(PauliCoefficients state) {
    return state.qudits().d() == 2
        ? Doubles.max(ofMarginals(state))
        : WignerFunction.of(state).norm();
  }

  /** Returns the bound, whose witness has the signs of the state. */
  static Lower lower(PauliCoefficients state, Points model) {
    return lower(state, model, false);
  }

  /**
   * If {@code gentle}, the zeros of a Wigner function take its mean sign, which gives the least
   * {@link #slope}.
   */
  static Lower lower(PauliCoefficients state, Points model, boolean gentle) {
    Qudits qudits = state.qudits();
    double scale = Math.exp(-logLargest(model, qudits.d(), qudits.n()));
    return Lower.trivial(qudits)
        .orBetter(
            new Lower(
                scale * of(state),
                kind(qudits.d()),
                () -> Operators.scaled(signs(state, gentle), scale, scale)));
  }

  /** Bounds how fast the norm can fall with the Frobenius distance. */
  static double slope(PauliCoefficients state) {
    return state.qudits().d() == 2
        ? Math.sqrt(state.qudits().dimension())
        : Operators.slope(signs(state, true));
  }

  private static PauliCoefficients signs(PauliCoefficients state, boolean gentle) {
    Qudits qudits = state.qudits();
    if (qudits.d() > 2) {
      double[] signs =
          Arrays.stream(WignerFunction.of(state).values())
              .map(w -> Math.abs(w) > NO_SIGN ? Math.signum(w) : 0)
              .toArray();
      double mean =
          gentle ? Arrays.stream(signs).filter(sign -> sign != 0).average().orElseThrow() : 0;
      Arrays.setAll(signs, u -> (signs[u] == 0 ? mean : signs[u]) / qudits.dimension());
      return WignerFunction.operator(qudits, signs);
    }
    double[] norms = ofMarginals(state);
    int[] places = places(Doubles.indexOf(norms, Doubles.max(norms)), qudits.n());
    double[] re = new double[qudits.labelCount()];
    for (int a : Operators.labels(qudits, places)) {
      re[a] =
          Math.abs(state.re(a)) > Operators.ZERO
              ? Math.signum(state.re(a)) * (1 << (qudits.n() - places.length))
              : 0;
    }
    return PauliCoefficients.copyOf(qudits, re, new double[re.length]);
  }

  /** Bounds the modulus of a witness on every point by the dual norm, with no search. */
  static double ceiling(PauliCoefficients y, Points model) {
    Qudits qudits = y.qudits();
    double largest =
        qudits.d() == 2
            ? IntStream.range(0, qudits.labelCount())
                .mapToDouble(a -> Math.abs(y.re(a)))
                .max()
                .orElseThrow()
            : Arrays.stream(WignerFunction.of(y).values()).map(Math::abs).max().orElseThrow()
                * qudits.dimension();
    return largest * Math.exp(logLargest(model, qudits.d(), qudits.n()));
  }
}
