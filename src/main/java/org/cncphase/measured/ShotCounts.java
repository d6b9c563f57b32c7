package org.cncphase.measured;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableLongArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.Lines;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;

/**
 * Counts of independent shots. Each line that a setting fixes has its mean (qubits) or its d
 * outcome probabilities, pooled over the settings. A shot adds a vector to these estimates.
 */
final class ShotCounts implements Statistics {
  /** A line with an outcome that came fewer times gets exact binomial intervals. */
  private static final int ENOUGH = 10;

  /** The standard error counts each outcome this much more often, so that none has no variance. */
  private static final double PSEUDO_COUNT = 0.5;

  /** The least that is added to each count for a bound: the square of z at 95%. */
  private static final double LEAST_CAUTION = 2.7;

  /** Variances are predicted for a target with this much noise, since a pure one may have none. */
  private static final double TARGET_NOISE = 0.1;

  private static final double QUANTILE_ERROR = 1e-15;

  private final List<Setting> settings;
  private final Lines lines;
  private final int d;

  // The lines that were measured, the first row of each, and the pooled counts by event and by
  // line.
  private final int[] measured;
  private final int[] firstRow;
  private final long[] seen;
  private final long[] shots;
  private final int width;

  ShotCounts(List<Setting> settings) {
    this.settings = settings;
    lines = Lines.of(settings.get(0).labels().get(0).qudits());
    d = lines.d();
    width = d == 2 ? 1 : d;
    seen = new long[lines.eventCount()];
    shots = new long[lines.count()];
    for (Setting setting : settings) {
      tally(setting)
          .forEach(
              (event, count) -> {
                seen[event] += count;
                shots[event / d] += count;
              });
    }
    measured = IntStream.range(0, shots.length).filter(line -> shots[line] > 0).toArray();
    firstRow = new int[shots.length];
    IntStream.range(0, measured.length).forEach(i -> firstRow[measured[i]] = i * width);
  }

  /** Returns how often a setting gave each event of its lines. */
  private Map<Integer, Long> tally(Setting setting) {
    Map<Integer, Long> tally = new TreeMap<>();
    for (int o = 0; o < setting.counts().length(); o++) {
      for (int event : setting.events(o, lines)) {
        tally.merge(event, setting.counts().get(o), Long::sum);
      }
    }
    return tally;
  }

  /** Returns the event of each row. For qubits that is the outcome +1. */
  private IntStream events() {
    return Arrays.stream(measured).flatMap(line -> IntStream.range(line * d, line * d + width));
  }

  List<Quantity> quantities() {
    return events().mapToObj(this::quantity).toList();
  }

  private Quantity quantity(int event) {
    return d == 2
        ? new Quantity.Pauli(lines.statement(event).label())
        : new Quantity.Outcome(lines.statement(event));
  }

  /** Returns the mean of a row whose event has this probability. */
  private double mean(double probability) {
    return d == 2 ? 2 * probability - 1 : probability;
  }

  private double[] values() {
    return events().mapToDouble(e -> mean((double) seen[e] / shots[e / d])).toArray();
  }

  private double[] slack(double systematic) {
    return events().mapToDouble(e -> systematic).toArray();
  }

  /** Returns what one shot adds to the rows of some lines. */
  private SortedMap<Integer, Double> shot(Setting setting, int outcome, IntPredicate taken) {
    SortedMap<Integer, Double> rows = new TreeMap<>();
    for (int event : setting.events(outcome, lines)) {
      for (int s = 0; s < width && taken.test(event / d); s++) {
        rows.put(firstRow[event / d] + s, mean(event % d == s ? 1 : 0) / shots[event / d]);
      }
    }
    return rows;
  }

  /** Returns the covariance on some lines, if each setting's outcomes come so many times. */
  private List<Column> covariance(Function<Setting, double[]> counts, IntPredicate taken) {
    List<Column> factors = new ArrayList<>();
    for (Setting setting : settings) {
      double[] weights = counts.apply(setting);
      double total = Arrays.stream(weights).sum();
      int[] rows = Ints.toArray(shot(setting, 0, taken).keySet());
      double[][] vectors = new double[weights.length][];
      double[] mean = new double[rows.length];
      for (int o = 0; o < weights.length; o++) {
        vectors[o] = Doubles.toArray(shot(setting, o, taken).values());
        Kernels.add(mean, weights[o] / total, vectors[o], 0);
      }
      for (int o = 0; o < weights.length && rows.length > 0; o++) {
        double root = Math.sqrt(weights[o]);
        double[] v = vectors[o];
        Arrays.setAll(v, i -> root * (v[i] - mean[i]));
        factors.add(new Column(measured.length * width, rows, v));
      }
    }
    return factors;
  }

  private static Function<Setting, double[]> raisedBy(double more) {
    return setting -> setting.counts().stream().mapToDouble(count -> count + more).toArray();
  }

  @Override
  public MeanRegion estimates(double systematic) {
    return new MeanRegion(
        values(), slack(systematic), covariance(raisedBy(PSEUDO_COUNT), line -> true), 1);
  }

