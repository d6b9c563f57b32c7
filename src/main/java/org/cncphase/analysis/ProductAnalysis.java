package org.cncphase.analysis;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.Upper;

/**
 * A state that is held by its factors, with bounds in each model: the content of {@code
 * cnc-analysis/2}.
 *
 * @param state the state
 * @param tolerance the margin of the verdicts
 * @param plans the bounds of each model that was asked for, with their certificates
 */
@Internal
public record ProductAnalysis(ProductState state, double tolerance, Map<Model, Certificate> plans) {
  private static final int MAX_FLAT_ROWS = 256;

  /** Copies the plans, in the order of {@link Model}. */
  public ProductAnalysis {
    Rule.checkTolerance(tolerance);
    plans = Maps.immutableEnumMap(plans);
  }

  /** Returns "inside", "outside" or "undecided". */
  public static String verdict(Certificate plan, double tolerance) {
    return plan.floor().logOnBall() > Math.log1p(tolerance)
        ? "outside"
        : plan.logUpper() <= Math.log1p(1.9 * tolerance) ? "inside" : "undecided";
  }

  /**
   * Returns the analysis with each bound improved by the order of the models, and by an earlier
   * analysis.
   */
  public ProductAnalysis improved(Map<Model, Certificate> earlier) {
    Map<Model, Certificate> all = new EnumMap<>(plans);
    earlier.forEach((model, plan) -> all.merge(model, plan, Certificate::orBetter));
    Certificate cnc = all.get(Model.CNC);
    Certificate stabilizer = all.get(Model.STABILIZER);
    if (cnc != null && stabilizer != null) {
      all.put(
          Model.CNC,
          cnc.orBetter(
              new Certificate(stabilizer.blocks(), Certificate.Floor.TRIVIAL, stabilizer.noise())));
      all.put(
          Model.STABILIZER,
          cnc.floor().witness().isEmpty()
              ? stabilizer
              : stabilizer.orBetter(
                  new Certificate(stabilizer.blocks(), cnc.floor(), stabilizer.noise())));
    }
    return new ProductAnalysis(state, tolerance, all);
  }

  /** Returns the same analysis of one matrix, if that and its lists of terms are short. */
  public Optional<Analysis> flattened() {
    if (Math.pow(state.qudits().d(), state.qudits().n()) > MAX_FLAT_ROWS
        || state.qudits().n() == 1
        || plans.values().stream()
            .flatMap(plan -> plan.blocks().stream())
            .anyMatch(block -> block.upper().copies().isPresent())) {
      return Optional.empty();
    }
    DensityMatrix matrix = state.toMatrix();
    Rule rule =
        new Rule(
            matrix,
            Math.max(
                tolerance,
                tolerance == Analyser.DEFAULT_TOLERANCE ? Rule.defaultTolerance(matrix) : 0));
    Pieces pieces = Pieces.of(state);
    Map<Model, Verdict> verdicts = new EnumMap<>(Model.class);
    for (Map.Entry<Model, Certificate> entry : plans.entrySet()) {
      Model model = entry.getKey();
      // One program on the whole state has a list of terms already.
      int most =
          Decomposition.MAX_LISTED_TERMS
              * (plans.values().stream()
                      .anyMatch(
                          plan ->
                              plan.upperKind() == Upper.Kind.PROGRAM && plan.blocks().size() == 1)
                  ? 10
                  : 1);
      if (model != Model.WIGNER && entry.getValue().termCount() > most) {
        return Optional.empty();
      }
      Verdict bounds =
          model == Model.WIGNER
              ? WignerRoute.analyse(matrix, rule.tolerance())
              : Route.bounds(entry.getValue().flatten(pieces, model), matrix, model);
      verdicts.put(
          model,
          model == Model.WIGNER ? bounds : rule.verdict(bounds.decomposition(), bounds.witness()));
      if (!verdicts
          .getOrDefault(model, bounds)
          .key()
          .equals(verdict(entry.getValue(), tolerance))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Analysis(matrix, rule.tolerance(), verdicts));
  }
}
