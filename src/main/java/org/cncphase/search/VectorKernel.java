package org.cncphase.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.cncphase.algebra.Qudits;

/**
 * The {@link LaneKernel} in the Vector API. It takes every butterfly with no pruning. No vector
 * passes between methods, since the compiler would then have to box it.
 */
final class VectorKernel implements LaneKernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  // By level: each line's butterflies, as the offsets of two rows and a sign; the first line of its
  // children; and the offsets of the cliques' rows.
  private static final int[][][] STEPS = new int[5][][];
  private static final int[][] NEXT = new int[5][];
  private static final int[][] CLIQUES = new int[4][];

  static {
    for (int m = 2; m <= 4; m++) {
      Quotient[] all = Quotient.all(new Qudits(2, m));
      NEXT[m] = Arrays.stream(all).mapToInt(quotient -> quotient.firstLine).toArray();
      STEPS[m] = new int[all.length][];
      for (int line = 0; line < all.length; line++) {
        int a = line + 1;
        Quotient step = all[line];
        STEPS[m][line] =
            IntStream.range(0, step.lifted.length)
                .flatMap(
                    b ->
                        IntStream.of(
                            step.lifted[b] * LANES,
                            (step.lifted[b] ^ a) * LANES,
                            (int) step.signs[b]))
                .toArray();
      }
    }
    for (int m = 2; m <= 3; m++) {
      CLIQUES[m] =
          Arrays.stream(LineGraph.of(new Qudits(2, m)).listed)
              .map(line -> (line + 1) * LANES)
              .toArray();
    }
  }

  private final short[][] threes = new short[2][64 * LANES];
  private final short[][] twos = new short[2][16 * LANES];
  private final short[] bounds = new short[(2 * 255 + 1) * LANES];
  private final short[] excess = new short[LANES];

  // The nodes of level 3 whose cliques are still to be scored, and where their bounds go.
  private final short[] waiting = new short[64 * LANES];
  private final int[] places = new int[LANES];
  private final short[] scored = new short[LANES];
  private int count;

  /**
   * All ones if a point ranks by its modulus, so that a constant c counts as {@code max(c, -c &
   * mask)}.
   */
  private short mask;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public short[] bound(int level, short[] nodes, int firstLine, short threshold, boolean absolute) {
    mask = (short) (absolute ? -1 : 0);
    int lines = STEPS[level].length;
    Arrays.fill(bounds, 2 * firstLine * LANES, (2 * lines + 1) * LANES, (short) 0);
    for (int line = firstLine; line < lines; line++) {
      int at = 2 * line * LANES;
      if (level == 3) {
        belowThree(nodes, line, at, at + LANES);
      } else {
        belowFour(nodes, line, at, threshold);
      }
    }
    scoreWaiting();
    if (level == 3) {
      cliquesOfSeven(nodes);
    } else {
      Arrays.fill(scored, (short) 0);
    }
    highest(2 * firstLine * LANES, 2 * lines * LANES);
    return bounds;
  }

  private void highest(int from, int end) {
    ShortVector highest = ShortVector.fromArray(SPECIES, scored, 0);
    for (int at = from; at < end; at += LANES) {
      highest = highest.max(ShortVector.fromArray(SPECIES, bounds, at));
    }
    highest.intoArray(bounds, end);
  }

  private void belowFour(short[] node, int line, int first, short threshold) {
    butterflies(node, STEPS[4][line], threes[0], threes[1]);
    for (int value = 0, at = first; value < 2; value++, at += LANES) {
      short[] y = threes[value];
      cut(y, threshold);
      for (int lane = 0; lane < LANES; lane++) {
        if (excess[lane] > 0) {
          enqueue(y, lane, at + lane);
        }
      }
      for (int next = NEXT[4][line]; next < STEPS[3].length; next++) {
        belowThree(y, next, at, at);
      }
    }
  }

  private void belowThree(short[] node, int line, int evenAt, int oddAt) {
    butterflies(node, STEPS[3][line], twos[0], twos[1]);
    cliquesOfFive(twos[0], evenAt);
    cliquesOfFive(twos[1], oddAt);
    if (NEXT[3][line] < STEPS[2].length) {
      planes(twos[0], NEXT[3][line], evenAt);
      planes(twos[1], NEXT[3][line], oddAt);
    }
  }

  private static void butterflies(short[] y, int[] steps, short[] even, short[] odd) {
    for (int i = 0, at = 0; i < steps.length; i += 3, at += LANES) {
      ShortVector own = ShortVector.fromArray(SPECIES, y, steps[i]);
      ShortVector shifted =
          ShortVector.fromArray(SPECIES, y, steps[i + 1]).mul((short) steps[i + 2]);
      own.add(shifted).intoArray(even, at);
      own.sub(shifted).intoArray(odd, at);
    }
  }

  private void cliquesOfFive(short[] y, int at) {
    int[] rows = CLIQUES[2];
    ShortVector best = ShortVector.zero(SPECIES);
    for (int i = 0; i < rows.length; i += 5) {
      best =
          best.max(
              ShortVector.fromArray(SPECIES, y, rows[i])
                  .abs()
                  .add(ShortVector.fromArray(SPECIES, y, rows[i + 1]).abs())
                  .add(ShortVector.fromArray(SPECIES, y, rows[i + 2]).abs())
                  .add(ShortVector.fromArray(SPECIES, y, rows[i + 3]).abs())
                  .add(ShortVector.fromArray(SPECIES, y, rows[i + 4]).abs()));
    }
    ShortVector constant = ShortVector.fromArray(SPECIES, y, 0);
    best.add(constant.max(constant.neg().and(mask)))
        .max(ShortVector.fromArray(SPECIES, bounds, at))
        .intoArray(bounds, at);
  }

  /** Scores the children of a node of level 2, whose cones take all three lines. */
  private void planes(short[] y, int firstLine, int at) {
    ShortVector best = ShortVector.fromArray(SPECIES, bounds, at);
    for (int line = firstLine; line < STEPS[2].length; line++) {
      int[] steps = STEPS[2][line];
      ShortVector own = ShortVector.fromArray(SPECIES, y, 0);
      ShortVector shifted = ShortVector.fromArray(SPECIES, y, steps[1]);
      ShortVector even = own.add(shifted);
      ShortVector odd = own.sub(shifted);
      even = even.max(even.neg().and(mask));
      odd = odd.max(odd.neg().and(mask));
      for (int i = 3; i < 12; i += 3) {
        own = ShortVector.fromArray(SPECIES, y, steps[i]);
        shifted = ShortVector.fromArray(SPECIES, y, steps[i + 1]).mul((short) steps[i + 2]);
        even = even.add(own.add(shifted).abs());
        odd = odd.add(own.sub(shifted).abs());
      }
      best = best.max(even).max(odd);
    }
    best.intoArray(bounds, at);
  }

  /**
   * Works out by how much seven lines might exceed what they need: each counts for a cut, and all
   * for what they have above it.
   */
  private void cut(short[] y, short threshold) {
    ShortVector constant = ShortVector.fromArray(SPECIES, y, 0);
    ShortVector need = constant.max(constant.neg().and(mask)).neg().add(threshold);
    ShortVector cut = need.lanewise(VectorOperators.ASHR, 3).max((short) 0);
    ShortVector sum = cut.mul((short) 7).sub(need);
    for (int at = LANES; at < y.length; at += LANES) {
      sum = sum.add(ShortVector.fromArray(SPECIES, y, at).abs().max(cut).sub(cut));
    }
    sum.intoArray(excess, 0);
  }

  /** The few nodes that survive the cut are gathered into full vectors. */
  private void enqueue(short[] y, int lane, int place) {
    for (int at = 0; at < y.length; at += LANES) {
      waiting[at + count] = y[at + lane];
    }
    places[count++] = place;
    if (count == LANES) {
      scoreWaiting();
    }
  }

  private void scoreWaiting() {
    if (count > 0) {
      cliquesOfSeven(waiting);
    }
    while (count > 0) {
      count--;
      bounds[places[count]] = (short) Math.max(bounds[places[count]], scored[count]);
    }
  }

  private void cliquesOfSeven(short[] y) {
    int[] rows = CLIQUES[3];
    ShortVector best = ShortVector.zero(SPECIES);
    for (int i = 0; i < rows.length; i += 7) {
      ShortVector sum = ShortVector.zero(SPECIES);
      for (int k = 0; k < 7; k++) {
        sum = sum.add(ShortVector.fromArray(SPECIES, y, rows[i + k]).abs());
      }
      best = best.max(sum);
    }
    ShortVector constant = ShortVector.fromArray(SPECIES, y, 0);
    best.add(constant.max(constant.neg().and(mask))).intoArray(scored, 0);
  }
}
