package org.cncphase.search;

import java.util.Arrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.symmetry.Orbits;

/**
 * A linear function of points: the constant plus the score of each event that the point is certain
 * of. The scores of each line sum to zero. This is Tr(Y A) for a Hermitian Y.
 */
public final class Scores {
  private final Lines lines;
  private final double constant;
  private final double[] byEvent;

  /** Takes ownership of the array. */
  public Scores(Lines lines, double constant, double[] byEvent) {
    this.lines = lines;
    this.constant = constant;
    this.byEvent = byEvent;
  }

  /** Returns the function A -> Tr(Y A). */
  public static Scores of(ComplexMatrix y) {
    return of(PauliCoefficients.of(y));
  }

  /** Returns the function A -> Tr(Y A), given the coefficients of Y. */
  public static Scores of(PauliCoefficients y) {
    Lines lines = Lines.of(y.qudits());
    double size = y.qudits().dimension();
    double[] byEvent = y.probabilities();
    Arrays.setAll(byEvent, e -> (lines.d() * byEvent[e] - y.re(0)) / size);
    return new Scores(lines, y.re(0) / size, byEvent);
  }

  /** Returns the operator Y. */
  public ComplexMatrix toMatrix() {
    return toCoefficients().toMatrix();
  }

  /** Returns the coefficients of Y. */
  public PauliCoefficients toCoefficients() {
    double size = lines.qudits().dimension();
    double[] probabilities = new double[byEvent.length];
    Arrays.setAll(probabilities, e -> (byEvent[e] + constant) * size / lines.d());
    return PauliCoefficients.ofProbabilities(lines.qudits(), constant * size, probabilities);
  }

  /** Returns the lines of the system. */
  public Lines lines() {
    return lines;
  }

  /** Returns the score of the maximally mixed state. */
  public double constant() {
    return constant;
  }

  /** Returns the score of one event. */
  public double ofEvent(int event) {
    return byEvent[event];
  }

  double[] byEvent() {
    return byEvent;
  }

  /** Returns the score of a point. */
  public double ofPoint(PackedPoint point) {
    double sum = constant;
    for (int event : point.events(lines)) {
      sum += byEvent[event];
    }
    return sum;
  }

  /** Returns the score of each Wigner point, by its label, from one Fourier transform. */
  public double[] ofWignerPoints() {
    // The Wigner function of the operator with "probabilities" f is d^(1-2n) times the sum of f.
    double[] sums =
        WignerFunction.of(PauliCoefficients.ofProbabilities(lines.qudits(), 0, byEvent)).values();
    Arrays.setAll(sums, u -> constant + sums[u] * sums.length / lines.d());
    return sums;
  }

  /** Returns the score of an operator of trace 1 with these outcome probabilities. */
  public double ofProbabilities(double[] probabilities) {
    double sum = constant;
    for (int e = 0; e < byEvent.length; e++) {
      sum += byEvent[e] * probabilities[e];
    }
    return sum;
  }

  /** Returns this function times a number. */
  public Scores times(double factor) {
    return new Scores(
        lines, factor * constant, Arrays.stream(byEvent).map(score -> factor * score).toArray());
  }

  /** Returns the function that lies a share of the way from this one to another. */
  public Scores towards(Scores other, double share) {
    double[] mixed = new double[byEvent.length];
    Arrays.setAll(mixed, e -> (1 - share) * byEvent[e] + share * other.byEvent[e]);
    return new Scores(lines, (1 - share) * constant + share * other.constant, mixed);
  }

  /** Returns the average of this function over a group. */
  public Scores averaged(Orbits orbits) {
    return new Scores(lines, constant, orbits.average(byEvent));
  }

  /** Returns a bound on how much the two functions differ on any point. */
  public double distance(Scores other) {
    double sum = Math.abs(constant - other.constant);
    for (int line = 0; line < lines.count(); line++) {
      double largest = 0;
      for (int e = line * lines.d(); e < (line + 1) * lines.d(); e++) {
        largest = Math.max(largest, Math.abs(byEvent[e] - other.byEvent[e]));
      }
      sum += largest;
    }
    return sum;
  }

  /**
   * Returns the Frobenius norm of Y less its mean: how fast the function can change between states.
   */
  public double slope() {
    return Math.sqrt(
        Arrays.stream(byEvent).map(score -> score * score).sum()
            * lines.qudits().dimension()
            / lines.d());
  }
}
