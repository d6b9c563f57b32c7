package org.cncphase.algebra;

import java.util.stream.IntStream;
import org.cncphase.base.Internal;

/**
 * Arithmetic on rows of residues. As a Pauli statement a row is z_0 ... z_(n-1), x_0 ... x_(n-1)
 * and then the value, and stands for omega^(-value) T_(z,x).
 */
@Internal
public final class PauliRows {
  private PauliRows() {}

  /** Returns a statement as a row. */
  public static short[] of(PauliValue statement) {
    int n = statement.label().qudits().n();
    short[] row = new short[2 * n + 1];
    for (int i = 0; i < 2 * n; i++) {
      row[i] = (short) statement.label().entry(i);
    }
    row[2 * n] = (short) statement.value();
    return row;
  }

  /** Returns a row as a statement. */
  public static PauliValue toStatement(short[] row, int d) {
    int n = row.length / 2;
    return new PauliValue(
        PauliLabel.of(
            d,
            IntStream.range(0, n).map(i -> row[i]).toArray(),
            IntStream.range(0, n).map(i -> row[n + i]).toArray()),
        row[2 * n]);
  }

  /** Adds k times the source to the target, entry by entry, for k from 0 to d - 1. */
  public static void addMultiple(short[] target, short[] source, int k, int d) {
    if (k == 0) {
      return;
    }
    if (d == 2) {
      for (int i = 0; i < target.length; i++) {
        target[i] ^= source[i];
      }
    } else if (k == 1 || k == d - 1) {
      addOrSubtract(target, source, k == 1, d);
    } else {
      for (int i = 0; i < target.length; i++) {
        target[i] = (short) ((target[i] + k * source[i]) % d);
      }
    }
  }

  /** Works in two passes without branches, which is the form that the JIT vectorises. */
  private static void addOrSubtract(short[] target, short[] source, boolean add, int d) {
    if (add) {
      for (int i = 0; i < target.length; i++) {
        target[i] = (short) (target[i] + source[i] - d);
      }
    } else {
      for (int i = 0; i < target.length; i++) {
        target[i] = (short) (target[i] - source[i]);
      }
    }
    for (int i = 0; i < target.length; i++) {
      target[i] = (short) (target[i] + ((target[i] >> 15) & d));
    }
  }

  /** Adds k times a statement to another. For qubits the two must commute. */
  public static void addStatement(short[] target, short[] source, int k, int d) {
    if (d == 2 && k != 0) {
      addToValue(target, quarterTurns(target, source) / 2, 2);
    }
    addMultiple(target, source, k, d);
  }

  /** Adds a nonnegative amount to a statement's value. */
  public static void addToValue(short[] row, int amount, int d) {
    row[row.length - 1] = (short) ((row[row.length - 1] + amount) % d);
  }

  /** Returns k in 0..3 with T_a T_b = i^k T_(a+b), for qubits. */
  public static int quarterTurns(short[] a, short[] b) {
    int n = a.length / 2;
    int turns = 0;
    for (int i = 0; i < n; i++) {
      turns += PauliLabel.quarterTurns(a[i], a[n + i], b[i], b[n + i]);
    }
    return turns & 3;
  }

  /** Returns [a, b]. */
  public static int symplectic(short[] a, short[] b, int d) {
    int n = a.length / 2;
    long sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (long) a[i] * b[n + i] - (long) a[n + i] * b[i];
    }
    return Math.floorMod(sum, d);
  }
}
