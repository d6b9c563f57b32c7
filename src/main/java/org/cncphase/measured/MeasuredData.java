package org.cncphase.measured;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.measured.NormalErrors.Correlation;

/** What an experiment found of one state: some means, or the counts of some settings. Immutable. */
public final class MeasuredData {
  private static final int MAX_ROWS = 128;
  static final int MAX_QUANTITIES = 4096;
  private static final int MAX_COUNTS = 200_000;

  private static final int MAX_COVARIANCE = 1296;

  /** The logarithm of the ratio of two errors that are one but for their digits. */
  private static final double SAME_ERROR = 0.42;

  private static final double ASYMMETRY = 1e-6;

  private final ImmutableMap<Quantity, Mean> means;
  private final List<Setting> settings;
  final Statistics statistics;
  final Quantities quantities;

  // The rest are set only on a fresh copy, before it is returned.
  private List<String> assumptions = List.of();
  private Correlation correlation = Correlation.ANY;
  private double[][] covariance = {};

  private MeasuredData(
      ImmutableMap<Quantity, Mean> means,
      List<Setting> settings,
      Statistics statistics,
      Quantities quantities) {
    this.means = means;
    this.settings = settings;
    this.statistics = statistics;
    this.quantities = quantities;
  }

  /**
   * Returns the data of some means. Their errors may move together in any way, as those of means
   * from the same shots do.
   */
  public static MeasuredData ofMeans(Map<? extends Quantity, Mean> means) {
    ImmutableMap<Quantity, Mean> copy = ImmutableMap.copyOf(means);
    Quantities quantities = quantities(copy.keySet().asList());
    return new MeasuredData(
        copy, List.of(), NormalErrors.of(copy, Correlation.ANY, new double[0][]), quantities);
  }

  /**
   * Returns these means with errors that are known to be independent, which gives stronger bounds.
   */
  public MeasuredData withIndependentErrors() {
    refuseIf(
        covariance.length > 0,
        "the data have a covariance, so their errors cannot be taken as independent");
    return settings.isEmpty() ? with(means, Correlation.INDEPENDENT, covariance) : this;
  }

