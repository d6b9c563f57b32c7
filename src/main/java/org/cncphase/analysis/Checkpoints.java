package org.cncphase.analysis;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** Saves the result so far from time to time, on a thread of its own, until it is closed. */
final class Checkpoints implements AutoCloseable {
  /** How much work a kill may lose. */
  static final Duration PERIOD = Duration.ofMinutes(1);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;

  /** A save that fails is reported, and the run goes on. */
  Checkpoints(Duration period, Runnable save, Consumer<String> notes) {
    thread =
        new Thread(
            () -> {
              // Long runs save less often, since each save takes a few seconds.
              for (int saves = 0;
                  !Uninterruptibles.awaitUninterruptibly(
                      closed, period.multipliedBy(Math.min(3, 1 + saves / 4)));
                  saves++) {
                try {
                  save.run();
                } catch (RuntimeException e) {
                  notes.accept("the result so far could not be saved: " + e.getMessage());
                }
              }
            },
            "cnc-checkpoints");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for a save that is under way, which would otherwise replace the final result. */
  @Override
  public void close() {
    closed.countDown();
    Uninterruptibles.joinUninterruptibly(thread);
  }
}
