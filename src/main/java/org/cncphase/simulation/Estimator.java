package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.PointPlan;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.ShotPlan;
import org.cncphase.simulation.input.CheapestProduct;
import org.cncphase.simulation.input.Control;

/**
 * Estimates the probability of a pattern of outcomes, by the signed sampling of {@link Evaluator}
 * with a fixed number of samples. Immutable.
 *
 * <pre>{@code
 * Estimator estimator = Estimator.of(circuit, List.of(Input.of(States.h())));
 * Estimate estimate = estimator.estimate(new int[] {0, Estimator.ANY}, 0.01, 0.95, random);
 * }</pre>
 *
 * <p>Points are drawn in proportion to the moduli of their weights. A shot scores the norm times
 * its point's sign if it matches, and 0 if not. Hoeffding's inequality gives the interval.
 */
public final class Estimator {
  // The count must fit in a long.
  private static final double MAX_SAMPLES = 1e18;

  /** Matches any outcome. */
  public static final int ANY = Selection.ANY;

  private final ShotPlan plan;
  private final Control control;

  private Estimator(Circuit circuit, List<Input> inputs, int blockSize, int threads) {
    control = Control.of(threads);
    plan =
        PointPlan.signed(
                circuit,
                Input.states(inputs),
                Set.of(Model.values()),
                blockSize,
                Double.POSITIVE_INFINITY,
                control)
            .orElseThrow();
  }

  /**
   * Chooses decompositions over blocks of {@link #defaultBlockSize} or of up to ten copies, using
   * all cores.
   */
  public static Estimator of(Circuit circuit, List<Input> inputs) {
    return new Estimator(circuit, inputs, CheapestProduct.AUTO, Parallel.cores());
  }

  /**
   * Chooses the allowed product of least 1-norm, joining factors up to {@code blockSize} qudits.
   */
  public static Estimator of(Circuit circuit, List<Input> inputs, int blockSize, int threads) {

    CheapestProduct.checkBlockSize(blockSize);
    return new Estimator(circuit, inputs, blockSize, threads);
  }

  /** Returns four for qubits, two for qutrits, and one for larger d. */
  public static int defaultBlockSize(int d) {
    return CheapestProduct.defaultBlockSize(d);
  }

  /** Returns the 1-norm of the chosen product. */
  public double norm() {
    return plan.norm();
  }

  /** Returns how many samples an additive half-width needs, which may exceed any long. */
  public double samplesFor(double epsilon, double confidence) {
    checkPrecision(epsilon, confidence);
    return hoeffding(norm() == 1 ? 1 : 2 * norm(), epsilon, confidence);
  }

  static void checkPrecision(double epsilon, double confidence) {
    if (!(epsilon > 0 && epsilon <= 1)) {
      throw BadInputException.of("epsilon must be above 0 and at most 1, not %s", epsilon);
    }
    if (!(confidence > 0 && confidence < 1)) {
      throw BadInputException.of("the confidence must be between 0 and 1, not %s", confidence);
    }
  }

  /** Returns the samples that a half-width needs if their values lie in a range of this length. */
  static double hoeffding(double range, double epsilon, double confidence) {
    return Math.ceil(range * range * Math.log(2 / (1 - confidence)) / (2 * epsilon * epsilon));
  }

  /** Refuses a pattern that does not have one outcome, or {@link #ANY}, for each measurement. */
  public static void checkPattern(Circuit circuit, int[] pattern) {
    Selection.checkPattern(pattern, circuit.measurementCount(), circuit.d());
  }

  /** Takes {@link #samplesFor} samples. The result does not depend on the number of threads. */
  public Estimate estimate(
      int[] pattern, double epsilon, double confidence, RandomGenerator random) {
    return estimate(pattern, epsilon, confidence, random, done -> {});
  }

  /** Like the other {@code estimate}, and reports the number of samples taken so far. */
  public Estimate estimate(
      int[] pattern,
      double epsilon,
      double confidence,
      RandomGenerator random,
      LongConsumer progress) {
    checkPattern(plan.circuit(), pattern);
    double needed = samplesFor(epsilon, confidence);
    if (needed > MAX_SAMPLES) {
      throw BadInputException.of("the estimate would need %.3g samples", needed);
    }
    long samples = (long) needed;
    // The sum of the signs of the matching shots, and the number of shots.
    long[] sums = new long[2];
    new Sampler(plan, Selection.ALL.matching(pattern), control)
        .run(
            samples,
            random.nextLong(),
            () -> new long[2],
            (part, shots) -> {
              for (int shot = 0; shot < shots.count(); shot++) {
                part[0] += shots.sign(shot);
              }
              part[1] += shots.taken();
            },
            part -> {
              Arrays.setAll(sums, i -> sums[i] + part[i]);
              progress.accept(sums[1]);
              return true;
            });
    double probability = Doubles.constrainToRange(norm() * sums[0] / samples, 0, 1);
    return new Estimate(
        probability,
        new Bounds(Math.max(0, probability - epsilon), Math.min(1, probability + epsilon)),
        samples,
        norm());
  }
}
