package org.cncphase.simulation.engine;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliValue;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.simulation.engine.ActiveQudits.Step;
import org.cncphase.simulation.engine.ActiveQudits.Waiting;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputState;
import org.cncphase.state.States;
import org.jspecify.annotations.Nullable;

/** The plan of the exact method, whose shots carry state vectors. */
public final class VectorPlan implements ShotPlan {
  // The rough cost of a measurement or a gate besides its work on the vector.
  private static final double OVERHEAD = 100;

  // Beyond this work on the vectors, a batch has very many lanes if they can share it. If they
  // cannot it has few, which stay in the cache and leave work for other threads.
  private static final double HEAVY = 1e5;
  private static final int FEW_LANES = 256;
  private static final int MOST_LANES = 1 << 17;

  final double[] roots;

  /** The diagonal of the T gate, if there is one. */
  final double[] tPhases;

  /** The reference run, if the shots can share one. */
  final @Nullable List<Step> steps;

  private final Circuit circuit;
  private final Control control;
  private final int qudits;
  private final List<Generator> stabilizers = new ArrayList<>();
  private final List<Waiting> inputs = new ArrayList<>();
  private final Forecast forecast;
  private final double mostWork;

  /** Lays out a circuit, unless it needs too many qudits or amplitudes. */
  public static Attempt<VectorPlan> of(
      Circuit circuit, List<InputState> given, boolean share, Control control) {
    QuditLayout layout = QuditLayout.of(circuit, Factors.checkInputs(circuit, given), 0);
    Attempt<?> possible = Tableau.fitting(layout.qudits());
    for (InputState input : given) {
      possible = possible.then(before -> input.state());
    }
    return possible
        .map(all -> new VectorPlan(circuit, given, layout, share, control))
        .then(plan -> plan.forecast.run.ifFits(plan));
  }

  /**
   * Runs plans of this kind, unless a shot needs too many amplitudes. Where a circuit branches,
   * only a run can tell.
   */
  public static <T> Attempt<T> unlessOutgrown(Supplier<Attempt<T>> run) {
    try {
      return run.get();
    } catch (BadInputException refusal) {
      if (refusal.getCause() instanceof ActiveQudits.Outgrown) {
        return Attempt.refused("%s", refusal);
      }
      throw refusal;
    }
  }

  private VectorPlan(
      Circuit circuit, List<InputState> given, QuditLayout layout, boolean share, Control control) {
    this.circuit = circuit;
    this.control = control;
    qudits = layout.qudits();
    place(given, layout);
    roots = VectorPauli.roots(circuit.d());
    tPhases = circuit.tGateCount() > 0 ? tPhases(circuit.d()) : new double[0];
    forecast = new Forecast(true);
    mostWork = Math.max(forecast.work, circuit.branches() ? new Forecast(false).work : 0);
    steps = share && !circuit.branches() ? forecast.found : null;
  }

  private void place(List<InputState> given, QuditLayout layout) {
    Map<InputState, Kets> kets = new HashMap<>();
    Map<InputState, List<PauliValue>> generators = new HashMap<>();
    int first = 0;
    for (InputState input : given) {
      int[] slots = IntStream.range(first, first + input.qudits().n()).map(layout::slot).toArray();
      first += slots.length;
      List<PauliValue> state =
          generators.computeIfAbsent(input, key -> Generator.find(key.state().orElseThrow()));
      if (state.isEmpty()) {
        inputs.add(
            new Waiting(
                kets.computeIfAbsent(input, key -> new Kets(key.state().orElseThrow().matrix())),
                Ints.asList(slots)));
      } else {
        stabilizers.addAll(Generator.of(state, slots));
      }
    }
  }

  private static double[] tPhases(int d) {
    ComplexMatrix magic = States.t(d).matrix();
    return IntStream.range(0, 2 * d)
        .mapToDouble(i -> d * (i % 2 == 0 ? magic.re(i / 2, 0) : magic.im(i / 2, 0)))
        .toArray();
  }

  ActiveQudits start() {
    return new ActiveQudits(circuit.d(), qudits, stabilizers, inputs);
  }

  /**
   * The reference run, with bounds on how many different vectors a batch holds on the way. For a
   * circuit that branches it takes every condition to hold, or none, and so is only a guide.
   */
  private final class Forecast {
    final List<Step> found = new ArrayList<>();
    double work;
    double sharedWork;
    double lanes = MOST_LANES;
    private final ActiveQudits run = start();
    private final boolean holds;
    private double vectors = 1;
    // Whether the frames of two lanes can differ by now.
    private boolean disturbed = circuit.magicNoise() > 0;

    Forecast(boolean holds) {
      this.holds = holds;
      run(circuit.operations());
    }

    void run(List<Operation> operations) {
      Operation.Visitor take =
          new Operation.Visitor(
              run::apply,
              this::measure,
              feedback -> {},
              noise -> disturbed |= noise.probability() > 0,
              inject -> addGate(run.rotate(inject.qudit())),
              rotation -> addGate(run.rotate(rotation.qubit())),
              probe -> {},
              this::branch,
              Operation.Visitor::unrolled,
              Operation.Visitor::undrawn);
      Operation.unroll(
          operations,
          step -> {
            control.check();
            if (run.fits()) {
              step.accept(take);
            }
          });
    }

    private void measure(Operation.Measure measure) {
      Step step = run.measure(measure);
      disturbed |= step.raising() != null || measure.error() > 0;
      add(step, step.onVector() != null);
    }

    private void branch(Operation.If choice) {
      disturbed = true;
      run(!circuit.branches() ? List.of() : holds ? choice.body() : choice.otherwise());
    }

    private void addGate(Step step) {
      add(step, disturbed && step.onVector() != null);
    }

    private void add(Step step, boolean parts) {
      found.add(step);
      for (Kets input : step.joining()) {
        vectors *= input.weights.length;
      }
      double size = Math.pow(circuit.d(), step.qudits());
      work += circuit.d() * size;
      sharedWork += circuit.d() * size * Math.min(1, vectors / Lanes.most(circuit.d()));
      limit(size);
      vectors = run.amplitudes() == 1 ? 1 : parts ? vectors * circuit.d() : vectors;
      limit(run.amplitudes());
    }

    private void limit(double size) {
      if (vectors * size > ActiveQudits.MAX_AMPLITUDES) {
        lanes = Math.min(lanes, ActiveQudits.MAX_AMPLITUDES / size);
      }
    }
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public double norm() {
    return 1;
  }

  @Override
  public int lanes() {
    int most = Lanes.most(circuit.d());
    if (forecast.work > HEAVY) {
      most = forecast.sharedWork < forecast.work / 2 ? MOST_LANES : FEW_LANES;
    }
    return steps == null
        ? 1
        : Batch.fitting(circuit, qudits, 0, (int) Math.min(most, forecast.lanes));
  }

  @Override
  public double cost() {
    return steps == null
        ? loneCost()
        : Batch.cost(circuit, true, 0) + Math.max(forecast.sharedWork, forecast.work / lanes());
  }

  /** Returns the cost of a shot that is run by itself. */
  public double loneCost() {
    return mostWork
        + OVERHEAD * forecast.found.size()
        + Batch.cost(circuit, false, steps == null ? qudits : 0);
  }

  @Override
  public Batch batch(Lanes lanes, Dice dice) {
    return batchWith(lanes, dice);
  }

  Batch batchWith(Lanes lanes, Chance chance) {
    Frames frames = new Frames(qudits, lanes, false);
    return new Batch(
        circuit,
        circuit.operations(),
        frames,
        new VectorEngine(this, frames, chance),
        chance,
        control);
  }
}