  /**
   * Returns these means with the covariance of their errors, in their order.
   *
   * @throws BadInputException if it is no covariance, or conflicts with the errors that the means
   *     have
   */
  public MeasuredData withCovariance(double[][] matrix) {
    int size = means.size();
    refuseIf(!settings.isEmpty(), "counts give their own covariance; only means take one");
    refuseIf(size > MAX_COVARIANCE, "a covariance may be of at most %,d means", MAX_COVARIANCE);
    refuseIf(
        matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size),
        "the covariance needs a row and a column for each of the %d means",
        size);
    double[][] own = new double[size][size];
    Map<Quantity, Mean> widened = new LinkedHashMap<>();
    for (int k = 0; k < size; k++) {
      Mean mean = means.values().asList().get(k);
      double error = Math.sqrt(matrix[k][k]);
      if (!(error >= 0)
          || (mean.error() > 0 && !(Math.abs(Math.log(error / mean.error())) < SAME_ERROR))) {
        throw BadInputException.of(
            "the covariance gives %s the variance %.3g, but its error is %.3g; give the covariance of the means themselves, in their order",
            measured().get(k), matrix[k][k], mean.error());
      }
      for (int j = 0; j < size; j++) {
        refuseIf(
            !(Math.abs(matrix[k][j] - matrix[j][k])
                <= ASYMMETRY * error * Math.sqrt(Math.abs(matrix[j][j]))),
            "the covariance is not symmetric");
        own[k][j] = (matrix[k][j] + matrix[j][k]) / 2;
      }
      own[k][k] = Math.max(own[k][k], mean.error() * mean.error());
      widened.put(
          measured().get(k),
          new Mean(mean.value(), Math.max(error, mean.error()), mean.rounding()));
    }
    return with(ImmutableMap.copyOf(widened), Correlation.COVARIANCE, own);
  }

  private MeasuredData with(
      ImmutableMap<Quantity, Mean> stated, Correlation kind, double[][] matrix) {
    MeasuredData copy =
        new MeasuredData(
            stated,
            settings,
            settings.isEmpty() ? NormalErrors.of(stated, kind, matrix) : statistics,
            quantities);
    copy.assumptions = assumptions;
    copy.correlation = kind;
    copy.covariance = matrix;
    return copy;
  }

  /** Returns the data of some settings. Each mean is pooled over all the settings that fix it. */
  public static MeasuredData ofCounts(List<Setting> settings) {
    List<Setting> taken = settings.stream().filter(setting -> setting.shots() > 0).toList();
    checkOneSystem(Lists.transform(taken, setting -> setting.labels().get(0).qudits()));
    checkCounts(taken.stream().mapToLong(setting -> setting.counts().length()).sum());
    ShotCounts counts = new ShotCounts(taken);
    return new MeasuredData(ImmutableMap.of(), taken, counts, quantities(counts.quantities()));
  }

  private static Quantities quantities(List<Quantity> list) {
    checkOneSystem(Lists.transform(list, Quantity::qudits));
    checkSize(list.get(0).qudits());
    if (list.size() > MAX_QUANTITIES) {
      throw BadInputException.of(
          "the data give %,d means, over the limit of %,d", list.size(), MAX_QUANTITIES);
    }
    return new Quantities(list);
  }

  private static void checkOneSystem(List<Qudits> systems) {
    if (Set.copyOf(systems).size() != 1) {
      throw new BadInputException(
          systems.isEmpty()
              ? "the data hold no mean and no shot"
              : "the data are on several systems");
    }
  }

  /** Refuses a system that is too large. */
  @Internal
  public static void checkSize(Qudits qudits) {
    if (Math.pow(qudits.d(), qudits.n()) > MAX_ROWS) {
      throw BadInputException.of(
          "measured data may be on a system of up to %d rows, and these are on %s",
          MAX_ROWS, qudits);
    }
  }

  /** Refuses settings that have too many outcomes between them. */
  @Internal
  public static void checkCounts(long outcomes) {
    if (outcomes > MAX_COUNTS) {
      throw BadInputException.of(
          "the settings have more than the limit of %,d outcomes between them", MAX_COUNTS);
    }
  }

  /** Returns the same data, with more that was taken for granted in reading them. */
  @Internal
  public MeasuredData assuming(List<String> sentences) {
    MeasuredData copy = with(means, correlation, covariance);
    copy.assumptions = Stream.concat(assumptions.stream(), sentences.stream()).toList();
    return copy;
  }

  /** Returns "any", "independent" or "covariance", for the errors of means. */
  @Internal
  public String correlation() {
    return correlation.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the rows of the covariance, if one was given. They must not be changed. */
  @Internal
  public List<double[]> covariance() {
    return List.of(covariance);
  }

  /** Returns whether no two settings differ on a mean by more than comes with this chance. */
  @Internal
  public boolean settingsAgree(double risk) {
    return statistics.conflict(risk, 0).isEmpty();
  }

  /** Returns the system. */
  public Qudits qudits() {
    return quantities.lines.qudits();
  }

  /** Returns the quantities whose means the data give. */
  public List<Quantity> measured() {
    return quantities.list;
  }

  /** Returns the means, or none if these are counts. */
  public Map<Quantity, Mean> means() {
    return means;
  }

  /** Returns the settings that have shots, or none if these are means. */
  public List<Setting> settings() {
    return settings;
  }

  /** Returns whether the data have no statistical errors. */
  public boolean isExact() {
    return settings.isEmpty() && means.values().stream().allMatch(mean -> mean.error() == 0);
  }

  /** Returns what was taken for granted in reading the data. */
  public List<String> assumptions() {
    return assumptions;
  }
}
