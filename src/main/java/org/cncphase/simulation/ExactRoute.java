package org.cncphase.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.PathSum;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.Shots;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;

/** Answers an inquiry by the exact method: by sums over paths, or with a plan to sample. */
final class ExactRoute {
  private final Inquiry inquiry;
  private final List<InputState> inputs;
  private final Control control;
  private final VectorPlan plan;

  private ExactRoute(Inquiry inquiry, List<InputState> inputs, Control control, VectorPlan plan) {
    this.inquiry = inquiry;
    this.inputs = inputs;
    this.control = control;
    this.plan = plan;
  }

  /** Pruning can drop a measurement that would have freed a qudit, so the whole may fit instead. */
  static Attempt<ExactRoute> of(Inquiry inquiry, List<InputState> inputs, Control control) {
    Attempt<VectorPlan> plan = VectorPlan.of(inquiry.pruned(), inputs, true, control);
    if (plan instanceof Attempt.Refused) {
      plan = VectorPlan.of(inquiry.circuit, inputs, true, control);
    }
    return plan.map(fitting -> new ExactRoute(inquiry, inputs, control, fitting));
  }

  private VectorPlan planIfFits(Circuit circuit) {
    return VectorPlan.of(circuit, inputs, true, control).orElse(tooLarge -> plan);
  }

  /** Returns the cheaper to sample of the pruned circuit and the whole one. */
  ShotPlan sampling() {
    VectorPlan whole = planIfFits(inquiry.circuit);
    return whole.cost() < plan.cost() ? whole : plan;
  }

  double pathCost() {
    return plan.loneCost();
  }

  /** Computes the mean score, unless a sum over paths would cost more than a budget. */
  Optional<Double> compute(double budget) {
    if (inquiry.isSum()) {
      return Optional.empty();
    }
    Selection condition = inquiry.condition;
    ToDoubleFunction<Shots> score = shot -> inquiry.scores[inquiry.score(shot, 0)];
    if (inquiry.outcome == null) {
      return PathSum.of(plan, condition, score, budget).map(sum -> possible(sum).mean());
    }
    Optional<PathSum> whole =
        condition.keepsAll()
            ? Optional.of(new PathSum(0, 0))
            : PathSum.of(
                planIfFits(LightCone.of(inquiry.circuit, condition.places())),
                condition,
                shot -> 0,
                budget);
    if (whole.isEmpty()) {
      return Optional.empty();
    }
    double logWhole = possible(whole.get()).logProbability();
    // Fixing the asked outcomes spares their branches. If a given one differs, the score is 0.
    int[] given = condition.pattern();
    int[] both = inquiry.outcome.clone();
    Arrays.setAll(both, i -> i < given.length && given[i] != Estimator.ANY ? given[i] : both[i]);
    return PathSum.of(plan, condition.matching(both), score, budget)
        .map(
            part ->
                part.isImpossible()
                    ? 0
                    : part.mean() * StrictMath.exp(part.logProbability() - logWhole));
  }

  private static PathSum possible(PathSum sum) {
    if (sum.isImpossible()) {
      throw new BadInputException("no shot meets the condition: its probability is 0");
    }
    return sum;
  }
}
