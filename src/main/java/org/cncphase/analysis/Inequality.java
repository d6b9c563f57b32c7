package org.cncphase.analysis;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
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
import org.apache.commons.math3.fraction.FractionConversionException;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.base.Internal;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Lower;
import org.cncphase.structure.WitnessCeiling;

/**
 * A witness written out: the constant, plus each event's coefficient times its probability, has
 * modulus at most the bound on every point. So the robustness is at least value / bound. Immutable.
 */
public final class Inequality {
  private static final long DECIMALS = 1_000_000_000;

  /**
   * The errors at which scores are taken for fractions, each with the largest common denominator.
   */
  private static final Map<Double, Long> FRACTIONS =
      ImmutableMap.of(1e-13, 100_000_000L, 1e-6, 3000L);

  private final Lines lines;
  private final List<Integer> qudits;
  private final double constant;
  private final double[] coefficients;
  private final double bound;
  private final double value;
  private final boolean integral;
  private final boolean proven;

  /** Rounds scores to multiples of 1/one. */
  private Inequality(
      PauliCoefficients state,
      ImmutableIntArray places,
      Model model,
      Scores scores,
      long one,
      boolean absolute,
      int threads) {
    lines = scores.lines();
    qudits = places.asList();
    integral = one != DECIMALS;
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
    proven = Checker.isQuick(state.qudits());
    long bound =
        proven
            ? LongMath.divide(
                new Checker(state.qudits(), Points.valueOf(model.name()), threads, () -> false)
                    .highest(mean, centred, absolute, d * one)
                    .orElseThrow(),
                d,
                RoundingMode.CEILING)
            : bound(scores, constant, whole, one);
    constant += d == 2 ? 0 : sparsen(whole, d);
    long common =
        !integral
            ? one
            : LongStream.concat(LongStream.of(constant), Arrays.stream(whole))
                .map(Math::abs)
                .reduce(bound, LongMath::gcd);
    coefficients = Arrays.stream(whole).mapToDouble(c -> (double) c / common).toArray();
    double[] probabilities = state.probabilities();
    value =
        (double) constant / common
            + IntStream.range(0, whole.length)
                .mapToDouble(e -> coefficients[e] * probabilities[e])
                .sum();
    this.constant = (double) constant / common;
    this.bound = (double) bound / common;
  }

  /** Writes out a witness on some qudits, in integers if it is near enough to one that has them. */
  static Inequality of(
      PauliCoefficients state, ImmutableIntArray places, Model model, Lower lower, int threads) {
    return of(state, places, model, Scores.of(lower.witness().get()), lower.value(), true, threads);
  }

  /**
   * Writes out a traceless face, whose bound holds from above only. Its value is that at its point
   * nearest to the centre.
   */
  @Internal
  public static Inequality ofFace(ComplexMatrix face, Model model, int threads) {
    Scores scores = Scores.of(face);
    PauliCoefficients nearest =
        PauliCoefficients.of(
            face.times(1 / face.traceOfProduct(face))
                .plus(ComplexMatrix.identity(face.size()).times(1.0 / face.size())));
    return of(
        nearest,
        ImmutableIntArray.copyOf(IntStream.range(0, nearest.qudits().n())),
        model,
        scores,
        1,
        false,
        threads);
  }

  private static Inequality of(
      PauliCoefficients state,
      ImmutableIntArray places,
      Model model,
      Scores scores,
      double value,
      boolean absolute,
      int threads) {
    return FRACTIONS.entrySet().stream()
        .flatMap(limit -> denominator(scores, limit.getKey(), limit.getValue()).stream().boxed())
        .distinct()
        .map(one -> new Inequality(state, places, model, scores, one, absolute, threads))
        .filter(found -> found.value / found.bound > value * (1 - Analyser.DEFAULT_TOLERANCE))
        .findFirst()
        .orElseGet(() -> new Inequality(state, places, model, scores, DECIMALS, absolute, threads));
  }

  /**
   * Returns the qudits of the state that it is about. Its labels number them from 0, in this order.
   */
  public List<Integer> qudits() {
    return qudits;
  }

  /** Returns the constant. */
  public double constant() {
    return constant;
  }

  /**
   * Returns the coefficient of each outcome's probability that has one. For qubits the two of a
   * label are opposite.
   */
  public Map<PauliValue, Double> terms() {
    return IntStream.range(0, lines.eventCount())
        .filter(e -> coefficient(e) != 0)
        .boxed()
        .collect(ImmutableMap.toImmutableMap(lines::statement, this::coefficient));
  }

  /** Returns the bound on all points. */
  public double bound() {
    return bound;
  }

  /** Returns the value on the state. */
  public double value() {
    return value;
  }

  /** Returns whether the numbers are integers that give the witness with no rounding. */
  public boolean integral() {
    return integral;
  }

  /**
   * Returns whether the independent checker found the bound, which otherwise rests on the witness.
   */
  public boolean proven() {
    return proven;
  }

  /** Returns the lines of the qudits that it is about. */
  @Internal
  public Lines lines() {
    return lines;
  }

  /** Returns the coefficient of an event of those lines. */
  @Internal
  public double coefficient(int event) {
    return coefficients[event];
  }

  private static OptionalLong denominator(Scores scores, double error, long most) {
    long common = 1;
    for (int e = -1; e < scores.lines().eventCount() && common <= most; e++) {
      double score = e < 0 ? scores.constant() : scores.ofEvent(e);
      if (Math.abs(score * common - Math.rint(score * common)) > error * common) {
        long own = denominator(Math.abs(score), error);
        common = LongMath.saturatedMultiply(common / LongMath.gcd(common, own), own);
      }
    }
    return common <= most ? OptionalLong.of(common) : OptionalLong.empty();
  }

  private static long denominator(double score, double error) {
    try {
      return new BigFraction(score, error, 100).getDenominatorAsLong();
    } catch (FractionConversionException beyondAnInt) {
      return Integer.MAX_VALUE;
    }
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
    double most = one * (1 + WitnessCeiling.ROUNDING) + moved;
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
