package org.cncphase.phasespace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.cncphase.base.Internal;
import org.cncphase.state.PauliCoefficients;

/** Tells whether an operator is a CNC point. */
public final class PointRecognizer {
  private PointRecognizer() {}

  /**
   * Returns the point whose Pauli coefficients are these, each to the tolerance, if there is one.
   */
  public static Optional<PhasePoint> recognize(PauliCoefficients coefficients, double tolerance) {
    Qudits qudits = coefficients.qudits();
    int d = qudits.d();
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    List<PauliValue> members = new ArrayList<>();
    for (int a = 0; a < qudits.labelCount(); a++) {
      double re = coefficients.re(a);
      double im = coefficients.im(a);
      if (Math.hypot(re, im) > tolerance || a == 0) {
        int value = a == 0 ? 0 : nearestValue(re, im, d);
        if (!(Math.hypot(re - cos[value], im - sin[value]) <= tolerance)) {
          return Optional.empty();
        }
        members.add(new PauliValue(PauliLabel.ofIndex(qudits, a), value));
      }
    }
    return new Closure(qudits, members)
        .point()
        .filter(point -> point.size().equals(BigInteger.valueOf(members.size())))
        .filter(point -> new HashSet<>(point.members()).containsAll(members));
  }

  /**
   * Returns a pure stabilizer state within a Frobenius distance of a state, and finds it whenever
   * that distance is small. Its generators are the commuting labels of largest coefficient.
   */
  @Internal
  public static Optional<PhasePoint> stabilizerState(PauliCoefficients state, double distance) {
    Qudits qudits = state.qudits();
    int d = qudits.d();
    List<PauliValue> generators = new ArrayList<>();
    Subspace span = Subspace.span(qudits, List.of());
    IntToDoubleFunction modulus =
        a -> Math.sqrt(state.re(a) * state.re(a) + state.im(a) * state.im(a));
    for (int a :
        IntStream.range(1, qudits.labelCount())
            .filter(a -> modulus.applyAsDouble(a) > 0.5)
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -modulus.applyAsDouble(a)))
            .toList()) {
      PauliLabel label = PauliLabel.ofIndex(qudits, a);
      if (span.commutesWith(label)) {
        span =
            Spans.extend(
                span, generators, new PauliValue(label, nearestValue(state.re(a), state.im(a), d)));
      }
    }
    if (generators.size() < qudits.n()) {
      return Optional.empty();
    }
    PhasePoint point = new Cone(qudits, generators, List.of());
    return Optional.of(point).filter(p -> p.coefficients().distance(state) <= distance);
  }

  private static int nearestValue(double re, double im, int d) {
    return Math.floorMod(Math.round(Math.atan2(im, re) * d / (2 * Math.PI)), d);
  }
}
