package org.cncphase.simulation.engine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;

/**
 * The operations near a non-Clifford gate, on a few qudits, with the Clifford gates among them
 * taken out. All labels are those at the window's start.
 *
 * <p>Later gates that commute with all in between, and share a qudit or a noise with the first,
 * join it in one diagonal gate, as the T gates of a CCZ do.
 */
final class Window {
  private static final int STEPS = 64;
  private static final int QUDITS_AHEAD = 4;
  private static final int QUDITS = 6;
  private static final int MAX_GATES = 16;
  // The magic state of a gate on more qubits would take too long to expand.
  private static final int MAX_QUBITS = 3;

  /** The statement of each gate's Z, by the gate's place among the operations. */
  final NavigableMap<Integer, PauliValue> gates = new TreeMap<>();

  /** The labels of Z and X on each qudit of the window that a noise acts on, by its place. */
  final NavigableMap<Integer, Map<Integer, List<PauliLabel>>> noises = new TreeMap<>();

  /** By place, the labels with which an error must commute to be moved past an operation. */
  final NavigableMap<Integer, List<PauliLabel>> walls = new TreeMap<>();

  /** The span of the gates' labels. */
  Subspace axes;

  private final int d;
  final List<Operation> operations;
  private final Map<Integer, NavigableSet<Integer>> byQudit;
  private final BitSet taken;
  private final int first;
  private final List<Integer> qudits = new ArrayList<>();
  private final Tableau tableau;
  // What a gate must commute with to join, and what it must not: the Z and X of the qudits so far.
  private final List<PauliLabel> passed = new ArrayList<>();
  private final List<PauliLabel> linked = new ArrayList<>();
  private List<List<PauliLabel>> atFirst = List.of();
  private int place;

  /**
   * Looks around a gate.
   *
   * @param byQudit the places of the operations on each qudit
   * @param taken the gates that belong to a window, to which this adds its own
   */
  Window(
      int d,
      List<Operation> operations,
      Map<Integer, NavigableSet<Integer>> byQudit,
      int first,
      BitSet taken) {
    this.d = d;
    this.operations = operations;
    this.byQudit = byQudit;
    this.first = first;
    this.taken = taken;
    qudits.addAll(quditsAt(first));
    walk(true, QUDITS_AHEAD);
    walk(false, QUDITS);
    tableau = new Tableau(d, new int[qudits.size()]);
    axes = Subspace.span(new Qudits(d, qudits.size()), List.of());
    Operation.Visitor take =
        new Operation.Visitor(
            this::clifford,
            measure -> wall(List.of(statement(measure.observable()).label())),
            feedback -> pass(),
            this::noise,
            inject -> gate(inject.qudit()),
            rotation -> gate(rotation.qubit()),
            probe -> {},
            choice -> wall(pass()),
            loop -> wall(pass()),
            Operation.Visitor::undrawn);
    for (int at : Iterables.concat(Lists.reverse(walk(false, 0)), List.of(first), walk(true, 0))) {
      place = at;
      operations.get(at).accept(take);
    }
  }

  private Set<Integer> quditsAt(int at) {
    Set<Integer> all = new LinkedHashSet<>();
    operations.get(at).forEachQudit(all::add);
    return all;
  }

  /** Returns the next places in one direction. Operations bring in their qudits, up to a number. */
  private List<Integer> walk(boolean ahead, int most) {
    List<Integer> places = new ArrayList<>();
    for (int at = next(first, ahead); at >= 0 && places.size() < STEPS; at = next(at, ahead)) {
      places.add(at);
      if (qudits.size() < most) {
        quditsAt(at).stream().filter(q -> !qudits.contains(q)).limit(1).forEach(qudits::add);
      }
    }
    return places;
  }

