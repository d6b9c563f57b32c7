package org.cncphase.analysis;

import java.math.BigDecimal;
import java.util.Optional;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Operators;

/** What was found of a state of any size in one model, without the proof. Immutable. */
public final class Finding {
  private final Verdict.Kind verdict;
  private final Bounds robustness;
  private final Bounds logs;
  private final Attribution attribution;
  private final boolean restsOnRounding;

  private Finding(
      Verdict.Kind verdict,
      Bounds robustness,
      Bounds logs,
      Attribution attribution,
      boolean restsOnRounding) {
    this.verdict = verdict;
    this.robustness = robustness;
    this.logs = logs;
    this.attribution = attribution;
    this.restsOnRounding = restsOnRounding;
  }

  /**
   * Returns a verdict with the logarithms of its bounds, and the certificate that they come from.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag.
  @Internal
  public static Finding of(
      Verdict.Kind verdict, Bounds logs, Certificate certificate, Origin origin) {
    boolean inside = verdict == Verdict.Kind.INSIDE;
    Bounds shown = inside ? new Bounds(0, 0) : logs;

    String lower = certificate.floor().kind().title();
    Attribution from =
        new Attribution(certificate.solver(), "", lower, certificate.upperKind().title());
    boolean rests =
        inside
            ? certificate.agrees() || origin.assumptions().contains(Origin.STABILIZER)
            : verdict == Verdict.Kind.OUTSIDE && mayBeRounding(certificate.floor(), origin);
    return of(verdict, shown, from, rests);
  }

  static Finding of(Verdict.Kind verdict, Bounds logs, Attribution from, boolean restsOnRounding) {
    return new Finding(
        verdict,
        new Bounds(Math.exp(logs.lower()), Math.exp(logs.upper())),
        logs,
        from,
        restsOnRounding);
  }

  static Finding of(Verdict verdict, DensityMatrix state) {
    Bounds bounds = verdict.robustness();
    Origin origin = state.origin();
    boolean rests =
        verdict instanceof Verdict.Inside
            ? origin.assumptions().contains(Origin.STABILIZER)
                || (origin.radius() > 0
                    && verdict.decomposition().sum().worstProbability(state.coefficients())
                        > Analyser.DEFAULT_TOLERANCE)
            : verdict instanceof Verdict.Outside
                && mayBeRounding(Views.certificate(verdict, state).floor(), origin);
    Bounds logs = new Bounds(Math.log(Math.max(1, bounds.lower())), Math.log(bounds.upper()));
    return new Finding(verdict.kind(), bounds, logs, verdict.decomposition().attribution(), rests);
  }

  /** Returns whether a bound could fall to 1, if values that were taken as exact are rounded. */
  private static boolean mayBeRounding(Certificate.Floor floor, Origin origin) {
    return origin.doubt() > 0
        && floor
            .witness()
            .map(y -> Math.exp(floor.log()) - origin.doubt() * Operators.slope(y.get()) <= 1)
            .orElse(true);
  }

  /** Returns the verdict. */
  public Verdict.Kind verdict() {
    return verdict;
  }

  /** Returns bounds on the robustness, which are infinite beyond the range of a double. */
  public Bounds robustness() {
    return robustness;
  }

  /** Returns the natural logarithms of those bounds. */
  public Bounds logRobustness() {
    return logs;
  }

  /** Returns the robustness in closed form, if it was derived so. */
  public Optional<String> closedForm() {
    return Optional.of(attribution.closedForm()).filter(text -> !text.isEmpty());
  }

  /**
   * Returns whether the state is inside only to the precision of its rounded numbers, or outside
   * only if its short values are exact.
   */
  public boolean restsOnRounding() {
    return restsOnRounding;
  }

  /** Returns how the bounds came about. */
  @Internal
  public Attribution attribution() {
    return attribution;
  }

  /** Returns whether the bounds agree to a tolerance. */
  @Internal
  public boolean agreeTo(double gap) {
    return Double.isFinite(robustness.upper())
        ? robustness.agreeTo(gap)
        : logs.upper() - logs.lower() <= gap;
  }

  /** Returns the lower or the upper bound as a number of any size. */
  @Internal
  public Number bound(boolean upper) {
    double value = upper ? robustness.upper() : robustness.lower();
    if (Double.isFinite(value)) {
      return value;
    }
    double digits = (upper ? logs.upper() : logs.lower()) / Math.log(10);
    return BigDecimal.valueOf(Math.pow(10, digits - Math.floor(digits)))
        .scaleByPowerOfTen((int) digits);
  }

  @Override
  public String toString() {
    return verdict.key() + ", robustness " + bound(false) + " to " + bound(true);
  }
}
