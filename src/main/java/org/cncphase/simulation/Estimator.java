package org.cncphase.simulation;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;
import org.cncphase.circuit.Circuit;

/**
 * Estimates the probability of a pattern of outcomes for any input, by signed sampling. Immutable.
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
  /** Matches any outcome. */
  public static final int ANY = -1;

  private final Circuit circuit;
  private final Product product;
  private final int threads;

  private Estimator(Circuit circuit, Product product, int threads) {
    this.circuit = circuit;
    this.product = product;
    this.threads = threads;
  }

  /** Chooses decompositions over blocks of {@link #defaultBlockSize}, using all cores. */
  public static Estimator of(Circuit circuit, List<Input> inputs) {
    return of(circuit, inputs, defaultBlockSize(circuit.d()), Parallel.cores());
  }

  /**
   * Chooses the allowed product of least 1-norm, joining factors up to {@code blockSize} qudits.
   */
  public static Estimator of(Circuit circuit, List<Input> inputs, int blockSize, int threads) {
    Parallel.checkThreads(threads);
    if (blockSize < 1) {
      throw BadInputException.of("the block size must be at least 1, not %d", blockSize);
    }
    return new Estimator(
        circuit,
        CheapestProduct.of(new Factors(circuit, inputs, Control.of(threads), false), blockSize),
        threads);
  }

  /** Returns four for qubits, two for qutrits, and one for larger d. */
  public static int defaultBlockSize(int d) {
    return d == 2 ? 4 : d == 3 ? 2 : 1;
  }

  /** Returns the 1-norm of the chosen product. */
  public double norm() {
    return product.norm() * StrictMath.exp(CliffordMixture.logNorm(circuit));
  }

  /** Returns how many samples an additive half-width needs, which may exceed any long. */
  public double samplesFor(double epsilon, double confidence) {
    if (!(epsilon > 0 && epsilon <= 1)) {
      throw BadInputException.of("epsilon must be above 0 and at most 1, not %s", epsilon);
    }
    if (!(confidence > 0 && confidence < 1)) {
      throw BadInputException.of("the confidence must be between 0 and 1, not %s", confidence);
    }
    double range = norm() == 1 ? 1 : 2 * norm();
    return Math.ceil(range * range * Math.log(2 / (1 - confidence)) / (2 * epsilon * epsilon));
  }

  /** Refuses a pattern that does not have one outcome, or {@link #ANY}, for each measurement. */
  public static void checkPattern(Circuit circuit, int[] pattern) {
    if (pattern.length != circuit.measurementCount()) {
      throw BadInputException.of(
          "the pattern has %d outcome(s), but the circuit records %d; ? matches any",
          pattern.length, circuit.measurementCount());
    }
    for (int outcome : pattern) {
      if (outcome < ANY || outcome >= circuit.d()) {
        throw BadInputException.of(
            "no outcome is %d: they run from 0 to %d", outcome, circuit.d() - 1);
      }
    }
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
    return estimate(pattern, epsilon, confidence, random, progress, () -> false);
  }

  /** Like the other {@code estimate}; if told to stop, the interval is that of fewer samples. */
  @Internal
  public Estimate estimate(
      int[] pattern,
      double epsilon,
      double confidence,
      RandomGenerator random,
      LongConsumer progress,
      BooleanSupplier stop) {
    checkPattern(circuit, pattern);
    double needed = samplesFor(epsilon, confidence);
    if (needed > 1e18) {
      throw BadInputException.of("the estimate would need %.3g samples", needed);
    }
    long samples = (long) needed;
    // The sum of the signs of the matching shots, and the number of shots.
    long[] sums = new long[2];
    Control control = Control.of(threads);
    new Sampler(new PointPlan(circuit, product, product.wigner(), true, control), control)
        .run(
            samples,
            random.nextLong(),
            () -> new long[2],
            (part, shots) -> {
              for (int shot = 0; shot < shots.count(); shot++) {
                part[0] += matches(pattern, shots, shot) ? shots.sign(shot) : 0;
              }
              part[1] += shots.count();
            },
            part -> {
              Arrays.setAll(sums, i -> sums[i] + part[i]);
              progress.accept(sums[1]);
              return !stop.getAsBoolean();
            });
    double probability = Doubles.constrainToRange(norm() * sums[0] / sums[1], 0, 1);
    double width = epsilon * Math.sqrt((double) samples / sums[1]);
    return new Estimate(
        probability,
        new Bounds(Math.max(0, probability - width), Math.min(1, probability + width)),
        sums[1],
        norm());
  }

  private static boolean matches(int[] pattern, Shots shots, int shot) {
    for (int i = 0; i < pattern.length; i++) {
      if (pattern[i] != ANY && pattern[i] != shots.outcome(shot, i)) {
        return false;
      }
    }
    return true;
  }
}
