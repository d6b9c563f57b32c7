package org.cncphase.base;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a bounded number of threads, the caller's among them. */
@Internal
public final class Parallel {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "cnc-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Parallel() {}

  /** Returns the default number of threads: one for each core. */
  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Refuses a number of threads below 1. */
  public static void checkThreads(int count) {
    checkArgument(count >= 1, "the number of threads is %s", count);
  }

  /** Runs tasks 0 to {@code count - 1}, started in order, and rethrows the first failure. */
  public static void forEach(int threads, int count, IntConsumer task) {
    int workers = Math.max(1, Math.min(threads, count));
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    CountDownLatch done = new CountDownLatch(count);
    // Waiting on tasks and not on workers means that a worker slow to wake delays nobody.
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                task.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              done.countDown();
            }
          }
        };
    for (int i = 1; i < workers; i++) {
      POOL.execute(worker);
    }
    worker.run();
    Uninterruptibles.awaitUninterruptibly(done);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  /** Returns the results of tasks 0 to {@code count - 1}, in order. */
  public static <T> List<T> map(int threads, int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(threads, count, i -> results.set(i, task.apply(i)));
    List<T> list = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      list.add(results.get(i));
    }
    return list;
  }
}