  /**
   * Each line has an equal share of the risk. One with a rare outcome spends it on Clopper and
   * Pearson's intervals. The others pool theirs in one ellipsoid, whose covariance has each count
   * raised by z^2: an outcome that is rare or never came then keeps a variance.
   */
  @Override
  public MeanRegion allowed(double risk, double systematic) {

    double[] centre = values();
    double[] slack = slack(systematic);
    double tail = risk / (2.0 * centre.length);
    events()
        .filter(e -> !isNormal(e / d))
        .forEach(
            e -> {
              double low = mean(leastProbability(seen[e], shots[e / d], tail));
              double high = mean(1 - leastProbability(shots[e / d] - seen[e], shots[e / d], tail));
              centre[firstRow[e / d] + e % d] = (low + high) / 2;
              slack[firstRow[e / d] + e % d] += (high - low) / 2;
            });
    int count = (int) Arrays.stream(measured).filter(this::isNormal).count();
    double caution = Math.max(LEAST_CAUTION, Math.pow(MeanRegion.oneSided(risk), 2));
    return MeanRegion.ofAll(
        centre,
        slack,
        covariance(raisedBy(caution), this::isNormal),
        count * (d - 1),
        risk * count / measured.length);
  }

  private boolean isNormal(int line) {
    return Arrays.stream(seen, line * d, line * d + d).allMatch(count -> count >= ENOUGH);
  }

  /** Returns the probability at which so many successes or more have the chance {@code tail}. */
  private static double leastProbability(long successes, long trials, double tail) {
    return successes == 0
        ? 0
        : new BetaDistribution(null, (double) successes, trials - successes + 1.0, QUANTILE_ERROR)
            .inverseCumulativeProbability(tail);
  }

  /** Returns the counts that a slightly noisy target would give. */
  private double[] predicted(Setting setting, double[] probabilities) {
    double[] chances = setting.chances(probabilities, lines);
    return Arrays.stream(chances)
        .map(p -> ((1 - TARGET_NOISE) * p + TARGET_NOISE / chances.length) * setting.shots())
        .toArray();
  }

  @Override
  public MeanRegion expected(
      double[] means, double[] probabilities, double risk, double systematic) {
    List<Column> factors = covariance(setting -> predicted(setting, probabilities), line -> true);
    return new MeanRegion(means, slack(systematic), factors, Math.sqrt(-2 * Math.log(risk)));
  }

  @Override
  public double lowestIfFixed(double[] y, double[] probabilities, double risk, double systematic) {
    return bet(y, probabilities, risk).lowest() - systematic * Kernels.oneNorm(y);
  }

  /** Returns the bet on a combination, for a target with these outcome probabilities. */
  Bet bet(double[] y, double[] probabilities, double risk) {
    List<double[]> surprises = new ArrayList<>();
    double total = 0;
    double[] variances = new double[settings.size()];
    for (Setting setting : settings) {
      double[] counts = predicted(setting, probabilities);
      double[] g = new double[counts.length];
      Arrays.setAll(g, o -> Column.of(y.length, shot(setting, o, line -> true)).dot(y));
      double sum = Kernels.dot(counts, g, 0);
      Arrays.setAll(g, o -> g[o] - sum / setting.shots());
      variances[surprises.size()] = Kernels.dot(counts, MathArrays.ebeMultiply(g, g), 0);
      surprises.add(g);
      total += sum;
    }
    return new Bet(settings, surprises, total, variances, risk);
  }

  @Override
  public Statistics times(double factor) {
    double most =
        settings.stream().flatMapToLong(setting -> setting.counts().stream()).max().orElseThrow();
    LongUnaryOperator scaled =
        count -> (long) Math.rint(count * Math.min(factor, Setting.MAX_COUNT / most));
    return new ShotCounts(
        settings.stream()
            .map(
                s ->
                    new Setting(
                        s.labels(), ImmutableLongArray.copyOf(s.counts().stream().map(scaled))))
            .toList());
  }

  /** Pooling would hide two settings that disagree on a mean. Hoeffding's intervals find them. */
  @Override
  public Optional<String> conflict(double risk, double systematic) {
    record Reading(Setting setting, double mean, double margin) {}
    List<Map<Integer, Long>> tallies = settings.stream().map(this::tally).toList();
    double log = Math.log(2 * tallies.stream().mapToDouble(Map::size).sum() / risk);
    ListMultimap<Integer, Reading> readings = MultimapBuilder.treeKeys().arrayListValues().build();
    for (int s = 0; s < settings.size(); s++) {
      Setting setting = settings.get(s);
      double margin = systematic + (mean(1) - mean(0)) * Math.sqrt(log / 2 / setting.shots());
      tallies
          .get(s)
          .forEach(
              (e, count) ->
                  readings.put(
                      e, new Reading(setting, mean((double) count / setting.shots()), margin)));
    }
    for (int event : events().toArray()) {
      Reading high =
          Collections.max(readings.get(event), Comparator.comparingDouble(r -> r.mean - r.margin));
      Reading low =
          Collections.min(readings.get(event), Comparator.comparingDouble(r -> r.mean + r.margin));
      if (high.mean - high.margin > low.mean + low.margin) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the mean of %s is %.4f in the setting %s, but %.4f in %s",
                quantity(event),
                high.mean,
                high.setting.labels(),
                low.mean,
                low.setting.labels()));
      }
    }
    return Optional.empty();
  }

  @Override
  public List<String> assumptions(boolean fixed) {
    List<String> all =
        Lists.newArrayList(
            "the shots are independent, all on one state, and their number was fixed beforehand");
    if (!fixed && Arrays.stream(measured).anyMatch(this::isNormal)) {
      all.add("a mean whose outcomes each came at least " + ENOUGH + " times has a normal error");
    }
    return all;
  }
}
