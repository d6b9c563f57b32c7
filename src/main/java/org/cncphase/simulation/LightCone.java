package org.cncphase.simulation;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Operation.Noise;

/**
 * Drops what cannot affect some outcomes of a circuit, so that a sum over paths does not branch on
 * it. It goes back from the end with the qudits and the places in the record that still matter.
 */
final class LightCone {
  // This bounds the time, to about a second, and the memory. What comes earlier is all kept.
  private static final long MAX_STEPS = 10_000_000;

  private final BitSet places;
  private final BitSet qudits = new BitSet();
  // Whether it matters if a chain of errors has struck by now.
  private boolean chain;
  private int recorded;
  private int conditions;
  private long steps;
  // Rises whenever a qudit joins the cone, or a place in the record is found to matter.
  private long changes;

  private LightCone(Circuit circuit, BitSet places) {
    this.places = (BitSet) places.clone();
    recorded = circuit.measurementCount();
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
            gate ->
                keepIf.accept(
                    gate, reaches(false, ImmutableIntArray.of(gate.first(), gate.second()))),
            measure -> keepIf.accept(measure, needs(measure)),
            feedback -> keepIf.accept(feedback, needs(feedback)),
            noise -> keepIf.accept(noise, needs(noise)),
            inject -> keepIf.accept(inject, qudits.get(inject.qudit())),
            rotation -> keepIf.accept(rotation, qudits.get(rotation.qubit())),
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
    return reaches(measure.writes() && write(place), measure.observable().support());
  }

  /** A reset acts on the qudit that it has just measured, so that measurement is kept with it. */
  private boolean needs(Operation.Feedback feedback) {
    boolean needed = meets(feedback.pauli().support());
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
    return touched.stream().anyMatch(qudits::get);
  }

  /** Returns whether an operation on these qudits matters, and if so adds them to the cone. */
  private boolean reaches(boolean anyway, ImmutableIntArray touched) {
    boolean matters = anyway || meets(touched);
    if (matters && !touched.stream().allMatch(qudits::get)) {
      touched.forEach(qudits::set);
      changes++;
    }
    return matters;
  }
}
