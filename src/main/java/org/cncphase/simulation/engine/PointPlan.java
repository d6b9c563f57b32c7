package org.cncphase.simulation.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.CheapestProduct;
import org.cncphase.simulation.input.CliffordMixture;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputBlock;
import org.cncphase.simulation.input.InputState;
import org.cncphase.simulation.input.ProductDecomposition;
import org.cncphase.structure.MatrixBounder;
import org.jspecify.annotations.Nullable;

/** The plan of the paper's two algorithms, whose shots start from sampled phase-space points. */
public final class PointPlan implements ShotPlan {
  // The rough cost of drawing and copying one qudit of a point, in arithmetic steps.
  private static final double DRAW_STEPS = 100;

  // A later way must be better by more than rounding, as the earlier are quicker to sample.
  private static final double TIE = 1e-9;

  public final boolean wigner;
  private final Credited credited;
  final QuditLayout layout;

  /** The blocks that are sampled, which in order make up the point A of {@link Tableau}. */
  final List<InputBlock> sampled = new ArrayList<>();

  /** The position in A of each of the circuit's qudits, or -1. */
  final int[] positions;

  final int pointSize;

  /** The gadget of the T gates; null if they are Clifford mixtures. */
  final @Nullable Injection injection;

  /** The logarithm of the 1-norm of all the Clifford mixtures. */
  final double mixtureLogNorm;

  /** The reference run, if the shots can share one. */
  final @Nullable List<ReferenceOutcome> readings;

  private final Circuit circuit;
  private final Control control;
  private final double norm;
  private final boolean batched;
  // The circuit's operations, after those that prepare the inputs that are stabilizer states.
  private final List<Operation> operations = new ArrayList<>();

  /** Lays out a circuit, unless it has too many qudits for a tableau and needs one. */
  public static Attempt<ShotPlan> of(
      Credited credited,
      ProductDecomposition product,
      int injected,
      boolean wigner,
      boolean share,
      Control control) {
    QuditLayout layout = QuditLayout.of(credited.circuit(), product.qudits() - injected, injected);
    return Tableau.fitting(wigner ? 0 : layout.qudits())
        .map(qudits -> new PointPlan(credited, product, layout, wigner, share, control));
  }

  /**
   * Returns the plan of signed sampling with the least 1-norm, given the circuit's noise.
   *
   * @param models those whose points may be used
   * @param maxNorm the largest 1-norm whose samples the caller can afford
   */
  public static Attempt<ShotPlan> signed(
      Circuit circuit,
      List<InputState> inputs,
      Set<Model> models,
      int blockSize,
      double maxNorm,
      Control control) {
    Map<Credited, Set<Model>> ways = new LinkedHashMap<>();
    for (Model model : List.of(Model.WIGNER, Model.STABILIZER)) {
      boolean wigner = model == Model.WIGNER;
      if (wigner
          ? circuit.d() > 2 && models.contains(model)
          : !models.equals(Set.of(Model.WIGNER))) {
        Credit credit = new Credit(circuit, wigner, control);
        for (Credited way : List.of(credit.mixed(), credit.injected(true))) {
          ways.put(way, wigner && !way.equals(Credited.none(circuit)) ? Set.of(model) : models);
        }
      }
    }
    Attempt<ShotPlan> best = Attempt.refused("qubits have no Wigner points");
    for (Map.Entry<Credited, Set<Model>> way : ways.entrySet()) {
      double least = best.map(ShotPlan::norm).orElse(none -> Double.POSITIVE_INFINITY);
      if (least > 1) {
        Attempt<ShotPlan> next =
            signed(way.getKey(), inputs, way.getValue(), blockSize, maxNorm, control);
        best =
            best instanceof Attempt.Refused
                    || next.map(plan -> plan.norm() < least * (1 - TIE)).orElse(none -> false)
                ? next
                : best;
      }
    }
    return best;
  }

  private static Attempt<ShotPlan> signed(
      Credited credited,
      List<InputState> inputs,
      Set<Model> models,
      int blockSize,
      double maxNorm,
      Control control) {
    Circuit circuit = credited.circuit();
    boolean mixed =
        blockSize == CheapestProduct.AUTO
            && mixingIsCheaper(circuit, Factors.checkInputs(circuit, inputs), maxNorm);
    int injected = mixed ? 0 : CliffordMixture.injectable(circuit);
    return CheapestProduct.of(
            new Factors(circuit, inputs, injected, control, false), blockSize, models)
        .then(product -> of(credited, product, injected, product.wigner(), true, control));
  }

