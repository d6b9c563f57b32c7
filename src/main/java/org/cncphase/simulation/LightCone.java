package org.cncphase.simulation;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cncphase.algebra.PauliRows;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Operation.Noise;
import org.cncphase.circuit.steps.Pauli;

/**
 * Drops what cannot affect some outcomes of a circuit, so that a sum over paths does not branch on
 * it. It goes back from the end with the Pauli operators and the places in the record that still
 * matter. What commutes with all those operators is dropped. Where they would be too many to
 * follow, whole qudits stand for them.
 */
final class LightCone {
  // This bounds the time, to about a second, and the memory. What comes earlier is all kept.
  private static final long MAX_STEPS = 10_000_000;

  private static final long MAX_FINE_STEPS = 200_000;
  private static final int MAX_OPERATORS = 1024;
  private static final short[] NONE = new short[MAX_OPERATORS];

  private final int d;
  private final boolean magic;
  // For each qudit, the exponents of Z and then of X in each operator.
  private final Map<Integer, short[][]> exponents = new HashMap<>();
  private int operators;
  // Whether the true outcome of the latest measurement matters.
  private boolean latest;
  private final BitSet places;
  private final BitSet qudits = new BitSet();
  // Whether it matters if a chain of errors has struck by now.
  private boolean chain;
  private int recorded;
  private int conditions;
  private long steps;
  // Rises whenever the cone changes, or a place in the record is found to matter.
  private long changes;

  private LightCone(Circuit circuit, BitSet places) {
    this.places = (BitSet) places.clone();
    recorded = circuit.measurementCount();
    d = circuit.d();
    magic =
        circuit.tGateCount() + circuit.rotationCount() > 0
            && circuit.slots().size() <= 4 * MAX_OPERATORS;
  }

  /** Returns a circuit whose record has the same distribution at the given places. */
  static Circuit of(Circuit circuit, BitSet places) {
    return circuit.withOperations(new LightCone(circuit, places).prune(circuit.operations()));
  }

  private List<Operation> prune(List<Operation> operations) {
    List<Operation> kept = new ArrayList<>();
    BiConsumer<Operation, Boolean> keepIf =
        (step, needed) -> {
          if (needed || step.recorded()) {
            kept.add(needed ? step : Operation.Measure.ZERO);
          }
        };
    Operation.Visitor back =
        new Operation.Visitor(
            gate -> keepIf.accept(gate, needs(gate)),
            measure -> keepIf.accept(measure, needs(measure)),
            feedback -> keepIf.accept(feedback, needs(feedback)),
            noise -> keepIf.accept(noise, needs(noise)),
            inject -> keepIf.accept(inject, reaches(false, Pauli.on(inject.qudit(), 1, 0))),
            rotation -> keepIf.accept(rotation, reaches(false, Pauli.on(rotation.qubit(), 1, 0))),
            probe -> {},
            choice -> kept.addAll(pruneBranches(choice)),
            loop -> kept.addAll(pruneTurns(loop)),
            Operation.Visitor::undrawn);
    for (Operation step : Lists.reverse(operations)) {
      if (++steps > MAX_STEPS) {
        kept.add(step);
      } else {
        step.accept(back);
      }
    }
    return List.copyOf(Lists.reverse(kept));
  }

  /** Returns a loop for each run of turns that keep the same operations, with the last first. */
  private List<Operation.Repeat> pruneTurns(Operation.Repeat loop) {
    List<Operation.Repeat> runs = new ArrayList<>();
    for (long left = loop.count(); left > 0; ) {
      int after = recorded;
      long changesAfter = changes;
      boolean chainAfter = chain;
      List<Operation> body = prune(loop.body());
      long turns = 1;
      if (steps > MAX_STEPS) {
        body = loop.body();
        turns = left;
      } else if (changes == changesAfter && chain == chainAfter) {
        // The turns before this one are like it, back to one that records something that matters.
        int stride = after - recorded;
        int idle = recorded - 1 - places.previousSetBit(recorded - 1);
        turns = stride == 0 ? left : Math.min(left, 1L + idle / stride);
        recorded -= (int) ((turns - 1) * stride);
      }
      left -= turns;
      if (!runs.isEmpty() && runs.get(runs.size() - 1).body().equals(body)) {
        turns += runs.remove(runs.size() - 1).count();
      }
      if (!body.isEmpty()) {
        runs.add(new Operation.Repeat(turns, body));
      }
    }
    return runs;
  }

  /** Within a condition the cone only grows, so one cone serves both branches. */
  private List<Operation> pruneBranches(Operation.If choice) {
    conditions++;
    List<Operation> body = prune(choice.body());
    List<Operation> otherwise = prune(choice.otherwise());
    conditions--;
    if (body.isEmpty() && otherwise.isEmpty()) {
      return List.of();
    }
    choice.condition().holds(this::read);
    return List.of(new Operation.If(choice.condition(), body, otherwise));
  }

