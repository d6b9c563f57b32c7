package org.cncphase.simulation;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Subspace;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.base.Seeds;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Operation;
import org.cncphase.circuit.Pauli;
import org.jspecify.annotations.Nullable;

/** A circuit with its input laid out on it: all that the shots of one run share. */
final class Job {
  private static final int MAX_LANES = 1024;
  private static final long BATCH_ENTRIES = 8_000_000;
  private static final int LONE_SHOTS_PER_TASK = 256;

  final Circuit circuit;
  final int d;
  final boolean wigner;

  /** The blocks that are sampled, which in order make up the point A of {@link Tableau}. */
  final List<Block> sampled = new ArrayList<>();

  /** The operations, after those that prepare the inputs that are pure stabilizer states. */
  final List<Operation> operations = new ArrayList<>();

  /** The circuit's number for each qudit of the inputs and the magic states. */
  final int[] slots;

  /** The position in A of each of the circuit's qudits, or -1. */
  final int[] positions;

  final int pointSize;
  final @Nullable Injection injection;

  /** The reference run, if the shots can share one. */
  final @Nullable List<Reading> readings;

  private final boolean batched;

  Job(Circuit circuit, Product product, boolean wigner, boolean share) {
    this.circuit = circuit;
    this.wigner = wigner;
    d = circuit.d();
    slots = new int[product.qudits()];
    int count = circuit.slots().size();
    for (int q = 0; q < slots.length; q++) {
      Integer slot = q < slots.length - circuit.tGateCount() ? circuit.slots().get(q) : null;
      slots[q] = slot == null ? count++ : slot;
    }
    if (!wigner && count > Tableau.MAX_QUDITS) {
      throw BadInputException.of(
          "the circuit and its inputs have %,d qudits, over the limit of %,d for CNC sampling",
          count, Tableau.MAX_QUDITS);
    }
    positions = new int[count];
    Arrays.fill(positions, -1);
    int size = 0;
    for (Block block : product.blocks()) {
      Optional<List<PauliValue>> stabilizer = block.points.stabilizerState();
      if (stabilizer.isPresent()) {
        prepare(stabilizer.get(), Arrays.stream(block.qudits).map(q -> slots[q]).toArray());
      } else {
        sampled.add(block);
        for (int q : block.qudits) {
          positions[slots[q]] = size++;
        }
      }
    }
    pointSize = size;
    operations.addAll(circuit.operations());
    injection = circuit.tGateCount() > 0 ? new Injection(d) : null;
    batched = share && !circuit.branches();
    readings =
        batched && !wigner
            ? referenceRun(operations, new Tableau(d, positions), new ArrayList<>())
            : null;
  }

  /** Prepares a stabilizer state by measuring its generators and setting each outcome right. */
  private void prepare(List<PauliValue> generators, int[] qudits) {
    List<PauliLabel> labels = Lists.transform(generators, PauliValue::label);
    Subspace all = Subspace.span(labels.get(0).qudits(), List.of()).perp();
    for (int i = 0; i < labels.size(); i++) {
      PauliLabel raising = all.dual(labels, i);
      operations.add(new Operation.Measure(Pauli.on(qudits, labels.get(i)), false, 0, 0));
      operations.add(new Operation.Feedback(Operation.LATEST, Pauli.on(qudits, raising.times(-1))));
      Pauli error = Pauli.on(qudits, raising.times(generators.get(i).value()));
      operations.add(new Operation.Noise(1, random -> error, Operation.Noise.Mode.INDEPENDENT));
    }
  }

  /** Noise, feedback and conditions are Pauli operators here, so they go to the frames alone. */
  private static List<Reading> referenceRun(
      List<Operation> steps, Tableau tableau, List<Reading> readings) {
    for (Operation step : steps) {
      if (step instanceof Operation.Unitary gate) {
        tableau.apply(gate);
      } else if (step instanceof Operation.Measure measure) {
        readings.add(tableau.measure(measure.observable()));
      } else if (step instanceof Operation.Repeat loop) {
        for (long turn = 0; turn < loop.count(); turn++) {
          referenceRun(loop.body(), tableau, readings);
        }
      }
    }
    return readings;
  }

  /** Receives a batch that has run, of which the first {@code shots} lanes count. */
  @FunctionalInterface
  interface Collector<T> {
    void add(T total, Batch batch, int shots);
  }

  /**
   * Runs the shots in tasks of a fixed size, each with a random stream of its own, and hands over
   * the tasks' totals in order. It ends early if the consumer returns false.
   */
  <T> void run(
      long shots,
      long seed,
      int threads,
      Supplier<T> empty,
      Collector<T> collector,
      Predicate<T> consumer) {
    long perShot =
        1L
            + circuit.measurementCount()
            + 2L * positions.length
            + (wigner ? 0 : 4L * pointSize * pointSize);
    int fitting = (int) Math.max(1, Math.min(Math.min(MAX_LANES, shots), BATCH_ENTRIES / perShot));
    int lanes = batched ? fitting : 1;
    int perTask =
        batched ? lanes : Math.min(fitting, positions.length > 100 ? 1 : LONE_SHOTS_PER_TASK);
    long tasks = LongMath.divide(shots, perTask, RoundingMode.CEILING);
    int wave = 2 * threads;
    for (long first = 0; first < tasks; first += wave) {
      long base = first;
      List<T> totals =
          Parallel.map(
              threads,
              (int) Math.min(wave, tasks - first),
              i -> {
                T total = empty.get();
                Batch batch = new Batch(this, lanes, Seeds.stream(seed, base + i));
                for (long left = Math.min(perTask, shots - (base + i) * perTask);
                    left > 0;
                    left -= lanes) {
                  batch.run();
                  collector.add(total, batch, (int) Math.min(lanes, left));
                }
                return total;
              });
      if (!totals.stream().allMatch(consumer)) {
        return;
      }
    }
  }
}
