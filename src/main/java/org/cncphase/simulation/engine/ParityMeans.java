package org.cncphase.simulation.engine;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputState;
import org.cncphase.state.PauliCoefficients;

/**
 * The mean of (-1)^parity, for a parity of outcomes of a qubit circuit without its noise. It is 1
 * or -1 exactly when the parity is certain.
 *
 * <p>The parity is carried back to the start of the circuit, as a sum of Pauli operators. Only a
 * rotation that does not commute with a term makes the sum longer, so the cost goes by the magic
 * that one detector sees and not by that of the whole circuit.
 */
final class ParityMeans {
  private static final int MAX_TERMS = 1 << 17;
  private static final int MAX_OPERATIONS = 5_000_000;

  /** A coefficient below this is what rounding has left of a cancellation. */
  private static final double CANCELLED = 1e-15;

  /** Changing a term takes about as long as passing this many operations that touch none. */
  private static final int TERM_COST = 20;

  /** The power of i in the product of two of I, X, Z and Y. */
  private static final int[][] PHASES = {{0, 0, 0, 0}, {0, 0, 3, 1}, {0, 1, 0, 3}, {0, 3, 1, 0}};

  private final List<Operation> steps = new ArrayList<>();
  private final List<Integer> stepOfOutcome = new ArrayList<>();
  private final Map<Integer, Integer> openRotations = new HashMap<>();
  private final List<InputState> inputs;
  private final Map<InputState, PauliCoefficients> expectations = new HashMap<>();
  private final QuditLayout layout;
  private final Control control;
  private final BitSet support = new BitSet();
  private double budget;
  private int lastPlace;
  private int recorded;

  /**
   * A Pauli operator times the signs of some earlier outcomes.
   *
   * @param pauli bit 2q is X on qubit q, and bit 2q + 1 is Z
   * @param outcomes bit 0 is the latest measurement, and the others are places in the record
   */
  private record Term(BitSet pauli, BitSet outcomes) {
    Term copy() {
      return new Term((BitSet) pauli.clone(), (BitSet) outcomes.clone());
    }
  }

  /** Takes the number of elementary steps that all the means together may cost. */
  ParityMeans(Circuit circuit, List<InputState> inputs, double budget, Control control) {
    this.inputs = inputs;
    this.control = control;
    layout = QuditLayout.of(circuit, Factors.checkInputs(circuit, inputs), 0);
    this.budget = circuit.length() > MAX_OPERATIONS ? -1 : budget - circuit.length();
    if (this.budget > 0) {
      Operation.unroll(circuit.operations(), this::append);
    }
  }

  /** Joins the rotations of a qubit between which its Z is left alone. */
  private void append(Operation step) {
    if (step instanceof Operation.Inject inject) {
      append(new Operation.Rotate(inject.qudit(), Operation.Inject.HALF_TURNS));
      return;
    }
    if (step instanceof Operation.Rotate rotation) {
      Integer open = openRotations.putIfAbsent(rotation.qubit(), steps.size());
      if (open != null) {
        double earlier = ((Operation.Rotate) steps.get(open)).halfTurns();
        steps.set(open, new Operation.Rotate(rotation.qubit(), earlier + rotation.halfTurns()));
        return;
      }
    } else if (step instanceof Operation.Unitary gate) {
      gate.action().changes().stream()
          .filter(change -> change.coordinate() % 2 == 0)
          .forEach(change -> openRotations.remove(Observables.rowOf(gate, change) / 2));
    } else if (!(step instanceof Operation.Noise)) {
      openRotations.clear();
    }
    if (records(step)) {
      stepOfOutcome.add(steps.size());
    }
    steps.add(step);
  }

  private static boolean records(Operation step) {
    return (step instanceof Operation.Measure measure && measure.recorded())
        || (step instanceof Operation.Noise noise && noise.mode() == Operation.Noise.Mode.HERALDED);
  }

