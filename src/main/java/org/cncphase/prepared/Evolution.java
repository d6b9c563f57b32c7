package org.cncphase.prepared;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Paths;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;

/** Takes a density matrix through a circuit, averaged over its noise and its outcomes. */
public final class Evolution {
  // A history less likely than this is what rounding left of an impossible one.
  private static final double NEGLIGIBLE = 1e-15;
  // What a history costs besides its coefficients, in numbers.
  private static final int OVERHEAD = 100;

  // Four histories of the largest matrix.
  private static final long MAX_NUMBERS = 4 * ((1 << 20) + OVERHEAD);
  private static final long MAX_WORK = 2_000_000_000;
  private static final long MAX_LENGTH = 1_000_000;

  private final Qudits qudits;
  private final double magicNoise;
  private final List<Operation> steps;
  // The qudit of each slot.
  private final int[] places;
  // How many of the latest outcomes may still be read.
  private int horizon;
  private long work;

  /**
   * The end of the record, the true outcome of the latest measurement, and whether a chain of
   * errors has struck.
   */
  private record History(List<Integer> record, int latest, boolean struck) {
    int at(int lookback) {
      return lookback == Operation.LATEST ? latest : record.get(record.size() - lookback);
    }
  }

  private Evolution(Circuit circuit, Consumer<String> notes) {
    List<Operation> all = Operation.unrolled(circuit.operations());
    steps = withoutFinalMeasurements(all);
    BitSet used = new BitSet();
    steps.forEach(step -> step.forEachQudit(used::set));
    IntPredicate fits = count -> Math.pow(circuit.d(), count) <= DensityMatrix.MAX_DIMENSION;
    List<Integer> named =
        Maps.filterValues(
                circuit.slots(),
                slot -> used.get(slot) || used.isEmpty() || fits.test(circuit.slots().size()))
            .keySet()
            .stream()
            .sorted()
            .toList();
    int declared = circuit.declaredQubits().orElse(0);
    int n =
        Math.max(
            1 + circuit.slots().keySet().stream().reduce(0, Math::max),
            fits.test(declared) ? declared : 0);
    magicNoise = circuit.magicNoise();
    boolean compact = n > named.size() && !fits.test(n);
    qudits = new Qudits(circuit.d(), compact ? named.size() : n);
    DensityMatrix.checkSize(qudits);
    if (compact) {
      notes.accept(
          "the idle qudits were left out; this is the state of " + Joiner.on(", ").join(named));
    }
    if (all.size() - steps.size() > circuit.impliedMeasurements()) {
      notes.accept("the final measurements were left out");
    }
    places = new int[circuit.slots().size()];
    circuit.slots().forEach((qudit, slot) -> places[slot] = compact ? named.indexOf(qudit) : qudit);
  }

  /** Returns the state that a circuit prepares from zeros, without its final measurements. */
  public static DensityMatrix of(Circuit circuit, Consumer<String> notes) {
    if (circuit.length() > MAX_LENGTH) {
      throw BadInputException.of(
          "a circuit that prepares a state may have at most %,d operations", MAX_LENGTH);
    }
    Evolution run = new Evolution(circuit, notes);

    return DensityMatrix.of(
        run
            .run(run.steps, Map.of(new History(List.of(), 0, false), PauliState.zeros(run.qudits)))
            .values()
            .stream()
            .reduce(PauliState::plus)
            .orElseThrow()
            .toMatrix());
  }

