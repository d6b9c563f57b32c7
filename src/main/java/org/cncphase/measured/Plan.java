package org.cncphase.measured;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Verdict;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/**
 * Which settings to measure, and how often, so that a {@link Certifier} with the same target and
 * confidence says outside.
 *
 * <pre>{@code
 * Plan plan = Plan.of(States.h().depolarize(0.1), Analyser.of(Model.STABILIZER), 0.95, 0.9);
 * }</pre>
 *
 * @param verdict the target's. Only one that is outside can have a plan
 * @param settings the shots of each setting, which has a label for each qudit; empty if no plan was
 *     found
 * @param power the chance that the experiment says outside, if the state is the target
 */
public record Plan(Verdict.Kind verdict, Map<List<PauliLabel>, Long> settings, double power) {
  private static final long MAX_REHEARSED = 100_000_000;

  /** Copies the settings. */
  public Plan {
    settings = ImmutableMap.copyOf(settings);
  }

  /**
   * Returns a cheap plan in the analyser's model. It is not proven to be the cheapest.
   *
   * @param power the least chance of success, from 0.5 to 0.9999
   * @throws org.cncphase.base.BadInputException if measured data on this system are beyond reach
   */
  public static Plan of(DensityMatrix target, Analyser analyser, double confidence, double power) {
    refuseIf(
        !(power >= 0.5 && power <= 0.9999), "the power must be from 0.5 to 0.9999, not %s", power);
    Protocol.checkConfidence(confidence);
    MeasuredData.checkSize(target.qudits());
    Certifier.checkReach(analyser.model(), target.qudits());
    Settings settings = analyser.settings();
    Verdict.Kind verdict = analyser.decide(target.withUncertainty(0)).kind();
    return (verdict == Verdict.Kind.INSIDE
            ? Optional.<Plan>empty()
            : new Planner(target, settings, confidence).run(power))
        .orElse(new Plan(verdict, Map.of(), 0));
  }

  /** Returns the shots of all the settings. */
  public long shots() {
    return settings.values().stream().mapToLong(shots -> shots).sum();
  }

  /** Returns the counts of a simulated experiment on a state. */
  public List<Setting> rehearse(DensityMatrix state, RandomGenerator random) {
    refuseIf(shots() > MAX_REHEARSED, "at most %,d shots can be rehearsed", MAX_REHEARSED);
    double[] probabilities = state.coefficients().probabilities();
    List<Setting> all = new ArrayList<>();
    for (Map.Entry<List<PauliLabel>, Long> setting : settings.entrySet()) {
      refuseIf(
          !setting.getKey().get(0).qudits().equals(state.qudits()),
          "the plan is for another system");
      double[] below =
          Setting.planned(setting.getKey(), 1).chances(probabilities, Lines.of(state.qudits()));
      Arrays.parallelPrefix(below, Double::sum);
      long[] counts = new long[below.length];
      for (long shot = 0; shot < setting.getValue(); shot++) {
        int found = Arrays.binarySearch(below, random.nextDouble() * below[below.length - 1]);
        counts[found < 0 ? -found - 1 : found]++;
      }
      all.add(new Setting(setting.getKey(), ImmutableLongArray.copyOf(counts)));
    }
    return all;
  }
}
