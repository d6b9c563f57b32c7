package org.cncphase.cli;

import java.util.function.Supplier;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Progress;
import org.cncphase.report.Text;

/** Writes progress to standard error, at most once a second and not in the first two. */
final class Ticker {
  private static final long SECOND = 1_000_000_000;

  private final Subcommand command;
  private final long start = System.nanoTime();
  private long next = start + 2 * SECOND;

  Ticker(Subcommand command) {
    this.command = command;
  }

  synchronized void tick(Supplier<String> line) {
    long now = System.nanoTime();
    if (now - next >= 0) {
      // Long runs report less and less often, so that their logs stay short.
      next = now + SECOND + (now - start) / 50;
      command.tell(Text.format("%6.0f s  %s", (now - start) / 1e9, line.get()));
    }
  }

  Progress bounds(Model model) {
    return (round, bounds) ->
        tick(() -> model.title() + " round " + round + ": robustness " + Text.bounds(bounds, 0));
  }

  void bar(long done, long total) {
    int filled = (int) (30.0 * done / Math.max(1, total));
    tick(() -> "[" + "#".repeat(filled) + ".".repeat(30 - filled) + "] " + done + " of " + total);
  }
}
