package org.cncphase.simulation;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cncphase.base.Parallel;

/**
 * What the caller of a run has set that does not change its result.
 *
 * @param threads how many may be used
 * @param stop says when to wind up
 * @param notes takes remarks for the user
 */
record Control(int threads, BooleanSupplier stop, Consumer<String> notes) {
  Control {
    Parallel.checkThreads(threads);
  }

  static Control of(int threads) {
    return new Control(threads, () -> false, note -> {});
  }

  Control withThreads(int count) {
    return new Control(count, stop, notes);
  }

  Control withStop(BooleanSupplier condition) {
    return new Control(threads, condition, notes);
  }

  Control withNotes(Consumer<String> listener) {
    return new Control(threads, stop, listener);
  }

  /** Abandons the work in hand, by a {@link CancellationException}, if it is time to stop. */
  void check() {
    if (stop.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
