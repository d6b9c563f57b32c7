package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.BitSet;
import java.util.List;
import org.cncphase.algebra.Zd;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.Shots;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;
import org.jspecify.annotations.Nullable;

/**
 * A question put to one circuit, in the form that every method takes: the mean score of the shots
 * that a condition keeps. A shot scores 1 or 0 for a probability. For an expectation value the
 * observable is measured last, and a shot scores the real part of its eigenvalue.
 */
final class Inquiry {
  final Circuit circuit;
  final Selection condition;
  final double[] scores;

  /** The pattern of a probability; null for an expectation value. */
  final int @Nullable [] outcome;

  /** Refuses a question that does not fit the circuit. */
  Inquiry(Circuit asked, List<InputState> noiseless, Question question, Control control) {
    circuit = question.observable == null ? asked : asked.withObservable(question.observable);
    outcome = question.outcome;
    scores = outcome == null ? Zd.cosines(circuit.d()) : new double[] {0, 1};
    int length = circuit.measurementCount() - (outcome == null ? 1 : 0);
    if (outcome != null) {
      Selection.checkPattern(outcome, length, circuit.d());
    }
    if (question.given != null) {
      Selection.checkPattern(question.given, length, circuit.d());
    }
    Selection byDetectors =
        Selection.byDetectors(asked, noiseless, false, question.postselect, control);
    condition = question.given == null ? byDetectors : byDetectors.matching(question.given);
  }

  /** Returns the least score. */
  double least() {
    return Doubles.min(scores);
  }

  /** Returns the index of a kept shot's score. */
  int score(Shots shots, int shot) {
    if (outcome == null) {
      return shots.outcome(shot, circuit.measurementCount() - 1);
    }
    for (int i = 0; i < outcome.length; i++) {
      if (outcome[i] != Estimator.ANY && outcome[i] != shots.outcome(shot, i)) {
        return 0;
      }
    }
    return 1;
  }

  /** Returns the places in the record on which the answer depends. */
  BitSet places() {
    BitSet places = condition.places();
    if (outcome == null) {
      places.set(circuit.measurementCount() - 1);
    } else {
      places.or(Selection.ALL.matching(outcome).places());
    }
    return places;
  }
}
