package org.cncphase.region;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Parallel;

/**
 * The samples whose index leaves a given remainder.
 *
 * @param index the remainder, from 0
 * @param count the number of shards
 */
public record Shard(int index, int count) {
  /** All samples. */
  public static final Shard WHOLE = new Shard(0, 1);

  /** Checks that the index is in range. */
  public Shard {
    if (index < 0 || index >= count) {
      throw BadInputException.of(
          "shards count from 0, so I/K needs 0 <= I < K, and %d/%d has not", index, count);
    }
  }

  /** Returns how many of the first {@code samples} indices belong to this shard. */
  public long size(long samples) {
    return (samples + count - 1 - index) / count;
  }

  /** Returns the index of this shard's k-th sample. */
  public long sample(long k) {
    return index + k * count;
  }

  /**
   * Works out this shard's samples after the first {@code done}, a wave at a time, and hands them
   * over in order until the stop holds.
   */
  @Internal
  public <T> void inWaves(
      long samples,
      long done,
      int wave,
      int threads,
      BooleanSupplier stop,
      LongFunction<T> task,
      Consumer<List<T>> consumer) {
    for (long next = done; next < size(samples) && !stop.getAsBoolean(); next += wave) {
      long first = next;
      consumer.accept(
          Parallel.map(
              threads,
              (int) Math.min(wave, size(samples) - first),
              k -> task.apply(sample(first + k))));
    }
  }
}
