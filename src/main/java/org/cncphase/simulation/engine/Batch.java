package org.cncphase.simulation.engine;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.simulation.input.Control;

/**
 * Runs shots side by side, one in each lane: the loops, conditions, noise and record of a circuit,
 * which are the same for every method. A circuit that branches has one lane.
 */
final class Batch {
  // Measured costs of an operation, in arithmetic steps: for each of many lanes, and for a lone
  // one.
  private static final double SHARED_STEPS = 0.25;
  private static final double LONE_STEPS = 30;

  private static final long MAX_ENTRIES = 8_000_000;
  private static final int STEPS_PER_CHECK = 64;

  final Lanes lanes;

  /** A row for each recorded outcome, and then the rows of the probes, end to end. */
  final short[] record;

  final Circuit circuit;
  private final List<Operation> operations;
  private final Frames frames;
  private final Engine engine;
  private final Chance chance;
  private final Control control;
  private final boolean[] chainStruck;
  private final short[] latest;
  private final short[] scratch;
  private final Operation.Visitor visitor;
  private int[] expected = {};
  private int[] drawn = {};
  private int recorded;

  // In a condition that holds only Pauli operators, one lane goes its own way.
  private final Operation.Visitor onLane;
  private int lane;

  private long steps;

  Batch(
      Circuit circuit,
      List<Operation> operations,
      Frames frames,
      Engine engine,
      Chance chance,
      Control control) {
    this.circuit = circuit;
    this.operations = operations;
    this.frames = frames;
    this.engine = engine;
    this.chance = chance;
    this.control = control;
    lanes = frames.lanes;
    chainStruck = new boolean[lanes.count()];
    record = new short[(circuit.measurementCount() + circuit.probedObservables()) * lanes.width()];
    latest = lanes.newRow();
    scratch = lanes.newRow();
    visitor =
        new Operation.Visitor(
            engine::apply,
            this::measure,
            feedback -> frames.push(feedback.pauli(), outcomes(feedback.lookback())),
            noise -> disturb(noise, 0, lanes.count()),
            inject -> engine.inject(inject.qudit()),
            rotation -> engine.rotate(rotation.qubit(), rotation.halfTurns()),
            this::probe,
            this::branch,
            this::repeat,
            this::draw);
    onLane =
        new Operation.Visitor(
            gate -> frames.push(gate, lane),
            Batch::unshared,
            feedback ->
                frames.push(feedback.pauli(), outcome(recorded - feedback.lookback(), lane), lane),
            noise -> disturb(noise, lane, lane + 1),
            Batch::unshared,
            Batch::unshared,
            Batch::unshared,
            this::branchOnLane,
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
  }

  /**
   * Returns how many lanes fit in memory, if each has some entries besides its frame and record.
   */
  static int fitting(Circuit circuit, int qudits, long entries, int most) {
    long perLane =
        1L + circuit.measurementCount() + circuit.probedObservables() + 2L * qudits + entries;
    return (int) Math.max(1, Math.min(most, MAX_ENTRIES / perLane));
  }

  /** Returns a shot's share of the steps on frames and, unless that is shared, on the tableau. */
  static double cost(Circuit circuit, boolean shared, int tableauQudits) {
    double measurements = circuit.measurementCount() + circuit.tGateCount();
    return shared
        ? circuit.length() * SHARED_STEPS
        : circuit.length() * (LONE_STEPS + tableauQudits)
            + measurements * tableauQudits * tableauQudits;
  }

  int outcome(int measurement, int lane) {
    return lanes.get(record, measurement, lane);
  }

  int sign(int lane) {
    return engine.sign(lane);
  }

  /** Returns a number from 0 up to 1, for a batch that chooses at random. */
  double uniform() {
    return chance.uniform(1L << 53) * 0x1p-53;
  }

  /** Says that only the records that start with a pattern are of interest. */
  void expect(int[] pattern) {
    expected = pattern;
  }

  void run() {
    recorded = 0;
    Arrays.fill(chainStruck, false);
    Arrays.fill(record, circuit.measurementCount() * lanes.width(), record.length, (short) 0);
    frames.clear();
    engine.start();
    execute(operations);
    engine.finish();
  }

  private void execute(List<Operation> list) {
    for (Operation step : list) {
      if (++steps % STEPS_PER_CHECK == 0) {
        control.check();
      }
      step.accept(visitor);
    }
  }

  private void probe(Operation.Probe probe) {
    frames.combine(probe.pauli(), null, scratch);
    int start = (circuit.measurementCount() + probe.row()) * scratch.length;
    for (int i = 0; i < scratch.length; i++) {
      record[start + i] ^= scratch[i];
    }
  }

  private void repeat(Operation.Repeat loop) {
    for (long turn = 0; turn < loop.count(); turn++) {
      execute(loop.body());
    }
  }

  private void draw(Operation.Draw draw) {
    if (!draw.weights().isEmpty()) {
      drawn = Ints.ensureCapacity(drawn, draw.register() + 1, drawn.length);
      drawn[draw.register()] = engine.draw(draw);
    }
    execute(draw.options().get(drawn[draw.register()]));
  }

  private void branch(Operation.If choice) {
    for (int each = 0; each < lanes.count(); each++) {
      lane = each;
      branchOnLane(choice);
    }
  }

  private void branchOnLane(Operation.If choice) {
    boolean holds = choice.condition().holds(lookback -> outcome(recorded - lookback, lane));
    List<Operation> taken = holds ? choice.body() : choice.otherwise();
    if (circuit.branches()) {
      execute(taken);
    } else {
      Operation.unroll(taken, step -> step.accept(onLane));
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // Visitors name it for the kinds that cannot occur.
  static void unshared(Operation step) {
    throw new IllegalStateException(step + " cannot stand here in shots that share a run");
  }

  private short[] outcomes(int lookback) {
    if (lookback == Operation.LATEST) {
      return latest;
    }
    System.arraycopy(record, (recorded - lookback) * scratch.length, scratch, 0, scratch.length);
    return scratch;
  }

  private void measure(Operation.Measure measure) {
    int place = measure.recorded() ? recorded++ : recorded - measure.overwrites();
    engine.measure(measure, latest, wanted(measure, place));
    if (!measure.writes()) {
      return;
    }
    System.arraycopy(latest, 0, scratch, 0, scratch.length);
    lanes.addToAll(scratch, measure.shift());
    chance.forEachStruck(
        0,
        lanes.count(),
        measure.error(),
        lane -> lanes.add(scratch, lane, 1 + (int) chance.uniform(lanes.d() - 1)));
    recordScratch(place);
  }

  private int wanted(Operation.Measure measure, int place) {
    boolean decides =
        place < expected.length
            && expected[place] != Selection.ANY
            && measure.writes()
            && measure.error() == 0
            && !circuit.mayOverwrite(measure);
    return decides ? (expected[place] + lanes.d() - measure.shift()) % lanes.d() : Selection.ANY;
  }

  private void recordScratch(int index) {
    System.arraycopy(scratch, 0, record, index * scratch.length, scratch.length);
  }

  private void disturb(Operation.Noise noise, int from, int to) {
    Operation.Noise.Mode mode = noise.mode();
    boolean chained = mode == Operation.Noise.Mode.FIRST || mode == Operation.Noise.Mode.ELSE;
    boolean heralded = noise.recorded();
    if (mode == Operation.Noise.Mode.FIRST) {
      Arrays.fill(chainStruck, from, to, false);
    } else if (heralded) {
      Arrays.fill(scratch, (short) 0);
    }
    chance.forEachStruck(
        from,
        to,
        noise.probability(),
        lane -> {
          if (!chained || !chainStruck[lane]) {
            frames.push(noise.error().apply(chance), 1, lane);
            chainStruck[lane] |= chained;
          }
          if (heralded) {
            lanes.add(scratch, lane, 1);
          }
        });
    if (heralded) {
      recordScratch(recorded++);
    }
  }
}