  private int next(int at, boolean ahead) {
    int next = -1;
    for (int qudit : qudits) {
      NavigableSet<Integer> places = requireNonNull(byQudit.get(qudit));
      Integer own = ahead ? places.higher(at) : places.lower(at);
      next = own != null && (next < 0 || ahead == (own < next)) ? own : next;
    }
    return next;
  }

  /** Returns the part of an operator that is on the window's qudits. */
  private PauliValue statement(Pauli pauli) {
    int[] inside =
        IntStream.range(0, pauli.weight()).filter(k -> qudits.contains(pauli.qudit(k))).toArray();
    short[] row = new short[2 * qudits.size() + 1];
    tableau.combine(
        Pauli.of(
            Arrays.stream(inside).map(k -> qudits.indexOf(pauli.qudit(k))).toArray(),
            Arrays.stream(inside).map(pauli::z).toArray(),
            Arrays.stream(inside).map(pauli::x).toArray()),
        null,
        row);
    return PauliRows.toStatement(row, d);
  }

  private List<PauliLabel> generators(int qudit) {
    int row = 2 * qudits.indexOf(qudit);
    return row < 0
        ? List.of()
        : List.of(
            PauliRows.toStatement(tableau.rows[row], d).label(),
            PauliRows.toStatement(tableau.rows[row + 1], d).label());
  }

  /** Bars later gates on the qudits of this operation from joining, and returns their Z and X. */
  private List<PauliLabel> pass() {
    List<PauliLabel> all = new ArrayList<>();
    quditsAt(place).forEach(qudit -> all.addAll(generators(qudit)));
    passed.addAll(all);
    return all;
  }

  private void wall(List<PauliLabel> labels) {
    walls.put(place, labels);
    passed.addAll(labels);
  }

  /**
   * A gate that reaches out of the window leaves alone what commutes with each change that it
   * makes.
   */
  private void clifford(Operation.Unitary gate) {
    int[] both = {gate.first(), gate.second()};
    if (qudits.containsAll(Ints.asList(both))) {
      tableau.apply(
          new Operation.Unitary(gate.action(), qudits.indexOf(both[0]), qudits.indexOf(both[1])));
      return;
    }
    pass();
    List<PauliLabel> changes = new ArrayList<>();
    for (Action.Change change : gate.action().changes()) {
      int x = change.coordinate() % 2;
      Pauli before =
          change.before().movedTo(change.before().support().stream().map(k -> both[k]).toArray());
      changes.add(
          statement(Pauli.on(both[change.coordinate() / 2], 1 - x, x))
              .label()
              .times(d - 1)
              .plus(statement(before).label()));
    }
    wall(changes);
  }

  private void noise(Operation.Noise noise) {
    pass();
    if (noise.mode() == Operation.Noise.Mode.INDEPENDENT) {
      noises.put(place, Maps.toMap(quditsAt(place), this::generators));
    }
  }

  private void gate(int qudit) {
    PauliValue axis = statement(Pauli.on(qudit, 1, 0));
    PauliLabel label = axis.label();
    if (place == first) {
      passed.clear();
      atFirst = qudits.stream().map(this::generators).toList();
      // Gates that share their next noise are one gate.
      requireNonNull(byQudit.get(qudit)).tailSet(first).stream()
          .limit(STEPS)
          .filter(at -> operations.get(at).isNoise())
          .limit(1)
          .forEach(at -> quditsAt(at).forEach(other -> linked.addAll(generators(other))));
    } else if (place < first
        || taken.get(place)
        || gates.size() == MAX_GATES
        || linked.stream().allMatch(label::commutesWith)
        || !passed.stream().allMatch(label::commutesWith)
        || !axes.commutesWith(label)
        || axes.with(label).dimension() > (d == 2 ? MAX_QUBITS : 1)) {
      wall(List.of(label));
      return;
    }
    gates.put(place, axis);
    taken.set(place);
    axes = axes.with(label);
    atFirst.stream()
        .filter(own -> !own.stream().allMatch(label::commutesWith))
        .forEach(linked::addAll);
  }
}
