package org.cncphase.io;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.ProductAnalysis;
import org.cncphase.analysis.Rounded;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.structure.Certificate;

/**
 * The figures of an analysis without its state and its proofs.
 *
 * @param qudits the system
 * @param tolerance the tolerance of the verdicts
 * @param origin the state's radius and assumptions; for a product, the largest radius of any factor
 * @param figures the result of each model
 */
@Internal
public record AnalysisSummary(
    Qudits qudits, double tolerance, Origin origin, Map<Model, Figures> figures) {
  /**
   * The result of one model.
   *
   * @param verdict inside, outside or undecided
   * @param robustness the bounds, which may overflow; for the Wigner model both are the norm
   * @param logs their logarithms
   * @param attribution how they came about
   * @param size the length of the expansion, in words
   * @param rounding how the rounding of the state bears on the verdict
   */
  public record Figures(
      String verdict,
      Bounds robustness,
      Bounds logs,
      Attribution attribution,
      String size,
      Rounded rounding) {
    /** Returns the figures of a plan. */
    public static Figures of(Certificate plan, double tolerance, Origin origin) {
      String verdict = ProductAnalysis.verdict(plan, tolerance);
      Bounds logs =
          verdict.equals("inside")
              ? new Bounds(0, 0)
              : new Bounds(plan.floor().log(), plan.logUpper());
      return new Figures(
          verdict,
          new Bounds(Math.exp(logs.lower()), Math.exp(logs.upper())),
          logs,
          new Attribution(plan.solver(), "", plan.floor().kind().title(), plan.upperKind().title()),
          count(plan.blocks().stream().mapToLong(block -> block.places().size()).sum(), "block"),
          verdict.equals("inside") && origin.assumptions().contains(Origin.STABILIZER)
              ? Rounded.NEEDED
              : verdict.equals("outside") && origin.doubt() > 0
                  ? Rounded.FEARED
                  : Rounded.IMMATERIAL);
    }

    /** Returns whether the bounds agree to a tolerance. */
    public boolean agreeTo(double gap) {
      return Double.isFinite(robustness.upper())
          ? robustness.agreeTo(gap)
          : logs.upper() - logs.lower() <= gap;
    }
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Returns the summary of an analysis. */
  public static AnalysisSummary of(Analysis analysis) {
    DensityMatrix state = analysis.state();
    Map<Model, Figures> figures = new EnumMap<>(Model.class);
    analysis
        .verdicts()
        .forEach(
            (model, verdict) -> {
              double norm = model == Model.WIGNER ? WignerFunction.of(state).norm() : 0;
              Bounds bounds = model == Model.WIGNER ? new Bounds(norm, norm) : verdict.robustness();
              Decomposition terms = verdict.decomposition();
              figures.put(
                  model,
                  new Figures(
                      verdict.key(),
                      bounds,
                      new Bounds(Math.log(bounds.lower()), Math.log(bounds.upper())),
                      terms.attribution(),
                      count(terms.terms().size(), terms.symmetry().isEmpty() ? "point" : "orbit"),
                      Rounded.of(state, verdict)));
            });
    return new AnalysisSummary(state.qudits(), analysis.tolerance(), state.origin(), figures);
  }

  /** Returns the summary of an analysis of a product. */
  public static AnalysisSummary of(ProductAnalysis analysis) {

    return new AnalysisSummary(
        analysis.state().qudits(),
        analysis.tolerance(),
        analysis.state().origin(),
        Maps.immutableEnumMap(
            Maps.transformValues(
                analysis.plans(),
                plan -> Figures.of(plan, analysis.tolerance(), analysis.state().origin()))));
  }

  /** Returns a number that may be beyond a double, given its logarithm too. */
  public static Number number(double value, double log) {
    if (Double.isFinite(value)) {
      return value;
    }
    double digits = log / Math.log(10);
    return BigDecimal.valueOf(Math.pow(10, digits - Math.floor(digits)))
        .scaleByPowerOfTen((int) digits);
  }
}
