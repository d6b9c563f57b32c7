package org.cncphase.analysis;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;

/** Shares a time limit among models. The clock starts with it. */
@Internal
public final class TimeShares {
  private final long start = System.nanoTime();
  private final Duration limit;

  /** How long a search that is not known to end gets, unless there is a time limit. */
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  /** Takes the limit. One of a century or more is none. */
  public TimeShares(Duration limit) {
    this.limit = limit;
  }

  /** Returns a model's share, or a short time if there is no limit and its search may never end. */
  public Duration patience(Model model, Qudits qudits, Duration share) {
    return Reach.closes(model, qudits) || isLimited() ? share : PATIENCE;
  }

  boolean isLimited() {
    return limit.compareTo(Analyser.FOREVER) < 0;
  }

  Duration left() {
    return isLimited()
        ? Duration.ofNanos(Math.max(0, limit.toNanos() - (System.nanoTime() - start)))
        : limit;
  }

  /**
   * Runs a task for each model with its share. The first is the hardest, so it goes last and gets
   * what is left.
   */
  public void forEach(List<Model> models, BiConsumer<Model, Duration> task) {
    for (int i = models.size() - 1; i >= 0; i--) {
      task.accept(models.get(i), i == 0 || !isLimited() ? left() : left().dividedBy(2));
    }
  }
}