  /** Returns the mean, unless it is too costly or depends on which way a condition goes. */
  OptionalDouble of(ImmutableIntArray places) {
    if (budget < 0 || places.isEmpty()) {
      return places.isEmpty() ? OptionalDouble.of(1) : OptionalDouble.empty();
    }
    lastPlace = places.stream().max().orElseThrow();
    recorded = lastPlace + 1;
    Term parity = new Term(new BitSet(), new BitSet());
    places.forEach(place -> parity.outcomes.flip(bit(place)));
    support.clear();
    return before(steps.subList(0, stepOfOutcome.get(lastPlace) + 1), Map.of(parity, 1.0))
        .map(sum -> sum.entrySet().stream().mapToDouble(t -> t.getValue() * atStart(t.getKey())))
        .map(values -> OptionalDouble.of(values.sum()))
        .orElse(OptionalDouble.empty());
  }

  private int bit(int place) {
    return lastPlace - place + 1;
  }

  private Optional<Map<Term, Double>> before(List<Operation> operations, Map<Term, Double> after) {
    Map<Term, Double> sum = after;
    for (Operation step : Lists.reverse(operations)) {
      if (--budget < 0 || sum.size() > MAX_TERMS) {
        return Optional.empty();
      }
      recorded -= records(step) ? 1 : 0;
      if (step instanceof Operation.If choice) {
        Optional<Map<Term, Double>> ifSo = before(unrolled(choice.body()), sum);
        if (ifSo.isEmpty() || !ifSo.equals(before(unrolled(choice.otherwise()), sum))) {
          return Optional.empty();
        }
        sum = ifSo.get();
      } else if (mayChange(step)) {
        sum = before(step, sum);
        if (sum.keySet().stream().allMatch(t -> t.pauli.isEmpty() && t.outcomes.isEmpty())) {
          break;
        }
      }
    }
    return Optional.of(sum);
  }

  private static List<Operation> unrolled(List<Operation> operations) {
    List<Operation> all = new ArrayList<>();
    Operation.unroll(
        operations,
        step ->
            all.add(
                step instanceof Operation.Inject t
                    ? new Operation.Rotate(t.qudit(), Operation.Inject.HALF_TURNS)
                    : step));
    return all;
  }

  private boolean mayChange(Operation step) {
    if (step instanceof Operation.Unitary gate) {
      return support.get(gate.first()) || support.get(gate.second());
    }
    return step instanceof Operation.Rotate rotation
        ? support.get(rotation.qubit())
        : !(step instanceof Operation.Noise) || records(step);
  }

  private Map<Term, Double> before(Operation step, Map<Term, Double> after) {
    control.check();
    budget -= TERM_COST * after.size();
    Map<Term, Double> sum = new HashMap<>();
    after.forEach(
        (term, weight) ->
            carry(step, term.copy(), (found, c) -> sum.merge(found, c * weight, Double::sum)));
    sum.values().removeIf(weight -> Math.abs(weight) < CANCELLED);
    return sum;
  }

  /** Gives the terms that one term is before an operation. It may change the term. */
  private void carry(Operation step, Term term, ObjDoubleConsumer<Term> sum) {
    if (step instanceof Operation.Unitary gate) {
      sum.accept(term, sign(conjugate(term.pauli, gate)));
    } else if (step instanceof Operation.Rotate rotation && term.pauli.get(2 * rotation.qubit())) {
      double angle = Math.PI * rotation.halfTurns();
      sum.accept(term.copy(), StrictMath.cos(angle));
      int phase = 3 + multiply(term.pauli, rotation.qubit(), 2);
      sum.accept(term, sign(phase) * StrictMath.sin(angle));
    } else if (step instanceof Operation.Measure measure) {
      boolean read = measure.recorded() && take(term.outcomes, bit(recorded));
      if (commutes(term.pauli, measure.observable())) {
        boolean signed = read != take(term.outcomes, 0);
        int phase = signed ? multiply(term.pauli, measure.observable(), q -> q) : 0;
        sum.accept(term, sign(phase + (read ? 2 * measure.shift() : 0)));
      }
    } else {
      if (step instanceof Operation.Feedback feedback && !commutes(term.pauli, feedback.pauli())) {
        int lookback = feedback.lookback();
        term.outcomes.flip(lookback == Operation.LATEST ? 0 : bit(recorded - lookback));
      } else if (records(step)) {
        term.outcomes.clear(bit(recorded));
      }
      sum.accept(term, 1);
    }
  }

