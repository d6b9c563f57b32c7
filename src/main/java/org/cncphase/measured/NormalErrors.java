package org.cncphase.measured;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;

/** Means with normal errors of known size, or with none. */
final class NormalErrors implements Statistics {
  /** A covariance may miss being positive by this share of its largest variance. */
  private static final double ROUNDING = 1e-12;

  private final double[] values;
  private final double[] rounding;
  private final double[] errors;
  private final List<Column> factors;
  private final Correlation correlation;
  private final boolean tied;

  /** What is known of how the errors move together. */
  enum Correlation {
    ANY,
    INDEPENDENT,
    COVARIANCE
  }

  private NormalErrors(
      double[] values,
      double[] rounding,
      double[] errors,
      List<Column> factors,
      Correlation correlation,
      boolean tied) {
    this.values = values;
    this.rounding = rounding;
    this.errors = errors;
    this.factors = factors;
    this.correlation = correlation;
    this.tied = tied;
  }

  /**
   * The diagonal of a matrix sums to 1, so its errors cannot be independent. If their correlations
   * are negative, as those of counts are, twice the variances bound the covariance.
   */
  static NormalErrors of(
      ImmutableMap<Quantity, Mean> means, Correlation correlation, double[][] covariance) {
    List<Quantity> list = means.keySet().asList();
    double[] errors = means.values().stream().mapToDouble(Mean::error).toArray();
    IntPredicate diagonal =
        k -> list.get(k) instanceof Quantity.Entry entry && entry.row() == entry.column();
    int[] uncertain = IntStream.range(0, errors.length).filter(k -> errors[k] > 0).toArray();
    boolean tied =
        correlation == Correlation.INDEPENDENT
            && Arrays.stream(uncertain).filter(diagonal).count() > 1;
    List<Column> factors = new ArrayList<>();
    for (int k : uncertain) {
      factors.add(
          Column.unit(errors.length, k, errors[k] * (tied && diagonal.test(k) ? Math.sqrt(2) : 1)));
    }
    return new NormalErrors(
        means.values().stream().mapToDouble(Mean::value).toArray(),
        means.values().stream().mapToDouble(Mean::rounding).toArray(),
        errors,
        correlation == Correlation.COVARIANCE ? root(covariance) : factors,
        correlation,
        tied);
  }

  /**
   * Returns factors g whose g g^T sum to a covariance, by Cholesky's method on the largest variance
   * left.
   */
  private static List<Column> root(double[][] covariance) {
    double[][] rest = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    double least = ROUNDING * Arrays.stream(rest).mapToDouble(Doubles::max).max().orElseThrow();
    List<Column> factors = new ArrayList<>();
    while (true) {
      int k =
          IntStream.range(0, rest.length)
              .reduce((a, b) -> rest[b][b] > rest[a][a] ? b : a)
              .orElseThrow();
      if (!(rest[k][k] > least)) {
        break;
      }
      double[] g = MathArrays.scale(1 / Math.sqrt(rest[k][k]), rest[k]);
      IntStream.range(0, g.length).forEach(j -> Kernels.add(rest[j], -g[j], g, 0));
      factors.add(Column.of(g));
    }
    refuseIf(
        Arrays.stream(rest)
            .flatMapToDouble(Arrays::stream)
            .anyMatch(x -> !(Math.abs(x) <= 1e3 * least)),
        "this is no covariance: it gives some combination of the means a negative variance");
    return factors;
  }

  @Override
  public MeanRegion estimates(double systematic) {
    return new MeanRegion(values, slack(systematic, 0), factors, 1);
  }

  /** Standard deviations add up when errors move together fully. */
  @Override
  public double standardError(double[] y) {
    return correlation == Correlation.ANY
        ? Kernels.oneNorm(MathArrays.ebeMultiply(y, errors))
        : estimates(0).deviation(y);
  }

  private double[] slack(double systematic, double z) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> rounding[k] + systematic + z * errors[k])
        .toArray();
  }

  /**
   * For any correlation the region is a box, each of whose sides has an equal share of the risk.
   */
  @Override
  public MeanRegion allowed(double risk, double systematic) {
    if (correlation != Correlation.ANY) {
      return MeanRegion.ofAll(values, slack(systematic, 0), factors, factors.size(), risk);
    }
    double z = MeanRegion.oneSided(risk / (2 * Math.max(1, factors.size())));
    return new MeanRegion(values, slack(systematic, z), List.of(), 0);
  }

  @Override
  public MeanRegion expected(
      double[] centre, double[] probabilities, double risk, double systematic) {
    double z = MeanRegion.oneSided(risk);
    return correlation == Correlation.ANY
        ? new MeanRegion(centre, slack(systematic, z), List.of(), 0)
        : new MeanRegion(centre, slack(systematic, 0), factors, z);
  }

  @Override
  public double lowestIfFixed(double[] y, double[] probabilities, double risk, double systematic) {
    return expected(values, probabilities, risk, systematic).lowest(y);
  }

  @Override
  public Statistics times(double factor) {
    double[] shrink = Arrays.stream(values).map(any -> 1 / Math.sqrt(factor)).toArray();
    List<Column> fewer = factors.stream().map(g -> g.scaled(shrink)).toList();
    return new NormalErrors(
        values, rounding, MathArrays.ebeMultiply(errors, shrink), fewer, correlation, tied);
  }

  @Override
  public Optional<String> conflict(double risk, double systematic) {
    return Optional.empty();
  }

  @Override
  public List<String> assumptions(boolean fixed) {
    List<String> all = new ArrayList<>();
    long exact = Arrays.stream(errors).filter(error -> error == 0).count();
    if (exact < errors.length) {
      all.add(
          switch (correlation) {
            case ANY ->
                "the errors are one standard deviation each, and jointly normal with any correlation";
            case INDEPENDENT ->
                "the errors are one standard deviation each, normal and independent";
            case COVARIANCE ->
                "the errors are jointly normal, with the covariance that the data state";
          });
    }
    if (tied) {
      all.add(
          "the variances on the diagonal count twice, since the trace ties those entries together");
    }
    if (exact > 0) {
      all.add(
          exact == errors.length
              ? "the means are as exact as their digits"
              : "a mean with no error, or the error 0, is as exact as its digits ("
                  + exact
                  + " of them)");
    }
    return all;
  }
}
