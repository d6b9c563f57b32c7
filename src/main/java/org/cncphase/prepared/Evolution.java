package org.cncphase.prepared;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Joiner;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Given;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.state.Channel;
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

  // The qudit of each slot.
  private final int[] places;
  // How many of the latest outcomes may still be read.
  private int horizon;
  // The places in the record that conditions will read, and its length before this step.
  private final Multiset<Integer> awaited = HashMultiset.create();
  private int recorded;
  private long work;

  /**
   * The end of the record, its entries that conditions await, the true outcome of the latest
   * measurement, and whether a chain of errors has struck.
   */
  private record History(
      List<Integer> record, Map<Integer, Integer> held, int latest, boolean struck) {
    int at(int lookback) {
      return lookback == Operation.LATEST ? latest : record.get(record.size() - lookback);
    }

    History with(int outcome, boolean hasStruck) {
      return new History(record, held, outcome, hasStruck);
    }
  }

  private Evolution(Circuit circuit, List<Integer> named) {
    magicNoise = circuit.magicNoise();
    qudits = new Qudits(circuit.d(), named.size());
    DensityMatrix.checkSize(qudits);
    places = new int[circuit.slots().size()];
    circuit.slots().forEach((qudit, slot) -> places[slot] = named.indexOf(qudit));
  }

  /** Returns the state that a circuit prepares from zeros, without its final measurements. */
  public static DensityMatrix of(Circuit circuit, Consumer<String> notes) {
    Circuit rest = withoutFinalMeasurements(circuit, new BitSet(), notes);
    return DensityMatrix.of(
        leaves(rest, qudits(rest, 0, 1, notes), ComplexMatrix.identity(1), List.of()));
  }

  /** Returns the Choi state of a circuit, with all its measurements. */
  public static DensityMatrix choi(Circuit circuit, String name, Consumer<String> notes) {
    List<Integer> outputs = qudits(circuit, 0, 2, notes);
    DensityMatrix pairs =
        Channel.depolarizing(0).choi(new Qudits(circuit.d(), outputs.size()), name);
    List<Integer> all =
        FluentIterable.concat(Collections.nCopies(outputs.size(), -1), outputs).toList();
    return DensityMatrix.of(leaves(circuit, all, pairs.matrix(), List.of())).with(pairs.origin());
  }

  /**
   * Returns the qudits of a circuit's state: all from 0 up, or if a matrix cannot hold them those
   * that are not idle.
   *
   * @param inputs how many hold inputs
   * @param copies how often the matrix holds each
   */
  public static List<Integer> qudits(
      Circuit circuit, int inputs, int copies, Consumer<String> notes) {
    IntPredicate fits =
        count -> Math.pow(circuit.d(), copies * count) <= DensityMatrix.MAX_DIMENSION;
    int declared = circuit.declaredQubits().orElse(0);
    int n =
        Ints.max(
            1 + circuit.slots().keySet().stream().reduce(0, Math::max),
            fits.test(declared) ? declared : 0,
            inputs);
    NavigableSet<Integer> named = used(circuit, inputs);
    if (named.isEmpty() || fits.test(Sets.union(named, circuit.slots().keySet()).size())) {
      named.addAll(circuit.slots().keySet());
    }
    if (fits.test(n) || n == named.size() || named.isEmpty()) {
      return IntStream.range(0, n).boxed().toList();
    }
    DensityMatrix.checkSize(new Qudits(circuit.d(), copies * named.size()));
    notes.accept(
        "the idle qudits were left out; this is the state of " + Joiner.on(", ").join(named));
    return List.copyOf(named);
  }

  /** Returns the qudits that hold an input, or on which something acts. */
  public static NavigableSet<Integer> used(Circuit circuit, int inputs) {
    BitSet used = new BitSet();
    circuit.operations().forEach(step -> step.forEachQudit(used::set));
    NavigableSet<Integer> all =
        new TreeSet<>(Maps.filterValues(circuit.slots(), used::get).keySet());
    IntStream.range(0, inputs).forEach(all::add);
    return all;
  }

  /**
   * Returns the circuit with its loops unrolled and without its final measurements. One is final if
   * no gate follows on its qudits, and no outcome is read later.
   *
   * @param given the places in the record whose outcomes are given; with any, only the measurements
   *     that a reader added can be final
   */
  public static Circuit withoutFinalMeasurements(
      Circuit circuit, BitSet given, Consumer<String> notes) {
    List<Operation> steps = unrolled(circuit);
    BitSet touched = new BitSet();
    BitSet dropped = new BitSet();
    boolean[] read = {false};
    int added = steps.size() - circuit.impliedMeasurements();
    for (int at = steps.size() - 1; at >= 0; at--) {
      int here = at;
      Operation step = steps.get(at);
      step.accept(
          new Operation.Visitor(
              gate -> step.forEachQudit(touched::set),
              measure -> {
                if (here >= added
                    ? given.get(circuit.measurementCount() - steps.size() + here)
                    : read[0]
                        || !given.isEmpty()
                        || measure.observable().support().stream().anyMatch(touched::get)) {
                  step.forEachQudit(touched::set);
                } else if (measure.observable().weight() > 0) {
                  dropped.set(here);
                }
              },
              feedback -> {
                step.forEachQudit(touched::set);
                read[0] |= feedback.lookback() > 0;
              },
              noise -> {},
              inject -> step.forEachQudit(touched::set),
              rotation -> step.forEachQudit(touched::set),
              probe -> {},
              choice -> read[0] = true,
              Operation.Visitor::unrolled,
              Operation.Visitor::undrawn));
    }
    if (!dropped.get(0, added).isEmpty()) {
      notes.accept("the final measurements were left out");
    }
    return circuit.withOperations(
        IntStream.range(0, steps.size())
            .filter(at -> !dropped.get(at) || steps.get(at).recorded())
            .mapToObj(at -> dropped.get(at) ? Operation.Measure.ZERO : steps.get(at))
            .toList());
  }

  private static List<Operation> unrolled(Circuit circuit) {
    refuseIf(
        circuit.length() > MAX_LENGTH,
        "a circuit that prepares a state may have at most %,d operations",
        MAX_LENGTH);
    return Operation.unrolled(circuit.operations());
  }

  /**
   * Returns the state that a circuit leaves where some conditions hold, whose trace is their
   * probability.
   *
   * @param named the qudits of the matrix, which must include all that are used
   * @param first the state of the first of them; the rest start as zeros
   */
  public static ComplexMatrix leaves(
      Circuit circuit, List<Integer> named, ComplexMatrix first, List<Given> conditions) {
    Evolution run = new Evolution(circuit, named);
    List<Operation> steps = unrolled(circuit);
    ListMultimap<Integer, Given> due = run.schedule(steps, conditions);
    ComplexMatrix zeros =
        ComplexMatrix.of(
            run.qudits.dimension() / first.size(), (r, c) -> r + c == 0 ? 1 : 0, (r, c) -> 0);
    Map<History, PauliState> branches =
        Map.of(new History(List.of(), Map.of(), 0, false), PauliState.of(first.tensor(zeros)));
    for (int at = 0; at < steps.size(); at++) {
      branches = run.run(List.of(steps.get(at)), branches);
      run.recorded += steps.get(at).recorded() ? 1 : 0;
      for (Given condition : due.get(at)) {
        branches = run.select(condition, branches);
      }
    }
    return branches.values().stream()
        .reduce(PauliState::plus)
        .orElseGet(() -> PauliState.of(first.tensor(zeros).times(0)))
        .toMatrix();
  }

  /** Finds the horizon, and for each condition the last step that may change it. */
  private ListMultimap<Integer, Given> schedule(List<Operation> steps, List<Given> conditions) {
    List<Integer> written = new ArrayList<>();
    for (int at = 0; at < steps.size(); at++) {
      int here = at;
      if (steps.get(at).recorded()) {
        written.add(at);
      }
      steps
          .get(at)
          .accept(
              new Operation.Visitor(
                  gate -> {},
                  measure -> {
                    if (measure.overwrites() > 0) {
                      written.set(written.size() - measure.overwrites(), here);
                    }
                  },
                  feedback -> horizon = Math.max(horizon, feedback.lookback()),
                  noise -> {},
                  inject -> {},
                  rotation -> {},
                  probe -> {},
                  choice -> {
                    horizon = Integer.MAX_VALUE;
                    Collections.fill(written, here);
                  },
                  Operation.Visitor::unrolled,
                  Operation.Visitor::undrawn));
    }
    conditions.forEach(condition -> condition.places().forEach(awaited::add));
    return Multimaps.index(
        conditions, condition -> condition.places().stream().map(written::get).max().orElse(0));
  }

  /**
   * Keeps the histories that meet a condition, and forgets the outcomes that no other one needs.
   */
  private Map<History, PauliState> select(Given condition, Map<History, PauliState> branches) {
    condition.places().forEach(place -> awaited.remove(place));
    Map<History, PauliState> kept = new LinkedHashMap<>();
    branches.forEach(
        (history, state) -> {
          if (condition.places().stream().map(place -> history.held.getOrDefault(place, 0)).sum()
                  % qudits.d()
              == condition.value()) {
            keep(
                kept,
                new History(
                    history.record,
                    Map.copyOf(Maps.filterKeys(history.held, awaited::contains)),
                    history.latest,
                    history.struck),
                state);
          }
        });
    return kept;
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
        History after =
            measure.writes()
                ? written(history, (outcome + measure.shift() + error) % d, measure.overwrites())
                : history;
        out.accept(
            after.with(outcome, history.struck),
            part.times(error == 0 ? 1 - measure.error() : measure.error() / (d - 1)));
      }
    }
  }

  private History written(History history, int value, int overwrites) {
    List<Integer> next = new ArrayList<>(history.record);
    Map<Integer, Integer> held = new HashMap<>(history.held);
    if (awaited.contains(recorded - overwrites)) {
      held.put(recorded - overwrites, value);
    }
    if (overwrites == 0) {
      next.add(value);
    } else if (overwrites <= next.size()) {
      next.set(next.size() - overwrites, value);
    }
    return new History(
        List.copyOf(next.subList(Math.max(0, next.size() - horizon), next.size())),
        held,
        history.latest,
        history.struck);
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
              case HERALDED -> written(history, struck ? 1 : 0, 0);
              case FIRST, ELSE -> history.with(history.latest, struck);
            };
    out.accept(after.apply(false), state.times(1 - noise.probability()));
    if (noise.probability() > 0) {
      noise
          .errors(Integer.MAX_VALUE)
          .forEach(
              (error, share) ->
                  out.accept(
                      after.apply(true),
                      state.conjugated(label(error)).times(noise.probability() * share)));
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
