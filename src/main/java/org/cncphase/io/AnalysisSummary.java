package org.cncphase.io;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;

/**
 * The figures of an analysis without its state and its proofs.
 *
 * @param qudits the system
 * @param tolerance the tolerance of the verdicts
 * @param radius how far the state that was meant may be
 * @param mayBeExact whether its numbers showed no sign of rounding
 * @param figures the result of each model
 */
@Internal
public record AnalysisSummary(
    Qudits qudits,
    double tolerance,
    double radius,
    boolean mayBeExact,
    Map<Model, Figures> figures) {
  /**
   * The result of one model.
   *
   * @param verdict inside, outside or undecided
   * @param robustness the bounds; for the Wigner model both are the norm
   * @param solver what gave the terms; empty if that is not known
   * @param exact the robustness in closed form, if it was derived
   */
  public record Figures(String verdict, Bounds robustness, String solver, Optional<String> exact) {}

  /** Returns the summary of an analysis. */
  public static AnalysisSummary of(Analysis analysis) {
    Map<Model, Figures> figures = new EnumMap<>(Model.class);
    analysis
        .verdicts()
        .forEach(
            (model, verdict) -> {
              Bounds bounds = verdict.robustness();
              if (model == Model.WIGNER) {
                double norm = WignerFunction.of(analysis.state()).norm();
                bounds = new Bounds(norm, norm);
              }
              figures.put(
                  model,
                  new Figures(
                      verdict.key(),
                      bounds,
                      verdict.decomposition().solver(),
                      verdict.decomposition().closedForm()));
            });
    return new AnalysisSummary(
        analysis.state().qudits(),
        analysis.tolerance(),
        analysis.state().uncertainty(),
        analysis.state().mayBeExact(),
        figures);
  }
}
