package org.cncphase.region;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Rule;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.search.Scores;
import org.cncphase.solver.Gauge;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * Decides many states of one system by the cheapest proof at hand: the nesting of the regions, a
 * face found for an earlier state, or a gauge program. History serves only for states that are
 * clearly on one side, and the rest are analysed afresh, so no verdict depends on it.
 */
final class Decider {
  // A gauge above this shows a state to be outside, far beyond any rounding.
  private static final double CLEARLY_OUTSIDE = 1 + 1e-3;
  private static final int KEPT_FACES = 64;
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final Qudits qudits;
  private final List<Model> models;
  private final Map<Model, Deque<Scores>> faces = new EnumMap<>(Model.class);

  Decider(Qudits qudits, List<Model> models) {
    this.qudits = qudits;
    this.models = models;
  }

  Survey.Sample decide(long index, DensityMatrix state) {
    PauliCoefficients coefficients = state.coefficients();
    OptionalDouble norm =
        qudits.d() == 2
            ? OptionalDouble.empty()
            : OptionalDouble.of(WignerFunction.of(coefficients).norm());
    // The Wigner norm is at least the CNC robustness, and at most the stabilizer robustness.
    Map<Model, Membership> verdicts = new EnumMap<>(Model.class);
    double least = norm.orElse(1);
    double most = norm.orElse(UNKNOWN);
    for (Model model : models) {
      Bracket known =
          switch (model) {
            case WIGNER -> new Bracket(least, most);
            case CNC -> new Bracket(1, qudits.n() == 1 ? 1 : most);
            case STABILIZER -> new Bracket(least, UNKNOWN);
          };
      // The stabilizer region lies within the CNC region.
      boolean nested = model == Model.STABILIZER && verdicts.get(Model.CNC) == Membership.OUTSIDE;
      Verdict.Kind verdict = nested ? Verdict.Kind.OUTSIDE : Rule.USUAL.verdict(known);
      verdict =
          verdict != Verdict.Kind.UNDECIDED
              ? verdict
              : Rule.USUAL.verdict(byGauge(model, coefficients));
      verdict =
          verdict != Verdict.Kind.UNDECIDED
              ? verdict
              : Analyser.of(model).withThreads(1).decide(state).kind();
      verdicts.put(model, Membership.valueOf(verdict.name()));
    }
    return new Survey.Sample(index, state.matrix().traceOfProduct(state.matrix()), norm, verdicts);
  }

  /**
   * Bounds the robustness by the gauge g. A face is at least 1 - d^(2n) on a point, whose images
   * under the Pauli operators average to 0. So the negative weights sum to at least (g - 1) /
   * d^(2n).
   */
  private Bracket byGauge(Model model, PauliCoefficients coefficients) {
    Deque<Scores> known = faces.computeIfAbsent(model, key -> new ArrayDeque<>());
    double[] probabilities = coefficients.probabilities();
    Bracket clear = new Bracket(1 + 2 * (CLEARLY_OUTSIDE - 1) / qudits.labelCount(), UNKNOWN);
    if (known.stream().anyMatch(face -> face.ofProbabilities(probabilities) > CLEARLY_OUTSIDE)) {
      return clear;
    }
    Gauge.Value gauge =
        Gauge.of(model.points(), qudits)
            .at(coefficients, bounds -> bounds.upper() <= 1 || bounds.lower() > CLEARLY_OUTSIDE);
    if (gauge.bounds().lower() <= CLEARLY_OUTSIDE) {
      return new Bracket(1, gauge.bounds().upper() <= 1 ? 1 : UNKNOWN);
    }
    known.addFirst(gauge.face());
    if (known.size() > KEPT_FACES) {
      known.removeLast();
    }
    return clear;
  }
}
