package org.cncphase.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.algebra.PauliRows;
import org.cncphase.circuit.Operation;
import org.cncphase.circuit.Pauli;
import org.cncphase.phasespace.MutablePoint;
import org.jspecify.annotations.Nullable;

/**
 * Runs shots side by side, one in each lane. A circuit that branches has one lane, and then a
 * reference run of its own.
 */
final class Batch {
  private final Job job;
  private final int d;
  private final int lanes;
  private final SplittableRandom random;
  private final Frames frames;
  private final @Nullable Tableau tableau;
  private final MutablePoint[] points;
  private final boolean[] negative;
  private final boolean[] chainStruck;
  // By measurement, then lane.
  private final short[] record;
  private final short[] latest;
  private final short[] scratch;
  private final short[] label;
  private int recorded;
  private int measured;
  private int injected;

  Batch(Job job, int lanes, SplittableRandom random) {
    this.job = job;
    this.lanes = lanes;
    this.random = random;
    d = job.d;
    frames = new Frames(d, job.positions.length, lanes, job.wigner);
    tableau = job.wigner || job.readings != null ? null : new Tableau(d, job.positions);
    points = new MutablePoint[lanes];
    negative = new boolean[lanes];
    chainStruck = new boolean[lanes];
    record = new short[job.circuit.measurementCount() * lanes];
    latest = new short[lanes];
    scratch = new short[lanes];
    label = new short[2 * job.pointSize + 1];
  }

  int outcome(int measurement, int lane) {
    return record[measurement * lanes + lane];
  }

  /** Returns the sign of the weight of the lane's starting point. */
  int sign(int lane) {
    return negative[lane] ? -1 : 1;
  }

