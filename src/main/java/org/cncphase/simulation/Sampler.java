package org.cncphase.simulation;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.simulation.engine.Credited;
import org.cncphase.simulation.engine.PointPlan;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.Shots;
import org.cncphase.simulation.input.Control;

/** A circuit and its input, ready to give shots in bulk. */
@Internal
public final class Sampler {
  private static final int LONE_SHOTS_PER_TASK = 256;
  private static final double STEPS_PER_TASK = 1e7;

  private final ShotPlan plan;
  private final Selection selection;
  private final Control control;

  Sampler(ShotPlan plan, Selection selection, Control control) {
    this.selection = selection;
    this.plan = plan;
    this.control = control;
  }

  /** Returns a sampler that keeps only the shots that, as they are shown, match a pattern. */
  public Sampler given(int[] pattern) {
    Selection.checkPattern(pattern, selection.length(plan.circuit()), plan.circuit().d());
    return new Sampler(plan, selection.matching(pattern), control);
  }

  /** Returns the method that was chosen. */
  public Algorithm algorithm() {
    return plan instanceof PointPlan points
        ? (points.wigner ? Algorithm.WIGNER : Algorithm.CNC)
        : Algorithm.EXACT;
  }

  /** Returns what the circuit's noise has paid for. */
  public Credited credited() {
    return plan.credited();
  }

  /**
   * Runs the shots in tasks of a fixed size, each with a random stream of its own, and hands over
   * the tasks' totals in order. It ends early if the consumer returns false, or on being stopped.
   *
   * @param empty makes the total of a task
   * @param collector adds to a total, on any thread
   * @param consumer takes the totals, on the calling thread
   */
  public <T> void run(
      long shots,
      long seed,
      Supplier<T> empty,
      BiConsumer<T, Shots> collector,
      Predicate<T> consumer) {
    if (shots < 0) {
      throw BadInputException.of("the number of shots cannot be %d", shots);
    }
    int perTask =
        plan.lanes() > 1
            ? plan.lanes()
            : (int) Math.max(1, Math.min(LONE_SHOTS_PER_TASK, STEPS_PER_TASK / plan.cost()));
    long tasks = LongMath.divide(shots, perTask, RoundingMode.CEILING);
    int wave = 2 * control.threads();
    for (long first = 0; first < tasks && !control.stop().getAsBoolean(); first += wave) {
      long base = first;
      List<T> totals;
      try {
        totals =
            Parallel.map(
                control.threads(),
                (int) Math.min(wave, tasks - first),
                i -> {
                  T total = empty.get();
                  int count = (int) Math.min(perTask, shots - (base + i) * perTask);
                  selection.sample(
                      plan, count, seed, base + i, done -> collector.accept(total, done));
                  return total;
                });
      } catch (CancellationException stopped) {
        return;
      }
      if (!totals.stream().allMatch(consumer)) {
        return;
      }
    }
  }
}
