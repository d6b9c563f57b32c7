package org.cncphase.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;

/**
 * Says when a run should wind up: at its time limit, or on Ctrl-C or a termination signal. While
 * one is open, a signal waits for the run to print and save what it has.
 */
final class Deadline implements BooleanSupplier {
  private static final Duration GRACE = Duration.ofMinutes(2);

  private static final AtomicInteger OPEN = new AtomicInteger();
  private static volatile boolean interrupted;

  private final long start = System.nanoTime();
  private final double seconds;
  private final Subcommand command;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::onSignal);
  private volatile boolean signalled;

  Deadline(double seconds, Subcommand command) {
    if (!(seconds >= 0)) {
      throw BadInputException.of("--time-limit must be a number of seconds, not %s", seconds);
    }
    this.seconds = seconds;
    this.command = command;
    OPEN.incrementAndGet();
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Makes every run wind up as on Ctrl-C, but leaves the program running; or ends that. */
  static void setInterrupted(boolean value) {
    interrupted = value;
  }

  /** Ends the program on a signal, unless a run is open that has a result to give first. */
  static void exitUnlessOpen() {
    if (OPEN.get() == 0) {
      System.err.println("cnc: stopped before there was a result");
      exit();
    }
  }

  /** Ends the program at once. */
  static void exit() {
    AtomicFile.discardDrafts();
    Runtime.getRuntime().halt(ExitStatus.UNDECIDED);
  }

  private void onSignal() {
    signalled = true;
    command.tell("stopping; the result so far follows");
    if (!Uninterruptibles.awaitUninterruptibly(closed, GRACE)) {
      command.tell("cnc: gave up waiting for the result");
    }
    exit();
  }

  /** Returns the time that is left, which without a limit is millions of years. */
  Duration left() {
    return Duration.ofMillis((long) (1000 * Math.max(0, seconds - elapsed())));
  }

  private double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public boolean getAsBoolean() {
    return signalled || interrupted || elapsed() >= seconds;
  }

  void close() {
    command.out().flush();
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      OPEN.decrementAndGet();
    } catch (IllegalStateException shuttingDown) {
      signalled = true;
    }
  }
}
