package org.cncphase.simulation.input;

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
public record Control(int threads, BooleanSupplier stop, Consumer<String> notes) {
  public Control {
    Parallel.checkThreads(threads);
  }

  public static Control of(int threads) {
    return new Control(threads, () -> false, note -> {});
  }

  public Control withThreads(int count) {
    return new Control(count, stop, notes);
  }

  public Control withStop(BooleanSupplier condition) {
    return new Control(threads, condition, notes);
  }

  public Control withNotes(Consumer<String> listener) {
    return new Control(threads, stop, listener);
  }

  /** Abandons the work in hand, by a {@link CancellationException}, if it is time to stop. */
  public void check() {
    if (stop.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
