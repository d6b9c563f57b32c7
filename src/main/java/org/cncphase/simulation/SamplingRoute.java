package org.cncphase.simulation;

import java.util.Locale;
import java.util.function.ObjLongConsumer;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Control;

/**
 * Answers an inquiry from samples, and stops as soon as the interval is narrow enough.
 *
 * @param epsilon the half-width that is wanted, in the units of the scores
 * @param maxSamples the most samples to take
 * @param progress takes the interval and the number of samples, now and then
 */
record SamplingRoute(
    Inquiry inquiry,
    double epsilon,
    double confidence,
    double maxSamples,
    ObjLongConsumer<Bounds> progress) {
  // The interval is slow to find, so it waits until the samples have grown by one part in this
  // many.
  private static final int LOOK_SPACING = 100;
  // A larger count has more digits than a double holds.
  private static final double MAX_IN_FULL = 1e15;

  // The samples after which their variance is trusted to tell a hopeless run.
  private static final int PILOT = 1000;
  // A wider interval says nothing, so it is not advised.
  private static final double USEFUL = 0.5;
  // A forecast errs low.
  private static final double MARGIN = 1.2;

  /** Returns about the most samples that a question with no condition takes. */
  double samples(ShotPlan plan) {
    return Estimator.hoeffding(
        plan.norm() == 1 ? 1 - inquiry.least() : 2 * plan.norm(), epsilon, confidence);
  }

  /** Returns the 1-norm at which those samples reach their limit. */
  double maxNorm() {
    return Math.sqrt(maxSamples / Estimator.hoeffding(2, epsilon, confidence));
  }

  double cost(ShotPlan plan) {
    return samples(plan) * plan.cost();
  }

  Answer answer(ShotPlan plan, long seed, Control control) {
    boolean exact = plan instanceof VectorPlan;
    boolean ratio = !inquiry.condition.keepsAll();
    // Even samples with no variance take this many.
    checkAffordable(plan, plan.norm() / epsilon > maxSamples ? samples(plan) : 0);
    control
        .notes()
        .accept(
            String.format(
                Locale.ROOT,
                "%s, which takes up to about %s samples%s",
                exact
                    ? "the exact method has too many paths to sum, so it is sampled"
                    : describeNorm(plan),
                count(samples(plan)),
                ratio ? ", and more as the condition is rare" : ""));
    plan.credited().tell(control.notes());
    ConfidenceSequence sequence =
        new ConfidenceSequence(inquiry.scores, plan.norm(), ratio, epsilon, confidence);
    long[] nextLook = {0};
    new Sampler(plan, inquiry.condition, control)
        .run(
            (long) maxSamples,
            seed,
            () -> new ConfidenceSequence.Tally(inquiry.scores.length),
            (part, shots) -> {
              part.taken += shots.taken();
              for (int shot = 0; shot < shots.count(); shot++) {
                part.keep(shots.sign(shot), inquiry.score(shots, shot));
              }
            },
            part -> {
              sequence.add(part);
              if (sequence.samples() < nextLook[0]) {
                return true;
              }
              nextLook[0] = sequence.samples() + sequence.samples() / LOOK_SPACING;
              return goesOn(plan, sequence);
            });
    return new Answer(
        inquiry.value(sequence.estimate()),
        inquiry.value(sequence.interval()),
        exact ? Evaluator.Method.EXACT : Evaluator.Method.SIGNED,
        sequence.samples(),
        plan.norm(),
        sequence.isNarrow());
  }

  private boolean goesOn(ShotPlan plan, ConfidenceSequence sequence) {
    progress.accept(inquiry.value(sequence.interval()), sequence.samples());
    if (sequence.isNarrow()) {
      return false;
    }
    checkAffordable(
        plan, sequence.samples() < Math.min(PILOT, (long) maxSamples) ? 0 : sequence.forecast());
    return true;
  }

  private void checkAffordable(ShotPlan plan, double needed) {
    double enough = epsilon * Math.sqrt(needed / maxSamples);
    if (!(needed <= maxSamples)) {
      throw BadInputException.of(
          "%s%s, which takes about %s samples, more than %s%s",
          describeNorm(plan),
          inquiry.condition.keepsAll() ? "" : " and the condition may be rare or impossible",
          count(needed),
          Remedy.MAX_SAMPLES.with(Message.of("%.3g", maxSamples)),
          enough < USEFUL
              ? Message.of(
                  "; raise %s to about %.2g", Remedy.EPSILON, MARGIN * enough * inquiry.scale)
              : "");
    }
  }

  private static String describeNorm(ShotPlan plan) {
    return String.format(Locale.ROOT, "the 1-norm is %.6g", plan.norm());
  }

  private static String count(double samples) {
    return String.format(Locale.ROOT, samples < MAX_IN_FULL ? "%,.0f" : "%.3g", samples);
  }
}
