package org.cncphase.simulation.engine;

import org.cncphase.base.Internal;

/** The shots of one batch that were kept. It is valid only during the call that hands it over. */
@Internal
public final class Shots {
  private final Batch batch;
  private final short[] rows;
  private final int length;
  private final int[] kept;

  /** Takes a row for each outcome, and the lanes that are kept. */
  Shots(Batch batch, short[] rows, int length, int[] kept) {
    this.batch = batch;
    this.rows = rows;
    this.length = length;
    this.kept = kept;
  }

  /** Returns the number of shots that were run, kept or not. */
  public int taken() {
    return batch.lanes.count();
  }

  /** Returns the number of shots that were kept. */
  public int count() {
    return kept.length;
  }

  /** Returns the number of outcomes in each. */
  public int length() {
    return length;
  }

  /** Returns the outcomes of a shot. */
  public int[] outcomes(int shot) {
    int[] outcomes = new int[length()];
    for (int i = 0; i < outcomes.length; i++) {
      outcomes[i] = outcome(shot, i);
    }
    return outcomes;
  }

  public int outcome(int shot, int index) {
    return batch.lanes.get(rows, index, kept[shot]);
  }

  public int sign(int shot) {
    return batch.sign(kept[shot]);
  }

  /** Returns a random number from 0 up to 1. */
  public double uniform() {
    return batch.uniform();
  }

  /** For qubits, returns each shot in whole bytes, with its first outcome in the lowest bit. */
  public byte[] bits() {
    int stride = (length() + 7) / 8;
    byte[] bits = new byte[kept.length * stride];
    long[] squares = new long[2 * batch.lanes.width()];
    for (int column = 0; column < stride; column++) {
      transposeRows(8 * column, Math.min(length(), 8 * column + 8), squares);
      for (int shot = 0; shot < kept.length; shot++) {
        bits[shot * stride + column] = (byte) (squares[kept[shot] >> 3] >>> (8 * (kept[shot] & 7)));
      }
    }
    return bits;
  }

  /** Turns up to eight rows into a byte for each lane, eight lanes to a square. */
  private void transposeRows(int first, int end, long[] squares) {
    int width = squares.length / 2;
    for (int i = 0; i < width; i++) {
      long low = 0;
      long high = 0;
      for (int row = end - 1; row >= first; row--) {
        low = (low << 8) | (rows[row * width + i] & 0xff);
        high = (high << 8) | ((rows[row * width + i] >> 8) & 0xff);
      }
      squares[2 * i] = transpose(low);
      squares[2 * i + 1] = transpose(high);
    }
  }

  /** Transposes 8 by 8 bits, by exchanging ever larger corners. */
  private static long transpose(long square) {
    return exchange(
        exchange(exchange(square, 0x00aa00aa00aa00aaL, 7), 0x0000cccc0000ccccL, 14),
        0x00000000f0f0f0f0L,
        28);
  }

  private static long exchange(long bits, long mask, int distance) {
    long difference = (bits ^ (bits >>> distance)) & mask;
    return bits ^ difference ^ (difference << distance);
  }
}
