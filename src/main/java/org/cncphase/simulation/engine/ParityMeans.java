package org.cncphase.simulation.engine;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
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

  // The parity at the current step, unless it is lost to the budget or to a condition.
  private Map<Term, Double> sum = Map.of();
  private boolean lost;

  /**
   * A Pauli operator times the signs of some earlier outcomes.
   *
   * @param pauli bit 2q is X on qubit q, and bit 2q + 1 is Z
   * @param outcomes bit 0 is the latest measurement, and the others are places in the record
   */
  private record Term(BitSet pauli, BitSet outcomes) {
    boolean isConstant() {
      return pauli.isEmpty() && outcomes.isEmpty();
    }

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
    Operation.Visitor append =
        new Operation.Visitor(
            this::append,
            this::close,
            this::close,
            this::add,
            inject -> append(inject.qudit(), Operation.Inject.HALF_TURNS),
            rotation -> append(rotation.qubit(), rotation.halfTurns()),
            this::close,
            this::close,
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
    if (this.budget > 0) {
      Operation.unroll(circuit.operations(), step -> step.accept(append));
    }
  }

  /** Joins the rotations of a qubit between which its Z is left alone. */
  private void append(int qubit, double halfTurns) {
    Integer open = openRotations.putIfAbsent(qubit, steps.size());
    if (open == null) {
      add(new Operation.Rotate(qubit, halfTurns));
    } else {
      double earlier = ((Operation.Rotate) steps.get(open)).halfTurns();
      steps.set(open, new Operation.Rotate(qubit, earlier + halfTurns));
    }
  }

  private void append(Operation.Unitary gate) {
    gate.action().changes().stream()
        .filter(change -> change.coordinate() % 2 == 0)
        .forEach(change -> openRotations.remove(Observables.rowOf(gate, change) / 2));
    add(gate);
  }

  private void close(Operation step) {
    openRotations.clear();
    add(step);
  }

  private void add(Operation step) {
    if (step.recorded()) {
      stepOfOutcome.add(steps.size());
    }
    steps.add(step);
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
    sum = Map.of(parity, 1.0);
    lost = false;
    carryBack(steps.subList(0, stepOfOutcome.get(lastPlace) + 1));
    return lost
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            sum.entrySet().stream().mapToDouble(t -> t.getValue() * atStart(t.getKey())).sum());
  }

  private int bit(int place) {
    return lastPlace - place + 1;
  }

  private void carryBack(List<Operation> operations) {
    Operation.Visitor back =
        new Operation.Visitor(
            this::carry,
            this::carry,
            this::carry,
            this::carry,
            inject -> carry(inject.qudit(), Operation.Inject.HALF_TURNS),
            rotation -> carry(rotation.qubit(), rotation.halfTurns()),
            probe -> {},
            this::carry,
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
    for (Operation step : Lists.reverse(operations)) {
      double left = --budget;
      lost |= left < 0 || sum.size() > MAX_TERMS;
      if (lost) {
        return;
      }
      recorded -= step.recorded() ? 1 : 0;
      step.accept(back);
      if (budget < left && sum.keySet().stream().allMatch(Term::isConstant)) {
        return;
      }
    }
  }

  private void carry(Operation.If choice) {
    Map<Term, Double> after = sum;
    carryBack(Operation.unrolled(choice.body()));
    Map<Term, Double> ifSo = sum;
    sum = after;
    carryBack(Operation.unrolled(choice.otherwise()));
    lost |= !sum.equals(ifSo);
  }

  private void carry(Operation.Unitary gate) {
    if (support.get(gate.first()) || support.get(gate.second())) {
      replace((term, out) -> out.accept(term, sign(conjugate(term.pauli, gate))));
    }
  }

  private void carry(int qubit, double halfTurns) {
    if (support.get(qubit)) {
      replace(
          (term, out) -> {
            boolean turns = term.pauli.get(2 * qubit);
            out.accept(term.copy(), turns ? StrictMath.cos(Math.PI * halfTurns) : 1);
            if (turns) {
              int phase = 3 + multiply(term.pauli, qubit, 2);
              out.accept(term, sign(phase) * StrictMath.sin(Math.PI * halfTurns));
            }
          });
    }
  }

  private void carry(Operation.Measure measure) {
    replace(
        (term, out) -> {
          boolean read = measure.recorded() && take(term.outcomes, bit(recorded));
          if (commutes(term.pauli, measure.observable())) {
            boolean signed = read != take(term.outcomes, 0);
            int phase = signed ? multiply(term.pauli, measure.observable(), q -> q) : 0;
            out.accept(term, sign(phase + (read ? 2 * measure.shift() : 0)));
          }
        });
  }

  private void carry(Operation.Feedback feedback) {
    int bit = feedback.lookback() == Operation.LATEST ? 0 : bit(recorded - feedback.lookback());
    replace(
        (term, out) -> {
          term.outcomes.set(bit, term.outcomes.get(bit) == commutes(term.pauli, feedback.pauli()));
          out.accept(term, 1);
        });
  }

  private void carry(Operation.Noise noise) {
    if (noise.recorded()) {
      replace(
          (term, out) -> {
            term.outcomes.clear(bit(recorded));
            out.accept(term, 1);
          });
    }
  }

  /**
   * Puts in place of each term those that an action gives for it. The action may change the term.
   */
  private void replace(BiConsumer<Term, ObjDoubleConsumer<Term>> action) {
    control.check();
    budget -= TERM_COST * sum.size();
    Map<Term, Double> next = new HashMap<>();
    sum.forEach(
        (term, weight) ->
            action.accept(term.copy(), (found, c) -> next.merge(found, c * weight, Double::sum)));
    next.values().removeIf(weight -> Math.abs(weight) < CANCELLED);
    sum = next;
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
