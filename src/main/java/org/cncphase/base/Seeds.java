package org.cncphase.base;

import java.util.SplittableRandom;

/** Derives independent random streams from one seed. */
@Internal
public final class Seeds {
  private Seeds() {}

  /** Returns a generator that depends only on the seed and the index. */
  public static SplittableRandom stream(long seed, long index) {
    long base = new SplittableRandom(seed).nextLong();
    return new SplittableRandom(new SplittableRandom(base ^ index).nextLong());
  }
}
