package org.cncphase.circuit.steps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Zd;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;

/** Gathers the operations of a circuit, counts what loops unroll to, and holds the limits. */
public final class CircuitBuilder {
  public static final int MAX_INDEX = (1 << 24) - 1;
  public static final int MAX_NESTING = 32;

  private static final int MAX_QUDITS = 100_000;
  private static final int MAX_WRITTEN = 1_000_000;
  private static final long MAX_UNROLLED = 1_000_000_000;
  private static final long MAX_MEASUREMENTS = 10_000_000;
  private static final long MAX_NON_CLIFFORD = 1_000_000;

  public final int d;

  /** The line that is being read. */
  public int line;

  /** How many qubits the text declares, if its language declares them. */
  public OptionalInt declared = OptionalInt.empty();

  public final Parities.Annotations annotations = new Parities.Annotations();

  private final Map<Long, Operation.Measure> lastWrites = new HashMap<>();
  private final Set<Operation.Measure> overwritten = Sets.newIdentityHashSet();
  private final Map<String, Message> notes = new LinkedHashMap<>();
  private final Map<Integer, Integer> slots = new HashMap<>();
  private final Map<List<Object>, Action> actions = new HashMap<>();
  private final Map<Gate, List<PauliLabel>> labels = new EnumMap<>(Gate.class);
  private List<Operation> operations = new ArrayList<>();
  // How often the current block runs.
  private long repeats = 1;
  private int depth;
  private int conditions;
  private long written;
  private long unrolled;
  private long measurements;
  private long recorded;
  private long tGates;
  private long rotations;
  private boolean branches;
  private int implied;

  public CircuitBuilder(int d) {
    Zd.checkPrime(d);
    this.d = d;
  }

  /** Keeps a note about this line, unless there is one on the topic already. */
  public void noteOnce(String topic, Object text) {
    notes.putIfAbsent(topic, Message.of("line %d: %s", line, text));
  }

  /** Returns the number by which operations know a qudit. */
  public int slot(int qudit) {
    slots.putIfAbsent(qudit, slots.size());
    check(slots.size(), MAX_QUDITS, "qudits");
    return requireNonNull(slots.get(qudit));
  }

  /** Returns a gate's observable or its errors, which all its uses share. */
  List<PauliLabel> labels(Gate gate) {
    return labels.computeIfAbsent(
        gate, key -> key.paulis(d).stream().map(PauliValue::label).toList());
  }

  /** Checks that rec[-k] exists, even on the first turn of each loop, and returns k. */
  public int lookback(int k) {
    if (k < 1 || k > recorded) {
      throw BadInputException.of(
          "rec[-%d] refers to no measurement: %d outcome(s) have been recorded by then",
          k, recorded);
    }
    return k;
  }

  void checkUnconditional() {
    if (conditions > 0) {
      throw new BadInputException("IF cannot hold a detector or an observable");
    }
  }

  /** Returns the place in the record of rec[-k], on the first turn of each loop. */
  int placeOf(int k) {
    return (int) recorded - lookback(k);
  }

  /** Adds a gate of the table; the factor is that of MUL. */
  public void addUnitary(Gate gate, boolean inverse, int factor, int first, int second) {
    Action action =
        actions.computeIfAbsent(
            List.of(gate, inverse, factor),
            key -> {
              Clifford clifford =
                  gate == Gate.MUL ? Gate.multiplication(factor, d) : gate.clifford(d);
              return new Action(inverse ? clifford.inverse() : clifford);
            });
    branches |= conditions > 0 && !action.isPauli();
    add(new Operation.Unitary(action, first, second), 1);
  }

  public void addUnitary(Gate gate, boolean inverse, int qudit) {
    addUnitary(gate, inverse, 1, qudit, qudit);
  }

  public void addMeasure(Operation.Measure measure) {
    countMeasurement();
    branches |= conditions > 0;
    if (measure.recorded()) {
      record();
    } else if (measure.overwrites() > 0) {
      Optional.ofNullable(lastWrites.put(recorded - measure.overwrites(), measure))
          .ifPresent(overwritten::add);
    }
    add(measure, measure.observable().weight());
  }

  void addNoise(Operation.Noise noise, int weight) {
    if (noise.recorded()) {
      countMeasurement();
      record();
    }
    add(noise, weight);
  }

  /** Adds noise of the table, on qudits as the text numbers them. */
  public void addChannel(Gate gate, List<Double> probabilities, List<Integer> qudits) {
    List<Target> targets = qudits.stream().map(qudit -> Target.parse(qudit.toString())).toList();
    new Instruction(gate, false, probabilities, targets).addTo(this);
  }