  /** A measurement is final if no gate follows on its qudits, and no outcome is read later. */
  private List<Operation> withoutFinalMeasurements(List<Operation> steps) {
    Deque<Operation> kept = new ArrayDeque<>();
    BitSet touched = new BitSet();
    Operation.Visitor back =
        new Operation.Visitor(
            gate -> IntStream.of(gate.first(), gate.second()).forEach(touched::set),
            measure -> {
              if (horizon > 0 || measure.observable().support().stream().anyMatch(touched::get)) {
                measure.observable().support().forEach(touched::set);
              } else {
                kept.removeFirst();
              }
            },
            feedback -> {
              feedback.pauli().support().forEach(touched::set);
              horizon = Math.max(horizon, feedback.lookback());
            },
            noise -> {},
            inject -> touched.set(inject.qudit()),
            rotation -> touched.set(rotation.qubit()),
            probe -> {},
            choice -> horizon = Integer.MAX_VALUE,
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
    for (Operation step : Lists.reverse(steps)) {
      kept.addFirst(step);
      step.accept(back);
    }
    return List.copyOf(kept);
  }

  /** Holds one state for each history that later operations could tell apart. */
  private Map<History, PauliState> run(List<Operation> steps, Map<History, PauliState> start) {

    Map<History, PauliState> branches = start;
    for (Operation step : Operation.unrolled(steps)) {
      Map<History, PauliState> next = new LinkedHashMap<>();
      branches.forEach(
          (history, state) ->
              step.accept(applying(history, state, (after, part) -> keep(next, after, part))));
      branches = next;
    }
    return branches;
  }

  private void keep(Map<History, PauliState> branches, History history, PauliState part) {
    work += qudits.labelCount() + OVERHEAD;
    if (part.trace() > NEGLIGIBLE) {
      branches.merge(history, part, PauliState::plus);
    }
    if (work > MAX_WORK
        || (long) branches.size() * (qudits.labelCount() + OVERHEAD) > MAX_NUMBERS) {
      throw BadInputException.of(
          "the circuit is too long, or has too many outcomes that matter, to find its state on %s",
          qudits);
    }
  }

  private Operation.Visitor applying(
      History history, PauliState state, BiConsumer<History, PauliState> out) {
    return new Operation.Visitor(
        gate -> out.accept(history, state.before(inverse(gate))),
        measure -> measure(measure, history, state, out),
        feedback ->
            out.accept(
                history,
                state.conjugated(label(feedback.pauli()).times(history.at(feedback.lookback())))),
        noise -> strike(noise, history, state, out),
        gate -> out.accept(history, state.phased(places[gate.qudit()], tState())),
        gate -> out.accept(history, state.phased(places[gate.qubit()], rotated(gate))),
        probe -> out.accept(history, state),
        test ->
            run(
                    test.condition().holds(history::at) ? test.body() : test.otherwise(),
                    Map.of(history, state))
                .forEach(out),
        Operation.Visitor::unrolled,
        Operation.Visitor::undrawn);
  }

  private DensityMatrix tState() {
    return States.t(qudits.d()).depolarize(magicNoise);
  }

  private static DensityMatrix rotated(Operation.Rotate gate) {
    double angle = Math.PI * gate.halfTurns();
    return DensityMatrix.ofKet(
        new double[] {1, Math.cos(angle)}, new double[] {0, Math.sin(angle)});
  }

  private void measure(
      Operation.Measure measure,
      History history,
      PauliState state,
      BiConsumer<History, PauliState> out) {
    int d = qudits.d();
    for (int outcome = 0; outcome < d; outcome++) {
      PauliState part = state.projected(label(measure.observable()), outcome);
      for (int error = 0; error < (measure.error() > 0 ? d : 1); error++) {
        List<Integer> record = history.record;
        if (measure.writes()) {
          record = written(record, (outcome + measure.shift() + error) % d, measure.overwrites());
        }
        out.accept(
            new History(record, outcome, history.struck),
            part.times(error == 0 ? 1 - measure.error() : measure.error() / (d - 1)));
      }
    }
  }

  private List<Integer> written(List<Integer> record, int value, int overwrites) {
    List<Integer> next = new ArrayList<>(record);
    if (overwrites == 0) {
      next.add(value);
    } else if (overwrites <= next.size()) {
      next.set(next.size() - overwrites, value);
    }
    return List.copyOf(next.subList(Math.max(0, next.size() - horizon), next.size()));
  }

  private void strike(
      Operation.Noise noise,
      History history,
      PauliState state,
      BiConsumer<History, PauliState> out) {
    Operation.Noise.Mode mode = noise.mode();
    if (mode == Operation.Noise.Mode.ELSE && history.struck) {
      out.accept(history, state);
      return;
    }
    Function<Boolean, History> after =
        struck ->
            switch (mode) {
              case INDEPENDENT -> history;
              case HERALDED ->
                  new History(
                      written(history.record, struck ? 1 : 0, 0), history.latest, history.struck);
              case FIRST, ELSE -> new History(history.record, history.latest, struck);
            };
    out.accept(after.apply(false), state.times(1 - noise.probability()));
    Paths errors = new Paths();
    for (boolean more = noise.probability() > 0; more; more = errors.advance()) {
      PauliLabel error = label(noise.error().apply(errors));
      out.accept(
          after.apply(true),
          state.conjugated(error).times(noise.probability() * Math.exp(errors.logProbability())));
    }
  }

  private PauliLabel label(Pauli pauli) {
    return label(pauli, slot -> places[slot]);
  }

  private PauliLabel label(Pauli pauli, IntUnaryOperator place) {
    int[] z = new int[qudits.n()];
    int[] x = new int[qudits.n()];
    for (int k = 0; k < pauli.weight(); k++) {
      z[place.applyAsInt(pauli.qudit(k))] = pauli.z(k);
      x[place.applyAsInt(pauli.qudit(k))] = pauli.x(k);
    }
    return PauliLabel.of(qudits.d(), z, x);
  }

  /** Returns the inverse of a gate, on the whole system. */
  private Clifford inverse(Operation.Unitary gate) {
    IntUnaryOperator place = k -> places[k == 0 ? gate.first() : gate.second()];
    List<List<PauliValue>> images = List.of(new ArrayList<>(), new ArrayList<>());
    for (int q = 0; q < qudits.n(); q++) {
      images.get(0).add(new PauliValue(PauliLabel.single(qudits, q, 1, 0), 0));
      images.get(1).add(new PauliValue(PauliLabel.single(qudits, q, 0, 1), 0));
    }
    for (Action.Change change : gate.action().changes()) {
      images
          .get(change.coordinate() % 2)
          .set(
              place.applyAsInt(change.coordinate() / 2),
              new PauliValue(label(change.before(), place), change.value()));
    }
    return new Clifford(images.get(0), images.get(1));
  }
}
