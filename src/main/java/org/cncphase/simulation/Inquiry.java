package org.cncphase.simulation;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.analysis.Bounds;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.Shots;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;
import org.jspecify.annotations.Nullable;

/**
 * A question put to one circuit, in the form that every method takes: the mean score of the shots
 * that a condition keeps. A shot scores 1 or 0 for a probability. For an expectation value the
 * terms of the observable are read last, and their scores add up. Scores are in units of {@link
 * #scale}.
 */
final class Inquiry {
  // The score of a sum is rounded to one of so many steps, at random so that its mean stays.
  private static final int STEPS = 256;

  final Circuit circuit;
  final Selection condition;
  final double[] scores;
  final double scale;
  final double constant;

  /** The pattern of a probability; null for an expectation value. */
  final int @Nullable [] outcome;

  private final Supplier<Circuit> pruned = Suppliers.memoize(this::prune);
  private final Circuit asked;
  private final Map<Map<Integer, PauliLabel>, double[]> terms;

  private Inquiry(
      Circuit asked,
      Selection condition,
      int @Nullable [] outcome,
      Map<Map<Integer, PauliLabel>, double[]> terms,
      double constant) {
    this.asked = asked;
    this.condition = condition;
    this.outcome = outcome;
    this.terms = terms;
    this.constant = constant;
    circuit = outcome == null ? asked.withObservables(List.copyOf(terms.keySet())) : asked;
    double most =
        terms.values().stream()
            .mapToDouble(own -> Math.max(Doubles.max(own), -Doubles.min(own)))
            .sum();
    scale = most > 0 ? most : 1;
    scores =
        isSum()
            ? IntStream.rangeClosed(0, STEPS).mapToDouble(k -> 2.0 * k / STEPS - 1).toArray()
            : Arrays.stream(terms.values().stream().findFirst().orElse(new double[] {0, 1}))
                .map(score -> score / scale)
                .toArray();
  }

  /** Refuses a question that does not fit the circuit. */
  static Inquiry of(Circuit asked, List<InputState> noiseless, Question question, Control control) {
    Optional<Observable> sum =
        Optional.ofNullable(question.observable)
            .map(text -> new Observable(text, asked.d(), control.notes()));
    int length = asked.measurementCount() - (sum.isPresent() ? asked.impliedMeasurements() : 0);
    Stream.of(question.outcome, question.given)
        .filter(Objects::nonNull)
        .forEach(pattern -> Selection.checkPattern(pattern, length, asked.d()));
    Selection byDetectors =
        Selection.byDetectors(asked, noiseless, false, question.postselect, control);
    return new Inquiry(
        asked,
        question.given == null ? byDetectors : byDetectors.matching(question.given),
        question.outcome,
        sum.map(found -> found.scores).orElse(Map.of()),
        sum.map(found -> found.constant).orElse(0.0));
  }

  boolean isSum() {
    return terms.size() > 1;
  }

  /** Returns the inquiry after each term by itself. */
  Stream<Inquiry> parts() {
    return terms.entrySet().stream()
        .map(term -> new Inquiry(asked, condition, null, Map.ofEntries(term), 0));
  }

  /** Returns the least score. */
  double least() {
    return Doubles.min(scores);
  }

  /** Returns what a mean score stands for. */
  double value(double mean) {
    return constant + scale * mean;
  }

  Bounds value(Bounds means) {
    return new Bounds(value(means.lower()), value(means.upper()));
  }

  /** Returns the index of a kept shot's score. */
  int score(Shots shots, int shot) {
    int place = circuit.measurementCount() - terms.size();
    if (isSum()) {
      double sum = 0;
      for (double[] own : terms.values()) {
        sum += own[shots.outcome(shot, place++)];
      }
      return Math.min(STEPS, (int) ((sum / scale + 1) * STEPS / 2 + shots.uniform()));
    } else if (outcome == null) {
      return shots.outcome(shot, place);
    }
    for (int i = 0; i < outcome.length; i++) {
      if (outcome[i] != Estimator.ANY && outcome[i] != shots.outcome(shot, i)) {
        return 0;
      }
    }
    return 1;
  }

  /** Returns the circuit without what cannot affect the answer. */
  Circuit pruned() {
    return pruned.get();
  }

  private Circuit prune() {
    BitSet places = condition.places();
    places.set(circuit.measurementCount() - terms.size(), circuit.measurementCount());
    if (outcome != null) {
      places.or(Selection.ALL.matching(outcome).places());
    }
    return LightCone.of(circuit, places);
  }
}
