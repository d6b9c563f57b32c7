package org.cncphase.measured;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.lp.Column;

/** Means with independent normal errors of known size, or with none. */
final class NormalErrors implements Statistics {
  private final Map<Quantity, Mean> means;
  private final double[] values;
  private final double[] rounding;
  private final List<Column> factors = new ArrayList<>();

  private final boolean tied;

  /**
   * The diagonal of a matrix sums to 1, so its errors are not independent. If their correlations
   * are negative, as those of counts are, twice the variances bound the covariance.
   */
  NormalErrors(Map<Quantity, Mean> means) {
    this.means = means;
    values = means.values().stream().mapToDouble(Mean::value).toArray();
    rounding = means.values().stream().mapToDouble(Mean::rounding).toArray();
    Map<Quantity, Mean> diagonal =
        Maps.filterKeys(
            means,
            quantity -> quantity instanceof Quantity.Entry entry && entry.row() == entry.column());
    tied = diagonal.values().stream().filter(mean -> mean.error() > 0).count() > 1;
    int row = 0;
    for (Map.Entry<Quantity, Mean> mean : means.entrySet()) {
      double error =
          mean.getValue().error()
              * (tied && diagonal.containsKey(mean.getKey()) ? Math.sqrt(2) : 1);
      if (error > 0) {
        factors.add(Column.unit(values.length, row, error));
      }
      row++;
    }
  }

  @Override
  public MeanRegion estimates(double systematic) {
    return new MeanRegion(values, slack(systematic), factors, 1);
  }

  private double[] slack(double systematic) {
    return Arrays.stream(rounding).map(error -> error + systematic).toArray();
  }

  @Override
  public MeanRegion allowed(double risk, double systematic) {
    return MeanRegion.ofAll(values, slack(systematic), factors, factors.size(), risk);
  }

  @Override
  public MeanRegion expected(
      double[] centre, double[] probabilities, double risk, double systematic) {
    return new MeanRegion(centre, slack(systematic), factors, MeanRegion.oneSided(risk));
  }

  @Override
  public double lowestIfFixed(double[] y, double[] probabilities, double risk, double systematic) {
    return expected(values, probabilities, risk, systematic).lowest(y);
  }

  @Override
  public Statistics times(double factor) {
    return new NormalErrors(
        Maps.transformValues(
            means,
            mean -> new Mean(mean.value(), mean.error() / Math.sqrt(factor), mean.rounding())));
  }

  @Override
  public Optional<String> conflict(double risk, double systematic) {
    return Optional.empty();
  }

  @Override
  public List<String> assumptions(boolean fixed) {
    List<String> all = new ArrayList<>();
    if (factors.size() > 0) {
      all.add("the errors are one standard deviation each, normal and independent");
    }
    if (tied) {
      all.add(
          "the variances on the diagonal count twice, since the trace ties those entries together");
    }
    if (factors.size() < values.length) {
      all.add(
          factors.size() == 0
              ? "the means are as exact as their digits"
              : "a mean with no error, or the error 0, is as exact as its digits ("
                  + (values.length - factors.size())
                  + " of them)");
    }
    return all;
  }
}