  void addInjection(int qudit) {
    tGates += repeats;
    addNonClifford(new Operation.Inject(qudit));
  }

  void addRotation(int qubit, double halfTurns) {
    rotations += repeats;
    addNonClifford(new Operation.Rotate(qubit, halfTurns));
  }

  private void addNonClifford(Operation gate) {
    check(tGates + rotations, MAX_NON_CLIFFORD, "T gates and rotations");
    branches |= conditions > 0;
    add(gate, 1);
  }

  private void countMeasurement() {
    measurements += repeats;
    check(measurements, MAX_MEASUREMENTS, "measurements and resets");
  }

  private void record() {
    if (conditions > 0) {
      throw new BadInputException("IF cannot hold a measurement: shots would differ in length");
    }
    recorded++;
  }

  public void add(Operation operation, int weight) {
    written += Math.max(1, weight);
    unrolled += repeats * Math.max(1, weight);
    check(written, MAX_WRITTEN, "written operations");
    check(unrolled, MAX_UNROLLED, "operations once its loops are unrolled");
    operations.add(operation);
  }

  /** Returns the operations that an action adds, which run a number of times. */
  private List<Operation> block(long count, Runnable action) {
    check(++depth, MAX_NESTING, "levels of nesting");
    List<Operation> outer = operations;
    long outerRepeats = repeats;
    long recordedBefore = recorded;
    operations = new ArrayList<>();
    // Saturating keeps the sums from overflowing; any operation in such a block is refused.
    repeats = Math.min(LongMath.saturatedMultiply(repeats, count), MAX_UNROLLED + 1);
    int annotated = annotations.size();
    action.run();
    annotations.repeat(annotated, count, (int) (recorded - recordedBefore));
    List<Operation> body = ImmutableList.copyOf(operations);
    recorded = recordedBefore + (recorded - recordedBefore) * (repeats / outerRepeats);
    repeats = outerRepeats;
    operations = outer;
    depth--;
    return body;
  }

  /** Adds a loop whose body is what the action adds. */
  public void addRepeat(long count, Runnable action) {
    List<Operation> body = block(count, action);
    if (!body.isEmpty()) {
      operations.add(new Operation.Repeat(count, body));
    }
  }

  /** Adds a condition whose two branches are what the actions add. */
  public void addIf(Operation.Condition condition, Runnable ifSo, Runnable ifNot) {
    conditions++;
    List<Operation> body = block(1, ifSo);
    List<Operation> otherwise = block(1, ifNot);
    conditions--;
    if (!body.isEmpty() || !otherwise.isEmpty()) {
      operations.add(new Operation.If(condition, body, otherwise));
    }
  }

  /** Ends a circuit that has no measurement of its own. */
  public void measureAll(int qudits) {

    implied = qudits;
    for (int q = 0; q < qudits; q++) {
      addMeasure(new Operation.Measure(Pauli.on(slot(q), 1, 0), true, 0, 0));
    }
  }

  private static void check(long count, long limit, String what) {
    if (count > limit) {
      throw BadInputException.of("the circuit has more than the limit of %,d %s", limit, what);
    }
  }

  /**
   * What a reader found. The counts are with loops unrolled.
   *
   * @param implied how many final measurements were added to a text that had none
   * @param declared how many qubits the text declares, if its language declares them
   * @param overwritten the measurements whose entry in the record a later one may replace
   */
  public record Summary(
      int d,
      List<Operation> operations,
      Map<Integer, Integer> slots,
      int measurements,
      long length,
      int tGates,
      int rotations,
      boolean branches,
      int implied,
      OptionalInt declared,
      Set<Operation.Measure> overwritten,
      Parities.Annotations annotations,
      List<Message> notes) {

    /** Returns this summary with the counts of gates that other operations have. */
    public Summary recounted(List<Operation> others) {
      ToIntFunction<Predicate<Operation>> count =
          kind -> (int) Operation.sum(others, step -> kind.test(step) ? 1 : 0);
      return new Summary(
          d,
          operations,
          slots,
          measurements,
          length,
          count.applyAsInt(Operation::injects),
          count.applyAsInt(Operation::rotates),
          branches || count.applyAsInt(step -> !step.weights().isEmpty()) > 0,
          implied,
          declared,
          overwritten,
          annotations,
          notes);
    }
  }

  public Summary build() {
    return new Summary(
        d,
        operations,
        slots,
        (int) recorded,
        unrolled,
        (int) tGates,
        (int) rotations,
        branches,
        implied,
        declared,
        overwritten,
        annotations,
        List.copyOf(notes.values()));
  }
}
