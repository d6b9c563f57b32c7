package org.cncphase.simulation.engine;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.simulation.input.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * The reference run of the exact method. The state is U (vector tensor waiting inputs tensor zeros)
 * for a Clifford U, and the qudits of the vector are the active ones. This class follows U and says
 * what each measurement and non-Clifford gate does to the vector, which it never sees.
 *
 * <p>An input joins the vector when it is first needed. A non-Clifford gate adds at most one qudit,
 * and a measurement on the vector takes one away.
 */
final class ActiveQudits {
  static final int MAX_AMPLITUDES = 1 << 22;

  private final int d;
  private final Tableau tableau;
  // -1 for a qudit in |0>, and otherwise the qudit's own number.
  private final int[] positions;
  private final Map<Integer, Waiting> waiting = new HashMap<>();
  // The least significant digit comes first.
  private final List<Integer> active = new ArrayList<>();
  // The first number of active qudits that was too large, or 0.
  private int excess;

  /** The cause of a refusal in the middle of a shot, whose vector has become too long. */
  static final class Outgrown extends Exception {
    private static final long serialVersionUID = 1L;
  }

  /** An input that is no stabilizer state, and its qudits. */
  record Waiting(Kets state, List<Integer> qudits) {}

  /**
   * What a Pauli observable comes to.
   *
   * @param joining the inputs that join the vector first
   * @param qudits the number of active qudits after that
   * @param onVector the label on the vector; null if the outcome is certain or uniform
   * @param pivot the active qudit that measuring it takes away
   * @param offset what is added to the outcome of that label, or the certain outcome
   * @param raising if U changed, the operator that takes outcome 0 to outcome 1
   */
  record Step(
      List<Kets> joining,
      int qudits,
      @Nullable Pauli onVector,
      int pivot,
      int offset,
      @Nullable Pauli raising) {
    static final Step ZERO = new Step(List.of(), 0, null, 0, 0, null);
  }

  ActiveQudits(int d, int qudits, List<Generator> stabilizers, List<Waiting> inputs) {
    this.d = d;
    positions = new int[qudits];
    Arrays.fill(positions, -1);
    for (Waiting input : inputs) {
      for (int qudit : input.qudits) {
        positions[qudit] = qudit;
        waiting.put(qudit, input);
      }
    }
    tableau = new Tableau(d, positions);
    for (Generator generator : stabilizers) {
      int outcome = tableau.measure(generator.observable()).offset();
      tableau.push(generator.raising().power((generator.value() + d - outcome) % d, d));
    }
  }

  /** Returns the length of the vector. */
  double amplitudes() {
    return Math.pow(d, active.size());
  }

  void apply(Operation.Unitary gate) {
    tableau.apply(gate);
  }

  /**
   * Afterwards U is that of outcome 0. A peek leaves U alone, and a random outcome of it raises
   * nothing.
   */
  Step measure(Operation.Measure measure) {
    if (measure.peeks() && tableau.read(measure.observable()).collapses()) {
      return new Step(List.of(), active.size(), null, 0, 0, Operation.Measure.ZERO.observable());
    }
    return step(measure.observable(), !measure.peeks());
  }

  /**
   * Prepares for a function of Z on a qudit. If U changes, Z has become that of a new active qudit
   * in |+>, which {@code raising} leaves as it is.
   */
  Step rotate(int qudit) {
    return step(Pauli.on(qudit, 1, 0), false);
  }

  private Step step(Pauli observable, boolean measuring) {
    ReferenceOutcome reading = tableau.read(observable);
    if (reading.collapses()) {
      int fresh = tableau.disturbedZero();
      tableau.isolate(observable, fresh);
      if (!measuring) {
        positions[fresh] = fresh;
        activate(List.of(fresh));
      }
      return new Step(List.of(), active.size(), null, 0, 0, tableau.raising(fresh));
    }
    Pauli label = reading.onInputs();
    if (label == null) {
      return reading.offset() == 0
          ? Step.ZERO
          : new Step(List.of(), 0, null, 0, reading.offset(), null);
    }
    List<Kets> joining = join(label);
    int[] digits =
        IntStream.range(0, label.weight()).map(k -> active.indexOf(label.qudit(k))).toArray();
    int chosen =
        IntStream.range(0, label.weight()).filter(k -> label.x(k) != 0).findFirst().orElse(0);
    int qudits = active.size();
    Pauli raising = null;
    if (measuring) {
      int spent = active.remove(digits[chosen]);
      tableau.isolate(observable, spent);
      positions[spent] = -1;
      raising = tableau.raising(spent);
    }
    return new Step(
        joining, qudits, label.movedTo(digits), digits[chosen], reading.offset(), raising);
  }

  private List<Kets> join(Pauli label) {
    List<Kets> joining = new ArrayList<>();
    for (int k = 0; k < label.weight(); k++) {
      Waiting input = waiting.get(label.qudit(k));
      if (input != null) {
        input.qudits.forEach(waiting::remove);
        activate(Lists.reverse(input.qudits));
        joining.add(input.state);
      }
    }
    return joining;
  }

  private void activate(List<Integer> qudits) {
    active.addAll(qudits);
    if (amplitudes() > MAX_AMPLITUDES && excess == 0) {
      excess = active.size();
    }
  }

  boolean fits() {
    return excess == 0;
  }

  /** Returns a result of this run, unless the vector has outgrown its limit on the way. */
  <T> Attempt<T> ifFits(T result) {
    return fits()
        ? Attempt.of(result)
        : Attempt.refused(
            "the exact method would hold at least %s at once, over its limit of 2^22 amplitudes",
            new Qudits(d, excess));
  }

  /** Returns a step of a shot, or refuses the shot with the cause {@link Outgrown}. */
  Step checked(Step step) {
    return ifFits(step)
        .orElse(
            reason -> {
              BadInputException refusal = new BadInputException(reason);
              refusal.initCause(new Outgrown());
              throw refusal;
            });
  }
}