  private boolean needs(Operation.Measure measure) {
    int place = measure.recorded() ? --recorded : recorded - measure.overwrites();
    boolean read = (measure.writes() && write(place)) || latest;
    latest = false;
    return reaches(read, measure.observable());
  }

  private boolean needs(Operation.Feedback feedback) {
    boolean needed = disturbs(feedback.pauli());
    latest = needed && feedback.lookback() == Operation.LATEST;
    if (needed && feedback.lookback() != Operation.LATEST) {
      read(feedback.lookback());
    }
    return needed;
  }

  /** A Pauli error carries nothing from one qudit to another, so it adds none to the cone. */
  private boolean needs(Noise noise) {
    boolean strikes = meets(noise.qudits());
    return switch (noise.mode()) {
      case INDEPENDENT -> strikes;
      case HERALDED -> write(--recorded) || strikes;
      case ELSE -> {
        chain |= strikes;
        yield chain;
      }
      case FIRST -> {
        boolean needed = chain || strikes;
        chain &= conditions > 0;
        yield needed;
      }
    };
  }

  /** Adds rec[-k] to the cone, and returns a value for it. */
  private int read(int lookback) {
    places.set(recorded - lookback);
    changes++;
    return 0;
  }

  /** Returns whether a place matters. What it held before does not, if it is surely written. */
  private boolean write(int place) {
    boolean matters = places.get(place);
    if (matters) {
      places.set(place, conditions > 0);
      changes++;
    }
    return matters;
  }

  private boolean meets(ImmutableIntArray touched) {
    return touched.stream().anyMatch(q -> qudits.get(q) || exponents.containsKey(q));
  }

  private short[][] exponents(int qudit) {
    return exponents.computeIfAbsent(qudit, key -> new short[2][MAX_OPERATORS]);
  }

  /** Returns whether an operator fails to commute with one that matters. */
  private boolean disturbs(Pauli pauli) {
    if (!meets(pauli.support()) || pauli.support().stream().anyMatch(qudits::get)) {
      return meets(pauli.support());
    }
    short[] products = new short[MAX_OPERATORS];
    for (int k = 0; k < pauli.weight(); k++) {
      short[][] own = exponents.get(pauli.qudit(k));
      if (own != null) {
        PauliRows.addMultiple(products, own[0], pauli.x(k), d);
        PauliRows.addMultiple(products, own[1], (d - pauli.z(k)) % d, d);
      }
    }
    return !Arrays.equals(products, NONE);
  }

  private boolean isFine() {
    return magic && conditions == 0 && steps <= MAX_FINE_STEPS && operators < MAX_OPERATORS;
  }

  /** Takes the operators back through a gate. */
  private boolean needs(Operation.Unitary gate) {
    ImmutableIntArray both = ImmutableIntArray.of(gate.first(), gate.second());
    if (!meets(both)) {
      return false;
    }
    if (!isFine() || both.stream().anyMatch(qudits::get)) {
      add(both);
      return true;
    }
    List<Action.Change> changed = gate.action().changes();
    List<short[]> powers = new ArrayList<>();
    for (Action.Change change : changed) {
      short[][] own = exponents(both.get(change.coordinate() / 2));
      powers.add(own[change.coordinate() % 2]);
      own[change.coordinate() % 2] = new short[MAX_OPERATORS];
    }
    for (int i = 0; i < changed.size(); i++) {
      Pauli before = changed.get(i).before();
      for (int k = 0; k < before.weight(); k++) {
        PauliRows.addMultiple(
            exponents(both.get(before.qudit(k)))[0], powers.get(i), before.z(k), d);
        PauliRows.addMultiple(
            exponents(both.get(before.qudit(k)))[1], powers.get(i), before.x(k), d);
      }
    }
    both.forEach(
        q ->
            exponents.computeIfPresent(
                q,
                (key, own) ->
                    Arrays.equals(own[0], NONE) && Arrays.equals(own[1], NONE) ? null : own));
    changes++;
    return true;
  }

  /** Returns whether a function of an operator matters, and if so adds the operator to the cone. */
  private boolean reaches(boolean anyway, Pauli pauli) {
    boolean matters = anyway || disturbs(pauli);
    if (matters && (!isFine() || pauli.support().stream().allMatch(qudits::get))) {
      add(pauli.support());
    } else if (matters) {
      for (int k = 0; k < pauli.weight(); k++) {
        exponents(pauli.qudit(k))[0][operators] = (short) pauli.z(k);
        exponents(pauli.qudit(k))[1][operators] = (short) pauli.x(k);
      }
      operators++;
      changes++;
    }
    return matters;
  }

  private void add(ImmutableIntArray touched) {
    changes += touched.stream().allMatch(qudits::get) ? 0 : 1;
    touched.forEach(qudits::set);
  }
}