  /**
   * Returns whether many T gates on qubits are better taken as Clifford mixtures than injected,
   * which takes seconds of search and slows every sample. The work is the square of the 1-norm
   * times the cost of a sample. A gate whose mixture has the norm N has a magic state of Pauli norm
   * (1 + N) / 2. Blocks of stabilizer states cannot go below the product of these, nor CNC points
   * below half of it.
   */
  private static boolean mixingIsCheaper(Circuit circuit, int inputQubits, double maxNorm) {
    int gates = CliffordMixture.injectable(circuit);
    if (circuit.d() > 2 || gates == 0 || MatrixBounder.isQuick(new Qudits(2, gates))) {
      return false;
    }
    double each = StrictMath.exp(CliffordMixture.ofT(circuit).logNorm());
    double mixed = StrictMath.pow(each, gates);
    double injected = StrictMath.pow((1 + each) / 2, gates);
    int qubits = Math.max(circuit.slots().size(), inputQubits);
    double slowdown =
        cost(circuit, false, inputQubits + gates, qubits + gates)
            / cost(circuit, false, inputQubits, qubits);
    return mixed <= Math.min(maxNorm, injected * Math.sqrt(slowdown)) || injected / 2 > maxNorm;
  }

  private PointPlan(
      Credited credited,
      ProductDecomposition product,
      QuditLayout layout,
      boolean wigner,
      boolean share,
      Control control) {
    this.credited = credited;
    circuit = credited.circuit();
    this.wigner = wigner;
    this.control = control;
    mixtureLogNorm = CliffordMixture.logNorm(circuit, layout.magic());
    norm = product.norm() * StrictMath.exp(mixtureLogNorm);
    this.layout = layout;
    positions = new int[layout.qudits()];
    Arrays.fill(positions, -1);
    int size = 0;
    for (InputBlock block : product.blocks()) {
      int[] slots = Arrays.stream(block.qudits).map(layout::slot).toArray();
      Optional<List<PauliValue>> stabilizer = block.points.stabilizerState();
      if (stabilizer.isPresent()) {
        Generator.of(stabilizer.get(), slots)
            .forEach(g -> operations.addAll(g.preparation(circuit.d())));
      } else {
        sampled.add(block);
        for (int slot : slots) {
          positions[slot] = size++;
        }
      }
    }
    pointSize = size;
    operations.addAll(circuit.operations());
    injection = layout.magic() > 0 ? new Injection(circuit.d()) : null;
    batched = share && !circuit.branches() && circuit.tGateCount() + circuit.rotationCount() == 0;
    readings = batched && !wigner ? referenceRun() : null;
  }

  /** Noise, feedback and conditions are Pauli operators here, so they go to the frames alone. */
  private List<ReferenceOutcome> referenceRun() {
    Tableau tableau = new Tableau(circuit.d(), positions);
    List<ReferenceOutcome> found = new ArrayList<>();
    Operation.Visitor run =
        new Operation.Visitor(
            tableau::apply,
            measure -> found.add(tableau.measure(measure)),
            feedback -> {},
            noise -> {},
            Batch::unshared,
            Batch::unshared,
            probe -> {},
            choice -> {},
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
    Operation.unroll(
        operations,
        step -> {
          control.check();
          step.accept(run);
        });
    return found;
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public Credited credited() {
    return credited;
  }

  @Override
  public double norm() {
    return norm;
  }

  @Override
  public int lanes() {
    long point = wigner ? 0 : 4L * pointSize * pointSize;
    return batched ? Batch.fitting(circuit, positions.length, point, Lanes.most(circuit.d())) : 1;
  }

  @Override
  public double cost() {
    return wigner
        ? cost(circuit, batched, 0, 0)
        : cost(circuit, batched, pointSize, positions.length);
  }

  private static double cost(Circuit circuit, boolean batched, int pointSize, int tableauQudits) {
    double measurements = circuit.measurementCount() + circuit.tGateCount();
    return pointSize * (DRAW_STEPS + measurements * pointSize)
        + Batch.cost(circuit, batched, tableauQudits);
  }

  @Override
  public Batch batch(Lanes lanes, Dice dice) {
    return batchWith(lanes, dice, dice);
  }

  Batch batchWith(Lanes lanes, Dice dice, Chance noise) {
    Frames frames = new Frames(positions.length, lanes, wigner);
    return new Batch(
        circuit, operations, frames, new PointEngine(this, frames, dice), noise, control);
  }
}
