package org.cncphase.analysis;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.check.Fit;
import org.cncphase.state.DensityMatrix;

/** Compares what a verdict claims with its certificate, and gathers the problems in words. */
final class Claims {
  private static final double ROUNDING = 1e-9;

  private final Rule rule;
  private final DensityMatrix state;
  private final Model model;
  private final List<String> problems = new ArrayList<>();

  Claims(Rule rule, Model model) {
    this.rule = rule;
    this.model = model;
    state = rule.state();
  }

  List<String> problems() {
    return problems;
  }

  /** Records a problem unless the claim holds, and returns whether it does. */
  @FormatMethod
  boolean expect(boolean holds, String format, Object... arguments) {
    if (!holds) {
      problems.add(model.key() + ": " + String.format(Locale.ROOT, format, arguments));
    }
    return holds;
  }

  /** Returns whether the certificate has the state's size, and numbers that can be worked with. */
  boolean fit(Decomposition terms, ComplexMatrix witness) {
    return expect(
        terms.qudits().equals(state.qudits())
            && witness.size() == state.matrix().size()
            && witness.distance(witness.times(0)) < 1e6
            && terms.oneNorm() < 1e100,
        "the terms or the witness do not fit %s",
        state.qudits());
  }

  /** Checks all that needs no search: that the figures are those of the terms and the witness. */
  void checkFigures(Verdict verdict) {
    Decomposition terms = verdict.decomposition();
    int foreign = terms.firstOutside(model);
    expect(foreign < 0, "term %d is not a point of this model", foreign);
    boolean inside = verdict instanceof Verdict.Inside;
    // A wide tolerance excuses a distribution, but an upper bound needs an exact expansion.
    double allowed =
        inside ? rule.allowedError() : Math.min(rule.tolerance(), Analyser.DEFAULT_TOLERANCE);
    double error = terms.worstProbability(state);
    expect(
        error <= allowed,
        "the terms do not rebuild the state: a probability is off by %.3g",
        error);
    expect(
        Math.abs(terms.totalWeight() - 1) <= Math.max(ROUNDING, Math.min(rule.tolerance(), 1e-6)),
        "the weights sum to %.10g, not 1",
        terms.totalWeight());
    if (inside) {
      expect(terms.isNonnegative(), "the verdict is inside, but a weight is negative");
      return;
    }
    Bounds bounds = verdict.robustness();
    ComplexMatrix witness = verdict.witness().operator();
    double value = witness.traceOfProduct(state.matrix());
    expect(
        agree(terms.oneNorm(), bounds.upper()),
        "the terms have 1-norm %.10g, not the stated %.10g",
        terms.oneNorm(),
        bounds.upper());
    expect(witness.distance(witness.adjoint()) <= ROUNDING, "the witness is not Hermitian");
    expect(
        agree(value, bounds.lower()),
        "the witness gives %.10g, not the stated %.10g",
        value,
        bounds.lower());
    expect(
        !(verdict instanceof Verdict.Outside)
            || Math.min(value, bounds.lower()) > 1 + rule.tolerance(),
        "the verdict is outside, but the lower bound is not above 1 + tolerance");
  }

  /** The slack goes by the figure that was computed, never by one that the file states. */
  private boolean agree(double computed, double stated) {
    return Math.abs(computed - stated)
        <= Math.min(rule.tolerance(), Analyser.DEFAULT_TOLERANCE) * Math.max(1, computed);
  }

  /** Returns whether a distribution with this fit shows the state to be inside. */
  boolean holdInside(Fit fit, Decomposition distribution) {
    return fit.upper() <= mostInside() || rule.agreesWith(distribution.toMatrix());
  }

  /** Returns the largest robustness that counts as inside. */
  double mostInside() {
    return 1 + 2 * rule.margin() + ROUNDING;
  }
}
