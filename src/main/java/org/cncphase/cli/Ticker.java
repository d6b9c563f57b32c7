package org.cncphase.cli;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Progress;
import org.cncphase.report.Text;

/**
 * Writes progress to standard error. On a terminal it keeps one line up to date; in a log it adds
 * lines, ever more rarely. A run that is over in a moment shows nothing.
 */
final class Ticker implements AutoCloseable {
  private static final long SECOND = 1_000_000_000;

  /** With the start of Java, this makes the first line come within two seconds. */
  private static final long FIRST = 13 * SECOND / 10;

  private static final int COLUMNS = 79;
  private static final int BAR = 24;

  private final long start = System.nanoTime();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Supplier<PrintWriter> err;
  private boolean terminal;
  private long next = start + FIRST;
  private Supplier<String> latest = () -> "working";

  /** The length of the line that stands on the terminal. */
  private int standing;

  // The first report of a count, from which its pace is measured.
  private long countedAt;
  private long counted = -1;

  Ticker(Supplier<PrintWriter> err) {
    this.err = err;
  }

  /** Shows the time and the latest report even while none comes, until it is closed. */
  synchronized void run(boolean onTerminal) {
    terminal = onTerminal;
    Thread clock =
        new Thread(
            () -> {
              while (!Uninterruptibles.awaitUninterruptibly(closed, Duration.ofMillis(100))) {
                show();
              }
            },
            "cnc-progress");
    clock.setDaemon(true);
    clock.start();
  }

  synchronized void tick(Supplier<String> line) {
    latest = line;
    show();
  }

  private synchronized void show() {
    long now = System.nanoTime();
    if (now - next < 0 || closed.getCount() == 0) {
      return;
    }
    next = now + (terminal ? SECOND / 4 : SECOND + (now - start) / 5);
    String line = Text.format("%6.0f s  %s", (now - start) / 1e9, latest.get());
    if (terminal) {
      line = Ascii.truncate(line, COLUMNS, "");
      err.get().print("\r" + Strings.padEnd(line, standing, ' '));
      standing = line.length();
    } else {
      err.get().println(line);
    }
    err.get().flush();
  }

  /** Takes the line off the terminal, and writes one that stays. */
  synchronized void say(String line) {
    clear();
    err.get().println(line);
    err.get().flush();
  }

  /** Takes the line off the terminal for good, since results follow. */
  synchronized void makeWay() {
    if (terminal) {
      close();
    }
  }

  private void clear() {
    if (standing > 0) {
      err.get().print("\r" + " ".repeat(standing) + "\r");
      err.get().flush();
      standing = 0;
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    clear();
  }

  Progress bounds(Model model) {
    return (round, bounds) ->
        tick(() -> model.title() + " round " + round + ": robustness " + Text.bounds(bounds, 0));
  }

  synchronized void bar(long done, long total) {
    long now = System.nanoTime();
    countedAt = counted < 0 ? now : countedAt;
    counted = counted < 0 ? done : counted;
    double left = (now - countedAt) / 1e9 * (total - done) / (done - counted);
    int filled = (int) ((double) BAR * done / Math.max(1, total));
    tick(
        () ->
            (terminal ? "[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " : "")
                + Text.format("%,d of %,d", done, total)
                + (done > counted ? ", about " + time(left) + " left" : ""));
  }

  private static String time(double seconds) {
    return seconds < 100
        ? Text.format("%.0f s", Math.ceil(seconds))
        : seconds < 6000
            ? Text.format("%.0f min", seconds / 60)
            : Text.format("%.1f h", seconds / 3600);
  }
}
