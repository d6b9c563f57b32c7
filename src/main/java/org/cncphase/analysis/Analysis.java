package org.cncphase.analysis;

import com.google.common.collect.Maps;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;

/**
 * A state with its verdicts: the content of a saved analysis.
 *
 * @param state the state that was analysed
 * @param tolerance the tolerance of the verdicts
 * @param verdicts the verdict of each model that was asked for
 */
public record Analysis(DensityMatrix state, double tolerance, Map<Model, Verdict> verdicts) {
  /** Copies the verdicts, in the order of {@link Model}. */
  public Analysis {
    Rule.checkTolerance(tolerance);
    verdicts = Maps.immutableEnumMap(verdicts);
  }

  /**
   * Returns the analysis with open bounds improved by the order of the models: a CNC witness is one
   * for stabilizer states, and their expansions are CNC expansions.
   */
  @Internal
  public Analysis ordered() {
    Verdict cnc = verdicts.get(Model.CNC);
    Verdict stabilizer = verdicts.get(Model.STABILIZER);
    if (cnc == null || stabilizer == null) {
      return this;
    }
    Rule rule = new Rule(state, tolerance);
    Map<Model, Verdict> all = new EnumMap<>(verdicts);
    BiConsumer<Model, Verdict> judge =
        (model, bounds) -> all.put(model, rule.verdict(bounds.decomposition(), bounds.witness()));
    if (stabilizer instanceof Verdict.Inside && cnc instanceof Verdict.Undecided) {
      all.put(Model.CNC, stabilizer);
    } else if (!(stabilizer instanceof Verdict.Inside) && !(cnc instanceof Verdict.Inside)) {
      if (stabilizer.robustness().upper() < cnc.robustness().upper() - 1e-6) {
        judge.accept(Model.CNC, Route.better(cnc, cnc, stabilizer));
      }
      if (cnc.robustness().lower() > stabilizer.robustness().lower() + 1e-6) {
        judge.accept(Model.STABILIZER, Route.better(stabilizer, cnc, stabilizer));
      }
    }
    return new Analysis(state, tolerance, all);
  }
}
