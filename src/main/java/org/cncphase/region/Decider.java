package org.cncphase.region;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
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
    boolean negative = norm.orElse(1) > 1 + Analyser.DEFAULT_TOLERANCE;
    Map<Model, Membership> verdicts = new EnumMap<>(Model.class);
    for (Model model : models) {
      Membership verdict =
          switch (model) {
            case WIGNER -> negative ? Membership.OUTSIDE : Membership.INSIDE;
            case CNC ->
                qudits.n() == 1 || (norm.isPresent() && !negative)
                    ? Membership.INSIDE
                    : solve(model, state, coefficients);
            case STABILIZER ->
                negative || verdicts.get(Model.CNC) == Membership.OUTSIDE
                    ? Membership.OUTSIDE
                    : solve(model, state, coefficients);
          };
      verdicts.put(model, verdict);
    }
    return new Survey.Sample(index, state.matrix().traceOfProduct(state.matrix()), norm, verdicts);
  }

  private Membership solve(Model model, DensityMatrix state, PauliCoefficients coefficients) {
    Deque<Scores> known = faces.computeIfAbsent(model, key -> new ArrayDeque<>());
    double[] probabilities = coefficients.probabilities();
    if (known.stream().anyMatch(face -> face.ofProbabilities(probabilities) > CLEARLY_OUTSIDE)) {
      return Membership.OUTSIDE;
    }
    Gauge.Value gauge =
        Gauge.of(model.points(), qudits)
            .at(coefficients, bounds -> bounds.upper() <= 1 || bounds.lower() > CLEARLY_OUTSIDE);
    if (gauge.bounds().upper() <= 1) {
      return Membership.INSIDE;
    }
    if (gauge.bounds().lower() > CLEARLY_OUTSIDE) {
      known.addFirst(gauge.face());
      if (known.size() > KEPT_FACES) {
        known.removeLast();
      }
      return Membership.OUTSIDE;
    }
    return Membership.valueOf(
        Analyser.of(model).withThreads(1).decide(state).key().toUpperCase(Locale.ROOT));
  }
}
