package org.cncphase.simulation.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.SignedWeights;
import org.cncphase.phasespace.MutablePoint;
import org.cncphase.simulation.input.CliffordMixture;
import org.cncphase.simulation.input.InputBlock;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithms 1 and 2: each lane holds a phase-space point. Where the plan has no
 * reference run to share there is one lane, with a reference run of its own.
 */
final class PointEngine implements Engine {
  private static final List<Action> POWERS_OF_S =
      Stream.of(
              Gate.I.clifford(2),
              Gate.S.clifford(2),
              Gate.Z.clifford(2),
              Gate.S.clifford(2).inverse())
          .map(Action::new)
          .toList();

  private final PointPlan plan;
  private final SignedWeights mixedT;
  private final Frames frames;
  private final Lanes lanes;
  private final Dice dice;
  private final @Nullable Tableau tableau;
  private final MutablePoint[] points;
  private final boolean[] negative;
  private final short[] scratch;
  private final short[] injectionOutcome;
  private final short[] label;
  private int measured;
  private int injected;
  private double logNorm;

  PointEngine(PointPlan plan, Frames frames, Dice dice) {
    this.plan = plan;
    this.frames = frames;
    this.dice = dice;
    lanes = frames.lanes;
    mixedT = CliffordMixture.ofT(plan.circuit());
    tableau = plan.wigner || plan.readings != null ? null : new Tableau(lanes.d(), plan.positions);
    points = new MutablePoint[lanes.count()];
    negative = new boolean[lanes.count()];
    scratch = lanes.newRow();
    injectionOutcome = lanes.newRow();
    label = new short[2 * plan.pointSize + 1];
  }

  @Override
  public void start() {
    measured = 0;
    injected = 0;
    logNorm = 0;
    Arrays.fill(negative, false);
    if (tableau != null) {
      tableau.reset();
    }
    for (int q = 0; q < plan.positions.length; q++) {
      // A random power of Z leaves |0> as it is, and makes later random outcomes uniform.
      if (plan.positions[q] < 0) {
        lanes.randomize(frames.rows[2 * q + 1], dice.random());
      }
    }
    for (int lane = 0; plan.pointSize > 0 && lane < lanes.count(); lane++) {
      sampleInputs(lane);
    }
  }

  private void sampleInputs(int lane) {
    points[lane] = new MutablePoint(lanes.d(), plan.wigner ? 0 : plan.pointSize);
    int offset = 0;
    for (InputBlock block : plan.sampled) {
      int term = block.points.draw(dice.random());
      negative[lane] ^= block.points.isNegative(term);
      if (plan.wigner) {
        Pauli u = block.points.wignerLabel(term);
        for (int k = 0; k < block.qudits.length; k++) {
          frames.push(Pauli.on(plan.layout.slot(block.qudits[k]), u.z(k), u.x(k)), 1, lane);
        }
      } else {
        points[lane].place(block.points.point(term, dice.random()), offset);
      }
      offset += block.qudits.length;
    }
  }

  @Override
  public void apply(Operation.Unitary gate) {
    if (plan.wigner || !gate.action().isPauli()) {
      frames.apply(gate);
    }
    if (tableau != null) {
      tableau.apply(gate);
    }
  }

  @Override
  public void measure(Operation.Measure measure, short[] outcomes, int wanted) {
    Pauli observable = measure.observable();
    ReferenceOutcome reading =
        tableau != null
            ? tableau.measure(measure)
            : plan.readings != null ? plan.readings.get(measured++) : ReferenceOutcome.COLLAPSE;
    frames.combine(observable, null, outcomes);
    // A certain outcome leaves a stabilizer too, and only a probe can tell that it is applied.
    if (!measure.peeks() && (reading.collapses() || plan.circuit().probedObservables() > 0)) {
      // Algorithm 1 moves u along the measured line; for Algorithm 2 this is a new stabilizer.
      lanes.randomize(scratch, dice.random());
      frames.push(observable, scratch);
    }
    if (reading.collapses()) {
      return;
    }
    Pauli onInputs = reading.onInputs();
    if (onInputs != null) {
      Arrays.fill(label, (short) 0);
      for (int k = 0; k < onInputs.weight(); k++) {
        label[onInputs.qudit(k)] = (short) onInputs.z(k);
        label[plan.pointSize + onInputs.qudit(k)] = (short) onInputs.x(k);
      }
      for (int lane = 0; lane < lanes.count(); lane++) {
        MutablePoint point =
            measure.peeks() ? new MutablePoint(lanes.d(), plan.pointSize) : points[lane];
        if (measure.peeks()) {
          point.place(points[lane], 0);
        }
        lanes.add(outcomes, lane, point.measure(label, dice.random().nextInt(lanes.d())));
      }
    }
    lanes.addToAll(outcomes, reading.offset());
  }

  @Override
  public void inject(int qudit) {
    Injection injection = plan.injection;
    if (injection == null) {
      applyOneOf(mixedT, qudit);
      return;
    }
    int magic = plan.layout.magicSlot(injected++);
    apply(new Operation.Unitary(injection.subtraction, qudit, magic));
    measure(
        new Operation.Measure(Pauli.on(magic, 1, 0), false, 0, 0), injectionOutcome, Selection.ANY);
    apply(
        new Operation.Unitary(injection.correction(lanes.get(injectionOutcome, 0)), qudit, qudit));
  }

  @Override
  public void rotate(int qubit, double halfTurns) {
    applyOneOf(CliffordMixture.ofRotation(halfTurns, 0), qubit);
  }

  private void applyOneOf(SignedWeights mixture, int qubit) {
    apply(new Operation.Unitary(POWERS_OF_S.get(draw(mixture)), qubit, qubit));
  }

  @Override
  public int draw(Operation.Draw draw) {
    if (draw.weights().size() == 1) {
      return draw(draw.weights().get(0));
    }
    frames.combine(Pauli.on(draw.qudit(), 1, 0), null, scratch);
    return draw(draw.weights().get(lanes.get(scratch, 0)));
  }

  private int draw(SignedWeights mixture) {
    int term = mixture.draw(dice);
    negative[0] ^= mixture.get(term) < 0;
    logNorm += mixture.logNorm();
    return term;
  }

  /**
   * Every shot is weighted by the norm of all the mixtures. For those that a condition skipped, a
   * random sign whose mean is the inverse of their norm undoes that.
   */
  @Override
  public void finish() {
    if (plan.circuit().branches() && logNorm < plan.mixtureLogNorm) {
      negative[0] ^=
          2 * dice.random().nextDouble() < -StrictMath.expm1(logNorm - plan.mixtureLogNorm);
    }
  }

  @Override
  public int sign(int lane) {
    return negative[lane] ? -1 : 1;
  }
}
