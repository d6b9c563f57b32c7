package org.cncphase.measured;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Verdict;
import org.cncphase.lp.Kernels;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;

/**
 * Finds a {@link Plan}. A witness is a sum over the settings, and its error is least if each has
 * shots in proportion to its standard deviation. So the witness and the shares are chosen in turn,
 * and settings whose share dwindles are dropped. The total is then the least at which the bet on
 * the witness that a certifier would choose wins often enough.
 */
final class Planner {
  /** Shares are whole numbers of shots out of so many. */
  private static final double UNIT = 1e9;

  private static final double MOST_SHOTS = 1e12;

  /** Larger systems start from the settings that see most of the target, within so many means. */
  private static final int QUICK_MEANS = 1100;

  /** A setting is dropped below this part of the mean share. */
  private static final double DWINDLED = 0.15;

  private static final int ROUNDS = 12;
  private static final int REWEIGHTINGS = 6;

  private final DensityMatrix target;
  private final double[] probabilities;
  private final Lines lines;
  private final Settings settings;
  private final double confidence;

  Planner(DensityMatrix target, Settings settings, double confidence) {
    this.target = target;
    this.settings = settings;
    this.confidence = confidence;
    probabilities = target.coefficients().probabilities();
    lines = Lines.of(target.qudits());
  }

  /** Returns nothing if no witness was found, or none in time. */
  Optional<Plan> run(double power) {
    double z = Math.sqrt(-2 * Math.log(1 - confidence)) + MeanRegion.oneSided(1 - power);
    Optional<Draft> best =
        Stream.of(QUICK_MEANS, MeasuredData.MAX_QUANTITIES)
            .map(this::candidates)
            .distinct()
            .flatMap(
                all ->
                    Stream.of(1e5, MOST_SHOTS)
                        .map(total -> draft(Maps.toMap(all, labels -> 1.0 / all.size()), total, z)))
            .filter(Optional::isPresent)
            .findFirst()
            .flatMap(first -> first);
    for (int round = 0; round < ROUNDS && best.isPresent(); round++) {
      Draft last = best.get();
      Optional<Draft> next =
          draft(last.pruned(), last.total, z).filter(found -> found.total < 1.03 * last.total);
      best = next.or(() -> Optional.of(last));
      if (next.isEmpty()
          || (next.get().total > 0.99 * last.total
              && next.get().pruned().size() == last.shares.size())) {
        break;
      }
    }
    return best.flatMap(draft -> sized(draft, power));
  }

  /**
   * Returns local settings whose means stay within a number, taking first those that see most of
   * the target.
   */
  private List<List<PauliLabel>> candidates(int most) {
    Qudits qudits = target.qudits();
    int d = qudits.d();
    List<List<PauliLabel>> bases = new ArrayList<>();
    for (int q = 0; q < qudits.n(); q++) {
      int qudit = q;
      bases.add(
          IntStream.rangeClosed(0, d)
              .mapToObj(k -> PauliLabel.single(qudits, qudit, k < d ? k : 1, k < d ? 1 : 0))
              .toList());
    }
    List<List<PauliLabel>> all = Lists.cartesianProduct(bases);
    Map<List<PauliLabel>, int[]> left =
        new LinkedHashMap<>(
            Maps.toMap(
                all,
                labels ->
                    Arrays.stream(Setting.planned(labels, 1).events(0, lines))
                        .map(e -> e / d)
                        .toArray()));
    double[] weights = new double[lines.count()];
    IntStream.range(0, probabilities.length)
        .forEach(e -> weights[e / d] += Math.pow(probabilities[e] - 1.0 / d, 2));
    BitSet seen = new BitSet();
    while (!left.isEmpty()) {
      Map.Entry<List<PauliLabel>, int[]> next =
          Collections.max(
              left.entrySet(),
              Comparator.comparingDouble(
                  e ->
                      Arrays.stream(e.getValue())
                          .mapToDouble(line -> seen.get(line) ? 0 : weights[line])
                          .sum()));
      Arrays.stream(next.getValue()).forEach(seen::set);
      if (seen.cardinality() * (d == 2 ? 1 : d) > most) {
        break;
      }
      left.remove(next.getKey());
    }
    return all.stream().filter(labels -> !left.containsKey(labels)).toList();
  }

  /** The share of each setting, and about the shots that they need in all. */
  private record Draft(Map<List<PauliLabel>, Double> shares, double total) {
    Map<List<PauliLabel>, Double> pruned() {
      return Maps.filterValues(shares, share -> share > DWINDLED / shares.size());
    }
  }

