package org.cncphase.measured;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/** What an experiment found of one state: some means, or the counts of some settings. Immutable. */
public final class MeasuredData {
  private static final int MAX_ROWS = 128;
  private static final int MAX_QUANTITIES = 4096;
  private static final int MAX_COUNTS = 200_000;

  private final Map<Quantity, Mean> means;
  private final List<Setting> settings;
  private final List<String> assumptions;

  final Statistics statistics;
  final Quantities quantities;

  private MeasuredData(
      Map<Quantity, Mean> means,
      List<Setting> settings,
      List<String> assumptions,
      Statistics statistics,
      Quantities quantities) {
    this.means = means;
    this.settings = settings;
    this.assumptions = assumptions;
    this.statistics = statistics;
    this.quantities = quantities;
  }

  /** Returns the data of some means, whose errors are independent. */
  public static MeasuredData ofMeans(Map<? extends Quantity, Mean> means) {
    ImmutableMap<Quantity, Mean> copy = ImmutableMap.copyOf(means);
    Quantities quantities = quantities(copy.keySet().asList());
    return new MeasuredData(copy, List.of(), List.of(), new NormalErrors(copy), quantities);
  }

  /** Returns the data of some settings. Each mean is pooled over all the settings that fix it. */
  public static MeasuredData ofCounts(List<Setting> settings) {
    List<Setting> taken = settings.stream().filter(setting -> setting.shots() > 0).toList();
    checkOneSystem(Lists.transform(taken, setting -> setting.labels().get(0).qudits()));
    checkCounts(taken.stream().mapToLong(setting -> setting.counts().length()).sum());
    ShotCounts counts = new ShotCounts(taken);
    return new MeasuredData(Map.of(), taken, List.of(), counts, quantities(counts.quantities()));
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

  /** Returns the same data, with what was taken for granted in reading them. */
  @Internal
  public MeasuredData assuming(List<String> sentences) {
    return new MeasuredData(means, settings, List.copyOf(sentences), statistics, quantities);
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
