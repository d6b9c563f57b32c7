package org.cncphase.analysis;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.algebra.Lines;
import org.cncphase.base.Internal;
import org.cncphase.check.Checker;
import org.cncphase.check.Points;
import org.cncphase.search.Scores;
import org.cncphase.state.DensityMatrix;

/**
 * A witness written out: the constant, plus each event's coefficient times its probability, has
 * modulus at most the bound on every point. So the robustness is at least value / bound.
 *
 * @param lines the lines of the system
 * @param constant the constant
 * @param coefficients by event. For qubits the two of a line are opposite, so that the first is the
 *     coefficient of its expectation
 * @param bound the bound on all points
 * @param value the value on the state
 * @param integral whether the numbers are integers that give the witness with no rounding
 * @param proven whether the independent checker found the bound, which otherwise rests on the
 *     witness
 */
@Internal
public record Inequality(
    Lines lines,
    double constant,
    ImmutableDoubleArray coefficients,
    double bound,
    double value,
    boolean integral,
    boolean proven) {
  private static final long DECIMALS = 1_000_000_000;

  /**
   * The errors at which scores are taken for fractions, each with the largest common denominator.
   */
  private static final Map<Double, Long> FRACTIONS =
      ImmutableMap.of(1e-13, 100_000_000L, 1e-6, 3000L);

  /** Writes out the witness of a verdict, in integers if it is near enough to one that has them. */
  public static Inequality of(DensityMatrix state, Model model, Verdict verdict, int threads) {
    Scores scores = Scores.of(verdict.witness().operator().hermitianPart());
    return FRACTIONS.entrySet().stream()
        .flatMap(limit -> denominator(scores, limit.getKey(), limit.getValue()).stream().boxed())
        .distinct()
        .map(one -> rounded(state, model, scores, one, threads))
        .filter(found -> found.value / found.bound > verdict.robustness().lower() * (1 - 1e-7))
        .findFirst()
        .orElseGet(() -> rounded(state, model, scores, DECIMALS, threads));
  }

  private static OptionalLong denominator(Scores scores, double error, long most) {
    long common = 1;
    for (int e = -1; e < scores.lines().eventCount() && common <= most; e++) {
      double score = e < 0 ? scores.constant() : scores.ofEvent(e);
      if (Math.abs(score * common - Math.rint(score * common)) > error * common) {
        long own = new BigFraction(Math.abs(score), error, 100).getDenominatorAsLong();
        common = LongMath.saturatedMultiply(common / LongMath.gcd(common, own), own);
      }
    }
    return common <= most ? OptionalLong.of(common) : OptionalLong.empty();
  }

  private static Inequality rounded(
      DensityMatrix state, Model model, Scores scores, long one, int threads) {
    Lines lines = scores.lines();
    int d = lines.d();
    long constant = Math.round(scores.constant() * one);
    long[] whole = new long[lines.eventCount()];
    Arrays.setAll(whole, e -> Math.round(scores.ofEvent(e) * one));
    // On a line outside its set a point is uniform, so the checker wants scores that sum to 0.
    long[] centred = new long[whole.length];
    long mean = d * constant;
    for (int first = 0; first < whole.length; first += d) {
      long sum = Arrays.stream(whole, first, first + d).sum();
      mean += sum;
      for (int e = first; e < first + d; e++) {
        centred[e] = d * whole[e] - sum;
      }
    }
    boolean proven = Checker.covers(state.qudits());
    long bound =
        proven
            ? LongMath.divide(
                new Checker(state.qudits(), Points.valueOf(model.name()), threads, () -> false)
                    .highest(mean, centred, true, d * one)
                    .orElseThrow(),
                d,
                RoundingMode.CEILING)
            : bound(scores, constant, whole, one);
    constant += d == 2 ? 0 : sparsen(whole, d);
    long common =
        one == DECIMALS
            ? one
            : LongStream.concat(LongStream.of(constant), Arrays.stream(whole))
                .map(Math::abs)
                .reduce(bound, LongMath::gcd);
    double[] coefficients = Arrays.stream(whole).mapToDouble(c -> (double) c / common).toArray();
    double[] probabilities = state.coefficients().probabilities();
    double value =
        (double) constant / common
            + IntStream.range(0, whole.length)
                .mapToDouble(e -> coefficients[e] * probabilities[e])
                .sum();
    return new Inequality(
        lines,
        (double) constant / common,
        ImmutableDoubleArray.copyOf(coefficients),
        (double) bound / common,
        value,
        one != DECIMALS,
        proven);
  }

  /** Adds to the witness's own bound what rounding can change. */
  private static long bound(Scores scores, long constant, long[] whole, long one) {
    double moved =
        scores
            .times((double) one)
            .distance(
                new Scores(
                    scores.lines(),
                    (double) constant,
                    Arrays.stream(whole).asDoubleStream().toArray()));
    // Rounding this slight keeps the sum of each line at 0, so every point has an integer value.
    double most = one * (1 + Verifier.WITNESS_SLACK) + moved;
    return (long) (moved * scores.lines().d() < 0.5 ? Math.floor(most) : Math.ceil(most));
  }

  /**
   * Takes each line's commonest coefficient off all of its own, and returns what that adds to the
   * constant.
   */
  private static long sparsen(long[] whole, int d) {
    long taken = 0;
    for (int first = 0; first < whole.length; first += d) {
      List<Long> line = Arrays.stream(whole, first, first + d).sorted().boxed().toList();
      long commonest =
          Collections.max(line, Comparator.comparingInt(c -> Collections.frequency(line, c)));
      taken += commonest;
      for (int e = first; e < first + d; e++) {
        whole[e] -= commonest;
      }
    }
    return taken;
  }
}