  private static List<Setting> planned(Map<List<PauliLabel>, Double> shares, double total) {
    double sum = shares.values().stream().mapToDouble(share -> share).sum();
    return shares.entrySet().stream()
        .map(e -> Setting.planned(e.getKey(), Math.max(1, Math.round(e.getValue() / sum * total))))
        .toList();
  }

  /** A witness, with its margin on the target. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Chosen(double[] y, double offset, double margin) {}

  /** Returns the witness that a certifier chooses for so many times the shots of some settings. */
  private Optional<Chosen> witness(List<Setting> planned, double times) {
    MeasuredData data = MeasuredData.ofCounts(planned);
    MeanRegion aim = new Protocol(data, confidence, 0, Optional.of(target)).aim();
    MeanRegion scaled =
        new MeanRegion(aim.centre(), aim.slack(), aim.factors(), aim.z() / Math.sqrt(times));
    WitnessProgram.Choice choice = new WitnessProgram(data.quantities, scaled, settings).run();
    double[] y = choice.witness().coefficients(data.quantities);
    double offset = choice.witness().offset();
    return Optional.of(new Chosen(y, offset, offset + aim.value(y) - 1))
        .filter(found -> found.margin > Analyser.DEFAULT_TOLERANCE && choice.finished());
  }

  private Bet bet(List<Setting> planned, Chosen witness) {
    return new ShotCounts(planned).bet(witness.y, probabilities, 1 - confidence);
  }

  /**
   * Returns the shares that suit the witness of these, and the shots at which its margin is z
   * standard errors.
   */
  private Optional<Draft> draft(Map<List<PauliLabel>, Double> given, double total, double z) {
    Optional<Chosen> witness = witness(planned(given, UNIT), total / UNIT);
    Map<List<PauliLabel>, Double> shares = new LinkedHashMap<>(given);
    double variance = 0;
    for (int step = 0; step < REWEIGHTINGS && witness.isPresent(); step++) {
      List<Setting> planned = planned(shares, UNIT);
      double[] variances = bet(planned, witness.get()).variances();
      variance = Arrays.stream(variances).sum();
      double[] deviations =
          IntStream.range(0, variances.length)
              .mapToDouble(s -> Math.sqrt(variances[s] * planned.get(s).shots()))
              .toArray();
      IntStream.range(0, variances.length)
          .forEach(
              s ->
                  shares.put(planned.get(s).labels(), deviations[s] / Kernels.oneNorm(deviations)));
    }
    double error = z * Math.sqrt(UNIT * variance);
    return witness
        .map(found -> new Draft(shares, Math.pow(error / found.margin, 2)))
        .filter(draft -> draft.total < MOST_SHOTS);
  }

  private double chance(List<Setting> planned, Chosen witness) {
    return bet(planned, witness)
        .chanceAbove(
            1 + Analyser.DEFAULT_TOLERANCE - witness.offset,
            setting -> setting.chances(probabilities, lines));
  }

  /**
   * The witness changes with the total, so the two are settled in turn, until a total holds with
   * its own witness.
   */
  private Optional<Plan> sized(Draft draft, double power) {
    double total = draft.total;
    for (int round = 0;
        round < 4 * ROUNDS && total < MOST_SHOTS && !settings.stop().getAsBoolean();
        round++) {
      List<Setting> planned = planned(draft.shares, total);
      Optional<Chosen> witness = witness(planned, 1);
      if (witness.isEmpty()) {
        total *= 2;
        continue;
      }
      double chance = chance(planned, witness.get());
      if (chance >= power && (round > 2 || chance < power + (1 - power) / 10)) {
        Map<List<PauliLabel>, Long> shots = new LinkedHashMap<>();
        planned.forEach(setting -> shots.put(setting.labels(), setting.shots()));
        return Optional.of(new Plan(Verdict.Kind.OUTSIDE, shots, chance));
      }
      double few = chance >= power ? total / 4 : total;
      double enough = Math.min(MOST_SHOTS, 4 * few);
      while (enough > 1.003 * few) {
        double middle = Math.sqrt(few * enough);
        boolean wins = chance(planned(draft.shares, middle), witness.get()) >= power;
        few = wins ? few : middle;
        enough = wins ? middle : enough;
      }
      total = enough * (1 + 0.005 * round);
    }
    return Optional.empty();
  }
}
