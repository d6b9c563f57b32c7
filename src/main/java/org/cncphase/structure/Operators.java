package org.cncphase.structure;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.PauliCoefficients;

/** Tensor products and partial traces of operators, in their Pauli coefficients. */
public final class Operators {
  /** Coefficients up to this are rounding errors. */
  static final double ZERO = 2e-13;

  private Operators() {}

  /** Returns, for each label of some qudits, the same label on the whole system. */
  static int[] labels(Qudits whole, int[] places) {
    int[] halves = {0};
    for (int place : places) {
      int unit = IntMath.pow(whole.d(), whole.n() - 1 - place);
      halves =
          Arrays.stream(halves)
              .flatMap(half -> IntStream.range(0, whole.d()).map(digit -> half + digit * unit))
              .toArray();
    }
    int size = whole.dimension();
    int[] x = halves;
    return Arrays.stream(halves)
        .flatMap(z -> Arrays.stream(x).map(half -> z * size + half))
        .toArray();
  }

  /** Returns the operator on some qudits, in that order, with the others traced out. */
  static PauliCoefficients marginal(PauliCoefficients whole, int[] places) {
    int[] labels = labels(whole.qudits(), places);
    return PauliCoefficients.copyOf(
        new Qudits(whole.qudits().d(), places.length),
        Arrays.stream(labels).mapToDouble(whole::re).toArray(),
        Arrays.stream(labels).mapToDouble(whole::im).toArray());
  }

  /** Returns an operator at some places, times the identity on the other qudits. */
  static PauliCoefficients padded(PauliCoefficients part, Qudits whole, int[] places) {
    double[] re = new double[whole.labelCount()];
    double[] im = new double[re.length];
    int[] labels = labels(whole, places);
    double trace = (double) whole.dimension() / part.qudits().dimension();
    for (int a = 0; a < labels.length; a++) {
      re[labels[a]] = trace * part.re(a);
      im[labels[a]] = trace * part.im(a);
    }
    return PauliCoefficients.copyOf(whole, re, im);
  }

  static PauliCoefficients tensor(PauliCoefficients left, PauliCoefficients right) {
    int n = left.qudits().n();
    Qudits whole = new Qudits(left.qudits().d(), n + right.qudits().n());
    int[] first = labels(whole, IntStream.range(0, n).toArray());
    int[] second = labels(whole, IntStream.range(n, whole.n()).toArray());
    double[] re = new double[whole.labelCount()];
    double[] im = new double[re.length];
    for (int a = 0; a < first.length; a++) {
      for (int b = 0; b < second.length; b++) {
        re[first[a] + second[b]] = left.re(a) * right.re(b) - left.im(a) * right.im(b);
        im[first[a] + second[b]] = left.re(a) * right.im(b) + left.im(a) * right.re(b);
      }
    }
    return PauliCoefficients.copyOf(whole, re, im);
  }

  /** Returns whether a state is the product of its marginals on some qudits and on the others. */
  static boolean splits(PauliCoefficients state, int[] places) {
    int[] first = labels(state.qudits(), places);
    int[] second = labels(state.qudits(), others(state.qudits().n(), places));
    for (int a : first) {
      for (int b : second) {
        double re =
            state.re(a) * state.re(b) - state.im(a) * state.im(b) - state.re(a + b) * state.re(0);
        double im =
            state.re(a) * state.im(b) + state.im(a) * state.re(b) - state.im(a + b) * state.re(0);
        if (Math.abs(re) + Math.abs(im) > ZERO) {
          return false;
        }
      }
    }
    return true;
  }

  static int[] others(int n, int[] places) {
    return IntStream.range(0, n).filter(q -> !Ints.contains(places, q)).toArray();
  }

  /** Returns the operator with its trace and its traceless part each multiplied by a number. */
  static PauliCoefficients scaled(PauliCoefficients operator, double trace, double rest) {
    int count = operator.qudits().labelCount();
    return PauliCoefficients.copyOf(
        operator.qudits(),
        IntStream.range(0, count)
            .mapToDouble(a -> (a == 0 ? trace : rest) * operator.re(a))
            .toArray(),
        IntStream.range(0, count).mapToDouble(a -> rest * operator.im(a)).toArray());
  }

  static PauliCoefficients normalised(PauliCoefficients operator) {
    return scaled(operator, 1 / operator.re(0), 1 / operator.re(0));
  }

  /** Returns Tr(Y rho) for Hermitian operators. */
  static double overlap(PauliCoefficients y, PauliCoefficients rho) {
    return IntStream.range(0, y.qudits().labelCount())
            .mapToDouble(a -> y.re(a) * rho.re(a) + y.im(a) * rho.im(a))
            .sum()
        / y.qudits().dimension();
  }

  /** Returns the Frobenius norm of the traceless part. */
  public static double slope(PauliCoefficients y) {
    return Math.sqrt(Math.max(0, overlap(y, y) - y.re(0) * y.re(0) / y.qudits().dimension()));
  }

  static double modulus(PauliCoefficients operator, int a) {
    return Math.sqrt(operator.re(a) * operator.re(a) + operator.im(a) * operator.im(a));
  }
}
