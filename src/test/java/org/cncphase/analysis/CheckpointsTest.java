package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
  @Test
  void savesGoOnAfterAFailureAndEndWithTheRun() {
    CountDownLatch tried = new CountDownLatch(3);
    AtomicInteger saves = new AtomicInteger();
    List<String> notes = Collections.synchronizedList(new ArrayList<>());
    Checkpoints checkpoints =
        new Checkpoints(
            Duration.ofMillis(1),
            () -> {
              tried.countDown();
              if (saves.incrementAndGet() == 1) {
                throw new IllegalStateException("the disk is full");
              }
            },
            notes::add);
    Uninterruptibles.awaitUninterruptibly(tried);
    checkpoints.close();

    assertThat(notes).containsExactly("the result so far could not be saved: the disk is full");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("cnc-checkpoints"));
  }
}
