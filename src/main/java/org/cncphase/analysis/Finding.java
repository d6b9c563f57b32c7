package org.cncphase.analysis;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Optional;
import org.cncphase.base.Internal;
import org.cncphase.state.Factor;
import org.cncphase.state.Origin;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Operators;

/** What was found of a state of any size in one model, without the proof. Immutable. */
public final class Finding {
  private final Verdict.Kind verdict;
  private final Bounds robustness;
  private final Bounds logs;
  private final Attribution attribution;
  private final boolean restsOnRounding;

  /**
   * Takes the verdict that the rule gives, or one that a file states and that is yet to be
   * verified.
   */
  Finding(Verdict.Kind verdict, Certificate certificate, WholeState state) {
    boolean inside = verdict == Verdict.Kind.INSIDE;
    Certificate.Floor floor = certificate.floor();
    this.verdict = verdict;
    robustness = inside ? new Bounds(1, 1) : Bounds.of(certificate.bounds());
    logs = inside ? new Bounds(0, 0) : new Bounds(floor.log(), certificate.logUpper());
    attribution =
        new Attribution(
            certificate.solver(),
            certificate.closedForm(),
            floor.kind().title(),
            certificate.upperKind().title());
    restsOnRounding =
        inside
            ? certificate.agrees()
                || state.factors().stream()
                    .anyMatch(factor -> factor.origin().assumptions().contains(Origin.STABILIZER))
            : verdict == Verdict.Kind.OUTSIDE && mayBeRounding(floor, state);
  }

  /**
   * Returns whether a bound could fall to 1, if values that were taken as exact are rounded. Only
   * the factors that it is of count. A factor's norm moves by at most the root of its rows times
   * the distance.
   */
  private static boolean mayBeRounding(Certificate.Floor floor, WholeState state) {
    BitSet places = new BitSet();
    floor.places().forEach(places::set);
    double doubt = 0;
    double log = floor.log();
    int first = 0;
    for (Factor factor : state.factors()) {
      int end = first + factor.qudits().n();
      double own = places.get(first, end).isEmpty() ? 0 : factor.origin().doubt();
      doubt += (1 - state.noise()) * own;
      log += Math.log(Math.max(0, 1 - own * Math.sqrt(factor.qudits().dimension())));
      first = end;
    }
    return doubt > 0
        && (floor.witness().isEmpty()
            ? log <= 0
            : Math.exp(floor.log()) - doubt * Operators.slope(floor.witness().get().get()) <= 1);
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
