package org.cncphase.simulation.engine;

import java.util.SplittableRandom;

/**
 * The layout of a row, which holds one residue for each shot of a batch. A shot's place is its
 * lane. For qubits sixteen lanes share an entry, so adding two rows is an exclusive or.
 *
 * @param d the dimension
 * @param count the number of lanes
 */
record Lanes(int d, int count) {
  /** Returns the most lanes that are worth having. */
  static int most(int d) {
    return d == 2 ? 4096 : 1024;
  }

  /** Returns the number of entries in a row. */
  int width() {
    return d == 2 ? (count + 15) >> 4 : count;
  }

  short[] newRow() {
    return new short[width()];
  }

  int get(short[] row, int lane) {
    return get(row, 0, lane);
  }

  /** Reads from one of several rows that lie end to end. */
  int get(short[] rows, int row, int lane) {
    return d == 2
        ? (rows[row * width() + (lane >> 4)] >> (lane & 15)) & 1
        : rows[row * count + lane];
  }

  /** Adds a nonnegative amount in one lane. */
  void add(short[] row, int lane, int amount) {
    if (d == 2) {
      row[lane >> 4] ^= (short) ((amount & 1) << (lane & 15));
    } else {
      row[lane] = (short) ((row[lane] + amount) % d);
    }
  }

  /** Adds a residue in every lane. */
  void addToAll(short[] row, int amount) {
    for (int i = 0; amount != 0 && i < row.length; i++) {
      row[i] = (short) (d == 2 ? ~row[i] : row[i] + amount - (row[i] + amount >= d ? d : 0));
    }
  }

  void randomize(short[] row, SplittableRandom random) {
    for (int i = 0; i < row.length; i++) {
      row[i] = (short) (d == 2 ? random.nextInt() : random.nextInt(d));
    }
  }
}
