package org.cncphase.analysis;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.MatrixBounder;

/** Gathers the problems of one model's claims, in words, and checks those that need no search. */
final class Claims {
  // Larger numbers could not be worked with.
  private static final double MAX_WITNESS = 1e6;
  static final double MAX_NORM = 1e100;

  private final Rule rule;
  private final Model model;
  private final List<String> problems = new ArrayList<>();

  Claims(Rule rule, Model model) {
    this.rule = rule;
    this.model = model;
  }

  /**
   * Checks a verdict that has just been drawn. The solver has searched every point against its
   * witness, so this checks the rest, unless the terms are too many to build.
   */
  static void checkOwn(DensityMatrix state, Model model, Verdict verdict, Rule rule) {
    if (verdict.decomposition().terms().size() <= Decomposition.MAX_LISTED_TERMS
        || MatrixBounder.hasProgram(state.qudits())) {
      Claims claims = new Claims(rule, model);
      claims.checkFigures(state, verdict);
      checkState(
          claims.problems.isEmpty(), "the verdict failed its own check: %s", claims.problems);
    }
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

  /**
   * Returns whether terms and a witness have the state's size, and numbers that can be worked with.
   */
  boolean fit(Qudits qudits, Decomposition terms, ComplexMatrix witness) {
    return expect(
        terms.qudits().equals(qudits)
            && witness.size() == qudits.dimension()
            && witness.distance(witness.times(0)) < MAX_WITNESS
            && terms.oneNorm() < MAX_NORM,
        "the terms or the witness do not fit %s",
        qudits);
  }

  /**
   * Checks that the figures are those of the terms and the witness; returns false if those do not
   * fit.
   */
  boolean checkFigures(DensityMatrix state, Verdict verdict) {
    Decomposition terms = verdict.decomposition();
    ComplexMatrix witness = verdict.witness().operator();
    if (!fit(state.qudits(), terms, witness)) {
      return false;
    }
    int foreign = terms.sum().firstNot(model::contains);
    expect(foreign < 0, "term %d is not a point of this model", foreign);
    boolean inside = verdict instanceof Verdict.Inside;
    // A wide tolerance excuses a distribution, but an upper bound needs an exact expansion.
    double error = terms.sum().worstProbability(state.coefficients());
    expect(
        error <= (inside ? rule.allowedError(state.uncertainty()) : exactly()),
        "the terms do not rebuild the state: a probability is off by %.3g",
        error);
    expect(
        Math.abs(terms.totalWeight() - 1)
            <= Doubles.constrainToRange(
                rule.tolerance(state.uncertainty()), Rule.ROUNDING, Rule.FIGURES),
        "the weights sum to %.10g, not 1",
        terms.totalWeight());
    if (inside) {
      expect(terms.isNonnegative(), "the verdict is inside, but a weight is negative");
      return true;
    }
    Bounds bounds = verdict.robustness();
    double value = witness.traceOfProduct(state.matrix());
    expect(
        agree(terms.oneNorm(), bounds.upper()),
        "the terms have 1-norm %.10g, not the stated %.10g",
        terms.oneNorm(),
        bounds.upper());
    expect(witness.distance(witness.adjoint()) <= Rule.ROUNDING, "the witness is not Hermitian");
    // Every state has the bound 1, whatever its witness gives.
    expect(
        agree(value, bounds.lower()) || agree(Math.max(1, value), bounds.lower()),
        "the witness gives %.10g, not the stated %.10g",
        value,
        bounds.lower());
    expect(
        !(verdict instanceof Verdict.Outside)
            || Math.min(value, bounds.lower()) > 1 + rule.margin() * (1 - Rule.FIGURES),
        "the verdict is outside, but the lower bound is not above 1 + tolerance");
    return true;
  }

  private double exactly() {
    return Math.min(rule.margin(), Analyser.DEFAULT_TOLERANCE);
  }

  /** The slack goes by the figure that was computed, never by one that the file states. */
  private boolean agree(double computed, double stated) {
    return Math.abs(computed - stated) <= exactly() * Math.max(1, computed);
  }
}
