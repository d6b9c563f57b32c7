package org.cncphase.simulation;

import org.jspecify.annotations.Nullable;

/**
 * A probability or an expectation value that an {@link Evaluator} is asked for. Immutable. A
 * pattern has an outcome, or {@link Estimator#ANY}, for each entry of a shot.
 *
 * <pre>{@code
 * Question fidelity = Question.expectation("X0*Z1").given(0, Estimator.ANY);
 * }</pre>
 */
public final class Question {
  final int @Nullable [] outcome;
  final @Nullable String observable;
  final int @Nullable [] given;
  final boolean postselect;

  private Question(
      int @Nullable [] outcome,
      @Nullable String observable,
      int @Nullable [] given,
      boolean postselect) {
    this.outcome = outcome;
    this.observable = observable;
    this.given = given;
    this.postselect = postselect;
  }

  /** Asks for the probability that a shot matches a pattern. */
  public static Question probability(int... pattern) {
    return new Question(pattern.clone(), null, null, false);
  }

  /** Asks for the real part of the mean of a sum such as 0.5*X0 - Z0*Z1, at the circuit's end. */
  public static Question expectation(String observable) {
    return new Question(null, observable, null, false);
  }

  /** Returns this question about the shots that match a pattern. */
  public Question given(int... pattern) {
    return new Question(outcome, observable, pattern.clone(), postselect);
  }

  /** Returns this question about the shots in which no detector fires. */
  public Question postselected() {
    return new Question(outcome, observable, given, true);
  }
}