  void run() {
    recorded = 0;
    measured = 0;
    injected = 0;
    Arrays.fill(chainStruck, false);
    if (tableau != null) {
      tableau.reset();
    }
    for (int q = 0; q < job.positions.length; q++) {
      Arrays.fill(frames.rows[2 * q], (short) 0);
      Arrays.fill(frames.rows[2 * q + 1], (short) 0);
      // A random power of Z leaves |0> as it is, and makes later random outcomes uniform.
      if (job.positions[q] < 0) {
        randomize(frames.rows[2 * q + 1]);
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      sampleInputs(lane);
    }
    execute(job.operations);
  }

  private void sampleInputs(int lane) {
    negative[lane] = false;
    points[lane] = new MutablePoint(d, job.wigner ? 0 : job.pointSize);
    int offset = 0;
    for (Block block : job.sampled) {
      int term = block.points.draw(random);
      negative[lane] ^= block.points.isNegative(term);
      if (job.wigner) {
        Pauli u = block.points.wignerLabel(term);
        for (int k = 0; k < block.qudits.length; k++) {
          frames.push(Pauli.on(job.slots[block.qudits[k]], u.z(k), u.x(k)), 1, lane);
        }
      } else {
        points[lane].place(block.points.point(term), offset);
      }
      offset += block.qudits.length;
    }
  }

  private void randomize(short[] row) {
    for (int lane = 0; lane < lanes; lane++) {
      row[lane] = (short) random.nextInt(d);
    }
  }

  private void execute(List<Operation> steps) {
    for (Operation step : steps) {
      if (step instanceof Operation.Unitary gate) {
        apply(gate);
      } else if (step instanceof Operation.Measure measure) {
        measure(measure.observable());
        record(measure);
      } else if (step instanceof Operation.Noise noise) {
        disturb(noise, 0, lanes);
      } else if (step instanceof Operation.Feedback feedback) {
        frames.push(feedback.pauli(), outcomes(feedback.lookback()));
      } else if (step instanceof Operation.Inject inject) {
        inject(inject.qudit());
      } else if (step instanceof Operation.Repeat loop) {
        for (long turn = 0; turn < loop.count(); turn++) {
          execute(loop.body());
        }
      } else if (step instanceof Operation.If condition) {
        for (int lane = 0; lane < lanes; lane++) {
          branch(condition, lane);
        }
      }
    }
  }

  private void branch(Operation.If condition, int lane) {
    if (outcome(recorded - condition.lookback(), lane) != condition.value()) {
      return;
    }
    if (job.circuit.branches()) {
      execute(condition.body());
    } else {
      executePaulis(condition.body(), lane);
    }
  }

  private void executePaulis(List<Operation> steps, int lane) {
    for (Operation step : steps) {
      if (step instanceof Operation.Unitary gate) {
        frames.push(gate, lane);
      } else if (step instanceof Operation.Noise noise) {
        disturb(noise, lane, lane + 1);
      } else if (step instanceof Operation.Feedback feedback) {
        frames.push(feedback.pauli(), outcome(recorded - feedback.lookback(), lane), lane);
      } else if (step instanceof Operation.Repeat loop) {
        for (long turn = 0; turn < loop.count(); turn++) {
          executePaulis(loop.body(), lane);
        }
      } else {
        branch((Operation.If) step, lane);
      }
    }
  }

  private short[] outcomes(int lookback) {
    if (lookback == Operation.LATEST) {
      return latest;
    }
    System.arraycopy(record, (recorded - lookback) * lanes, scratch, 0, lanes);
    return scratch;
  }

  private void apply(Operation.Unitary gate) {
    if (job.wigner || !gate.action().isPauli()) {
      frames.apply(gate);
    }
    if (tableau != null) {
      tableau.apply(gate);
    }
  }

  /** Leaves the outcomes in {@link #latest}. */
  private void measure(Pauli observable) {
    Reading reading =
        tableau != null
            ? tableau.measure(observable)
            : job.readings != null ? job.readings.get(measured++) : Reading.COLLAPSE;
    frames.combine(observable, null, latest);
    if (reading.collapses()) {
      // Algorithm 1 moves u along the measured line; for Algorithm 2 this is a new stabilizer.
      randomize(scratch);
      frames.push(observable, scratch);
      return;
    }
    Pauli onInputs = reading.onInputs();
    if (onInputs != null) {
      Arrays.fill(label, (short) 0);
      for (int k = 0; k < onInputs.weight(); k++) {
        label[onInputs.qudit(k)] = (short) onInputs.z(k);
        label[job.pointSize + onInputs.qudit(k)] = (short) onInputs.x(k);
      }
      for (int lane = 0; lane < lanes; lane++) {
        scratch[lane] = (short) points[lane].measure(label, random.nextInt(d));
      }
      PauliRows.addMultiple(latest, scratch, 1, d);
    }
    addToAll(latest, reading.offset());
  }

  private void addToAll(short[] row, int amount) {
    for (int lane = 0; amount != 0 && lane < lanes; lane++) {
      row[lane] = (short) (row[lane] + amount - (row[lane] + amount >= d ? d : 0));
    }
  }

  private void record(Operation.Measure measure) {
    if (!measure.recorded()) {
      return;
    }
    System.arraycopy(latest, 0, scratch, 0, lanes);
    addToAll(scratch, measure.shift());
    for (int lane = nextStruck(0, measure.error());
        lane < lanes;
        lane = nextStruck(lane + 1, measure.error())) {
      scratch[lane] = (short) ((scratch[lane] + random.nextInt(1, d)) % d);
    }
    System.arraycopy(scratch, 0, record, lanes * recorded++, lanes);
  }

  /** Skips to the next lane in which an event of this probability happens. */
  private int nextStruck(int from, double probability) {
    if (probability == 0 || from >= lanes) {
      return lanes;
    }
    double skipped =
        probability == 1 ? 0 : Math.log(1 - random.nextDouble()) / Math.log1p(-probability);
    return from + (int) Math.min(lanes, skipped);
  }

  private void disturb(Operation.Noise noise, int from, int to) {
    Operation.Noise.Mode mode = noise.mode();
    boolean chained = mode == Operation.Noise.Mode.FIRST || mode == Operation.Noise.Mode.ELSE;
    if (mode == Operation.Noise.Mode.FIRST) {
      Arrays.fill(chainStruck, from, to, false);
    } else if (mode == Operation.Noise.Mode.HERALDED) {
      Arrays.fill(record, lanes * recorded, lanes * ++recorded, (short) 0);
    }
    for (int lane = nextStruck(from, noise.probability());
        lane < to;
        lane = nextStruck(lane + 1, noise.probability())) {
      if (!chained || !chainStruck[lane]) {
        frames.push(noise.error().apply(random), 1, lane);
        chainStruck[lane] |= chained;
      }
      if (mode == Operation.Noise.Mode.HERALDED) {
        record[lanes * (recorded - 1) + lane] = 1;
      }
    }
  }

  private void inject(int data) {
    Injection injection = requireNonNull(job.injection);
    int magic = job.slots[job.slots.length - job.circuit.tGateCount() + injected++];
    apply(new Operation.Unitary(injection.subtraction, data, magic));
    measure(Pauli.on(magic, 1, 0));
    apply(new Operation.Unitary(injection.correction(latest[0]), data, data));
  }
}
