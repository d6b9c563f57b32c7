package org.cncphase.benchmark;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.region.Sweep;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;

/** Counts the states that a sweep asks for, to find one crossing between two values. */
public final class Crossings {
  private Crossings() {}

  /** Returns the count for each of some families. */
  public static Map<String, Integer> counts() {
    DensityMatrix three = States.h().tensorPower(3);
    DensityMatrix pair = States.strange().tensorPower(2);
    return ImmutableMap.of(
        "h^3, damping, CNC", count(Model.CNC, g -> three.after(Channel.damping(g)), 0.14, 0.28),
        "h^3, more damping, CNC", count(Model.CNC, g -> three.after(Channel.damping(g)), 0.56, 0.7),
        "strange^2, local noise, CNC", count(Model.CNC, pair::depolarizeLocally, 0, 1),
        "strange^2, local noise, Wigner", count(Model.WIGNER, pair::depolarizeLocally, 0, 1),
        "t3, dephasing, stabilizer",
            count(Model.STABILIZER, p -> States.t(3).after(Channel.dephasing(p)), 0, 1),
        "a turning qubit, stabilizer",
            count(
                Model.STABILIZER,
                t ->
                    DensityMatrix.ofKet(new double[] {Math.cos(t), Math.sin(t)}, new double[2])
                        .depolarize(0.2),
                0,
                0.4));
  }

  private static int count(
      Model model, DoubleFunction<DensityMatrix> family, double from, double to) {
    int[] count = {0};
    Sweep.of(
        Analyser.of(model),
        value -> {
          count[0]++;
          return family.apply(value);
        },
        from,
        to);
    return count[0];
  }

  /** Prints the counts. */
  public static void main(String[] arguments) {
    counts().forEach((name, count) -> System.out.println(name + ": " + count + " states"));
  }
}
