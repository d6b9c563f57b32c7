package org.cncphase.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliRows;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.simulation.engine.ActiveQudits.Step;
import org.jspecify.annotations.Nullable;

/**
 * The exact method: a lane's state is F U (vector tensor zeros), with a Pauli frame F and a vector
 * of its own, and the U of {@link ActiveQudits}. F shifts every outcome, and so the argument of
 * every non-Clifford gate.
 */
final class VectorEngine implements Engine {
  // A probability below this is what rounding has left of 0.
  private static final double IMPOSSIBLE = 1e-24;

  private final VectorPlan plan;
  private final Frames frames;
  private final Lanes lanes;
  private final int d;
  private final Chance chance;
  private final Vectors vectors;
  private final short[] scratch;
  private final short[] noShifts;
  private final double[] even;
  private @Nullable ActiveQudits own;
  private int taken;

  VectorEngine(VectorPlan plan, Frames frames, Chance chance) {
    this.plan = plan;
    this.frames = frames;
    this.chance = chance;
    lanes = frames.lanes;
    d = lanes.d();
    vectors = new Vectors(lanes.count());
    scratch = lanes.newRow();
    noShifts = lanes.newRow();
    even = new double[d];
    Arrays.fill(even, 1);
  }

  @Override
  public void start() {
    own = plan.steps == null ? plan.start() : null;
    taken = 0;
    vectors.reset();
  }

  @Override
  public void apply(Operation.Unitary gate) {
    if (!gate.action().isPauli()) {
      frames.apply(gate);
    }
    if (own != null) {
      own.apply(gate);
    }
  }

  @Override
  public void measure(Operation.Measure measure, short[] outcomes, int wanted) {
    Step step =
        own != null ? own.checked(own.measure(measure)) : requireNonNull(plan.steps).get(taken++);
    frames.combine(measure.observable(), null, outcomes);
    Pauli raising = step.raising();
    if (raising == null && step.onVector() == null) {
      lanes.addToAll(outcomes, step.offset());
      return;
    }
    Arrays.fill(scratch, (short) 0);
    lanes.addToAll(scratch, step.offset());
    // Only a batch of one lane wants an outcome.
    int aim =
        wanted == Selection.ANY
            ? wanted
            : (wanted + 2 * d - lanes.get(outcomes, 0) - step.offset()) % d;
    if (step.onVector() == null) {
      for (int lane = 0; lane < lanes.count(); lane++) {
        lanes.add(
            scratch,
            lane,
            aim == Selection.ANY ? (int) chance.uniform(d) : chance.choose(even, aim));
      }
    } else {
      collapse(step, aim);
    }
    PauliRows.addMultiple(outcomes, scratch, 1, d);
    if (raising != null) {
      frames.push(raising, scratch);
    }
  }

  /** Adds each lane's outcome on its vector to {@link #scratch}. */
  private void collapse(Step step, int aim) {
    join(step.joining());
    VectorPauli observable = onVector(step);
    double[][][] parts = new double[vectors.count()][][];
    double[][] probabilities = new double[vectors.count()][d];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = observable.split(vectors.get(i));
      for (int s = 0; s < d; s++) {
        double probability = Amplitudes.squaredNorm(parts[i][s]);
        probabilities[i][s] = probability < IMPOSSIBLE ? 0 : probability;
      }
    }
    if (step.raising() == null) {
      IntStream.range(0, lanes.count())
          .forEach(
              lane ->
                  lanes.add(scratch, lane, chance.choose(probabilities[vectors.indexOf(lane)])));
      return;
    }
    vectors.advance(
        d,
        lane -> {
          double[] weights = probabilities[vectors.indexOf(lane)];
          int outcome = aim == Selection.ANY ? chance.choose(weights) : chance.choose(weights, aim);
          lanes.add(scratch, lane, outcome);
          return outcome;
        },
        (index, outcome, last) -> Amplitudes.normalizeInPlace(parts[index][outcome]));
    if (step.qudits() == 1) {
      vectors.reset();
    }
  }

  private VectorPauli onVector(Step step) {
    return new VectorPauli(
        d, plan.roots, step.qudits(), requireNonNull(step.onVector()), step.pivot());
  }

  private void join(List<Kets> inputs) {
    for (Kets input : inputs) {
      vectors.advance(
          input.weights.length,
          lane -> chance.choose(input.weights),
          (index, ket, last) -> Amplitudes.tensor(input.ket(ket), vectors.get(index)));
    }
  }

  /** Depolarising the magic state comes to erasing the qudit's coherence after the gate. */
  @Override
  public void inject(int qudit) {
    if (d == 2) {
      rotate(qudit, Operation.Inject.HALF_TURNS);
    } else {
      Step step = prepare(qudit, plan.tPhases);
      if (step.onVector() != null) {
        VectorPauli axis = onVector(step);
        advance(step, (vector, shift) -> axis.applyInPlace(vector, plan.tPhases, shift));
      }
    }
    double error = plan.circuit().magicNoise() * (d - 1) / d;
    Pauli z = Pauli.on(qudit, 1, 0);
    chance.forEachStruck(
        0, lanes.count(), error, lane -> frames.push(z, 1 + (int) chance.uniform(d - 1), lane));
  }

  @Override
  public void rotate(int qubit, double halfTurns) {
    double[] phases = Amplitudes.phases(-halfTurns / 4, halfTurns / 4);
    Step step = prepare(qubit, phases);
    if (step.onVector() != null) {
      QubitRotation axis = new QubitRotation(step.onVector());
      advance(
          step,
          (vector, shift) ->
              axis.applyInPlace(vector, phases[2], shift == 0 ? phases[3] : -phases[3]));
    }
  }

  /** Leaves the frames' shifts in {@link #scratch}. A gate on a new active qudit is done here. */
  private Step prepare(int qudit, double[] phases) {
    Step step =
        own != null ? own.checked(own.rotate(qudit)) : requireNonNull(plan.steps).get(taken++);
    frames.combine(Pauli.on(qudit, 1, 0), null, scratch);
    join(step.joining());
    Pauli raising = step.raising();
    if (raising != null) {
      // This operator fixes the state, so it can take the shift out of the frames.
      frames.push(raising.power(d - 1, d), scratch);
      double[] ket = Amplitudes.normalizeInPlace(phases.clone());
      vectors.advance(
          1, lane -> 0, (index, none, last) -> Amplitudes.tensor(ket, vectors.get(index)));
    }
    return step;
  }

  private void advance(Step step, ObjIntConsumer<double[]> gate) {
    if (Arrays.equals(scratch, noShifts)) {
      IntStream.range(0, vectors.count()).forEach(i -> gate.accept(vectors.get(i), step.offset()));
      return;
    }
    lanes.addToAll(scratch, step.offset());
    vectors.advance(
        d,
        lane -> lanes.get(scratch, lane),
        (index, shift, last) -> {
          double[] vector = last ? vectors.get(index) : vectors.get(index).clone();
          gate.accept(vector, shift);
          return vector;
        });
  }

  @Override
  public int sign(int lane) {
    return 1;
  }
}