  private static boolean take(BitSet bits, int index) {
    boolean set = bits.get(index);
    bits.clear(index);
    return set;
  }

  private static int sign(int evenPowerOfI) {
    return evenPowerOfI % 4 == 0 ? 1 : -1;
  }

  private static int letter(BitSet pauli, int qubit) {
    return (pauli.get(2 * qubit) ? 1 : 0) + (pauli.get(2 * qubit + 1) ? 2 : 0);
  }

  private static boolean commutes(BitSet pauli, Pauli other) {
    int phase = 0;
    for (int k = 0; k < other.weight(); k++) {
      phase += PHASES[letter(pauli, other.qudit(k))][other.x(k) + 2 * other.z(k)];
    }
    return phase % 2 == 0;
  }

  /** Multiplies from the right, in place, and returns the power of i that this leaves out. */
  private int multiply(BitSet pauli, int qubit, int letter) {
    int own = letter(pauli, qubit);
    pauli.set(2 * qubit, ((own ^ letter) & 1) > 0);
    pauli.set(2 * qubit + 1, (own ^ letter) > 1);
    support.set(qubit);
    return PHASES[own][letter];
  }

  private int multiply(BitSet pauli, Pauli other, IntUnaryOperator qubit) {
    int phase = 0;
    for (int k = 0; k < other.weight(); k++) {
      phase += multiply(pauli, qubit.applyAsInt(other.qudit(k)), other.x(k) + 2 * other.z(k));
    }
    return phase;
  }

  /** Replaces each Z and X on the gate's qubits by what it is before the gate. Y is -i Z X. */
  private int conjugate(BitSet pauli, Operation.Unitary gate) {
    int[] qubits = IntStream.of(gate.first(), gate.second()).distinct().toArray();
    int[] letters = Arrays.stream(qubits).map(q -> letter(pauli, q)).toArray();
    Arrays.stream(qubits).forEach(q -> pauli.clear(2 * q, 2 * q + 2));
    int phase = 0;
    for (int coordinate = 0; coordinate < 2 * qubits.length; coordinate++) {
      int factor = 2 - coordinate % 2;
      if ((letters[coordinate / 2] & factor) > 0) {
        Action.Change image = image(gate.action(), coordinate);
        phase += 2 * image.value() + multiply(pauli, image.before(), k -> qubits[k]);
        phase += factor == 1 && letters[coordinate / 2] == 3 ? 3 : 0;
      }
    }
    return phase;
  }

  private static Action.Change image(Action action, int coordinate) {
    for (Action.Change change : action.changes()) {
      if (change.coordinate() == coordinate) {
        return change;
      }
    }
    return new Action.Change(
        coordinate, Pauli.on(coordinate / 2, 1 - coordinate % 2, coordinate % 2), 0);
  }

  /** Returns the expectation of a term in the inputs and the zeros. */
  private double atStart(Term term) {
    BitSet rest = (BitSet) term.pauli.clone();
    double mean = 1;
    int first = 0;
    for (InputState input : inputs) {
      int z = 0;
      int x = 0;
      for (int k = 0; k < input.qudits().n(); k++) {
        int slot = layout.slot(first++);
        x = 2 * x + (take(rest, 2 * slot) ? 1 : 0);
        z = 2 * z + (take(rest, 2 * slot + 1) ? 1 : 0);
      }
      mean *=
          expectations
              .computeIfAbsent(input, key -> key.state().orElseThrow().coefficients())
              .re(z * input.qudits().dimension() + x);
    }
    return rest.stream().anyMatch(bit -> bit % 2 == 0) ? 0 : mean;
  }
}
