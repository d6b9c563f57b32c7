package org.cncphase.measured;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.cncphase.search.Scores;

/**
 * A witness in the quantities that were measured: the constant, plus each quantity's mean times its
 * coefficient, has modulus at most the bound on every point of a model.
 */
public record MeasuredInequality(double constant, Map<Quantity, Double> terms, double bound) {
  /** Says only that the trace is 1. */
  static final MeasuredInequality TRIVIAL = new MeasuredInequality(1, Map.of(), 1);

  /** Copies the terms. */
  public MeasuredInequality {
    terms = ImmutableMap.copyOf(terms);
  }

  /** Returns the coefficients of these quantities, scaled so that the bound is 1. */
  double[] coefficients(Quantities quantities) {
    return quantities.list.stream().mapToDouble(q -> terms.getOrDefault(q, 0.0) / bound).toArray();
  }

  /** Returns the constant, scaled likewise. */
  double offset() {
    return constant / bound;
  }

  Scores scores(Quantities quantities) {
    return quantities.scores(offset(), coefficients(quantities));
  }
}
