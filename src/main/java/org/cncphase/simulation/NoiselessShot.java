package org.cncphase.simulation;

import java.util.ArrayList;
import java.util.List;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Chance;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Operation;

/**
 * The shot with which detectors are compared: no noise strikes, a mixed input is its likeliest ket,
 * and each outcome is the likeliest one, or the least of several.
 */
final class NoiselessShot implements Chance {
  private static final double TIE = 1e-9;

  private NoiselessShot() {}

  static int[] of(Circuit circuit, List<Input> inputs, Control control) {
    try {
      return run(circuit.withMagicNoise(0), inputs, control);
    } catch (BadInputException tooLarge) {
      int[] shot =
          run(circuit.withOperations(withoutMagic(circuit.operations())), List.of(), control);
      control
          .notes()
          .accept(
              "detectors are compared with a run that has no inputs and only the Clifford gates, since "
                  + tooLarge.getMessage());
      return shot;
    }
  }

  private static int[] run(Circuit circuit, List<Input> inputs, Control control) {
    Batch batch =
        new VectorPlan(circuit, inputs, true, control)
            .batchWith(new Lanes(circuit.d(), 1), new NoiselessShot());
    batch.run();
    return Selection.ALL.select(batch).outcomes(0);
  }

  private static List<Operation> withoutMagic(List<Operation> steps) {
    List<Operation> kept = new ArrayList<>();
    for (Operation step : steps) {
      if (step instanceof Operation.Repeat loop) {
        kept.add(new Operation.Repeat(loop.count(), withoutMagic(loop.body())));
      } else if (step instanceof Operation.If choice) {
        kept.add(
            new Operation.If(
                choice.condition(), withoutMagic(choice.body()), withoutMagic(choice.otherwise())));
      } else if (!(step instanceof Operation.Inject || step instanceof Operation.Rotate)) {
        kept.add(step);
      }
    }
    return kept;
  }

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
