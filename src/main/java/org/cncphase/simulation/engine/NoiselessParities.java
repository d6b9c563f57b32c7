package org.cncphase.simulation.engine;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Chance;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.CheapestProduct;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;

/**
 * The values that a circuit's detectors and observables have without noise, on its inputs before
 * their noise. One that is not certain gets its likelier value, with a note.
 *
 * <p>{@link ParityMeans} finds them one by one. Shots of the exact method find them all at once,
 * which is quicker for a Clifford circuit, and is the only way if a detector sees much magic.
 */
final class NoiselessParities {
  /** Means closer than this are equal but for rounding. */
  private static final double TIE = 1e-9;

  // What the means may cost, in elementary steps, before and after the shots have been tried.
  private static final double BRIEF = 2e6;
  private static final double PATIENT = 1e9;

  // A parity of a Clifford circuit that is not certain is fair, and 64 shots all but surely show
  // it.
  private static final int SHOTS = 64;

  private final Circuit circuit;
  private final List<InputState> inputs;
  private final List<ImmutableIntArray> parities;
  private final Control control;
  private final Dice dice = new Dice(new SplittableRandom(0));

  /** The value of each parity, or -1 while it is not known. */
  private final int[] values;

  private final BitSet uncertain = new BitSet();

  NoiselessParities(
      Circuit circuit, List<InputState> inputs, List<ImmutableIntArray> parities, Control control) {
    this.circuit = circuit.withMagicNoise(0);
    this.inputs = inputs;
    this.parities = parities;
    this.control = control;
    values = new int[parities.size()];
    Arrays.fill(values, -1);
  }

  /**
   * Returns the values.
   *
   * @param detectors how many of the parities are detectors; the rest are observables
   * @throws BadInputException if one cannot be found
   */
  int[] find(int detectors) {
    IntFunction<String> name =
        i -> i < detectors ? "detector " + i : "observable " + (i - detectors);
    if (circuit.tGateCount() + circuit.rotationCount() > 0 || !inputs.isEmpty()) {
      byMeans(BRIEF);
    }
    if (Ints.contains(values, -1) && byShots() instanceof Attempt.Refused<int[]> tooLarge) {
      int unknown = Ints.indexOf(byMeans(PATIENT), -1);
      if (unknown >= 0) {
        throw BadInputException.of(
            "the value of %s without noise cannot be found: %s, and %s",
            name.apply(unknown),
            uncertain.get(unknown)
                ? "it is as often 0 as 1"
                : "it depends on too many non-Clifford or conditional gates",
            tooLarge.reason());
      }
    }
    if (!uncertain.isEmpty()) {
      control
          .notes()
          .accept(
              name.apply(uncertain.nextSetBit(0))
                  + (uncertain.cardinality() > 1
                      ? " and " + (uncertain.cardinality() - 1) + " more are"
                      : " is")
                  + " not deterministic without noise, and so can fire in a shot that has none");
    }
    return values;
  }

  /** Finds those values that the means give within a budget, and returns all so far. */
  int[] byMeans(double budget) {
    ParityMeans means = new ParityMeans(circuit, inputs, budget, control);
    for (int i = 0; i < values.length; i++) {
      OptionalDouble mean = values[i] < 0 ? means.of(parities.get(i)) : OptionalDouble.empty();
      if (mean.isPresent()) {
        uncertain.set(i, Math.abs(mean.getAsDouble()) < 1 - TIE);
        values[i] = mean.getAsDouble() > TIE ? 0 : mean.getAsDouble() < -TIE ? 1 : -1;
      }
    }
    return values;
  }

  /** Takes the other values from the likeliest shot, and looks for a random shot that differs. */
  Attempt<int[]> byShots() {
    if (parities.stream()
        .flatMapToInt(ImmutableIntArray::stream)
        .anyMatch(place -> place >= circuit.measurementCount())) {
      // Probes read the frames, which mean something else in the exact method.
      return Attempt.of(
          byShots(
              PointPlan.signed(
                      circuit, List.of(), Set.of(Model.CNC), CheapestProduct.AUTO, 1, control)
                  .orElseThrow()));
    }
    return VectorPlan.unlessOutgrown(
        () -> VectorPlan.of(circuit, inputs, true, control).map(this::byShots));
  }

  private int[] byShots(ShotPlan plan) {
    Shots likeliest = run(plan, 1, new Likeliest());
    int lanes = Math.min(SHOTS, plan.lanes());
    for (int taken = 0; taken < SHOTS && taken * plan.cost() < PATIENT; taken += lanes) {
      Shots shots = run(plan, lanes, new Noiseless(dice));
      for (int i = 0; i < values.length; i++) {
        int value = parity(likeliest, 0, i);
        values[i] = values[i] < 0 ? value : values[i];
        for (int shot = 0; shot < lanes && !uncertain.get(i); shot++) {
          uncertain.set(i, parity(shots, shot, i) != value);
        }
      }
    }
    return values;
  }

  private Shots run(ShotPlan plan, int count, Chance chance) {
    Lanes lanes = new Lanes(2, count);
    Batch batch =
        plan instanceof PointPlan points
            ? points.batchWith(lanes, dice, chance)
            : ((VectorPlan) plan).batchWith(lanes, chance);
    batch.run();
    return Selection.ALL.select(batch);
  }

  private int parity(Shots shots, int shot, int index) {
    ImmutableIntArray places = parities.get(index);
    int parity = 0;
    for (int k = 0; k < places.length(); k++) {
      parity ^= shots.outcome(shot, places.get(k));
    }
    return parity;
  }

  /** Outcomes are random, and no noise strikes. */
  private record Noiseless(Dice dice) implements Chance {
    @Override
    public long uniform(long count) {
      return dice.uniform(count);
    }

    @Override
    public int choose(double[] weights) {
      return dice.choose(weights);
    }

    @Override
    public int nextStruck(int from, int to, double probability) {
      return to;
    }
  }

  /** Each outcome is the likeliest one, or the least of several, and no noise strikes. */
  private static final class Likeliest implements Chance {
    @Override
    public long uniform(long count) {
      return 0;
    }

    @Override
    public int choose(double[] weights) {
      int best = 0;
      for (int i = 1; i < weights.length; i++) {
        best = weights[i] > weights[best] + TIE ? i : best;
      }
      return best;
    }

    @Override
    public int nextStruck(int from, int to, double probability) {
      return to;
    }
  }
}
