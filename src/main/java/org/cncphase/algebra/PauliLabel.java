package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Objects;
import org.cncphase.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A vector a = (z, x) in Z_d^(2n), which names the Pauli operator T_a of the paper's equation (1):
 * the product of Z^z X^x over the qudits, times i^(-z.x) for qubits and omega^(-z.x/2) otherwise.
 * Immutable. Operations take O(n) steps.
 */
public final class PauliLabel {
  private final Qudits qudits;
  private final int[] entries;

  private PauliLabel(Qudits qudits, int[] entries) {
    this.qudits = qudits;
    this.entries = entries;
  }

  /** Returns the label with these exponents of Z and X, reduced modulo d. */
  public static PauliLabel of(int d, int[] z, int[] x) {
    checkArgument(z.length == x.length, "z has %s entries and x has %s", z.length, x.length);
    Qudits qudits = new Qudits(d, z.length);
    int[] entries = Ints.concat(z, x);
    Arrays.setAll(entries, i -> Math.floorMod(entries[i], d));
    return new PauliLabel(qudits, entries);
  }

  /** Returns the label of the identity. */
  public static PauliLabel zero(Qudits qudits) {
    return new PauliLabel(qudits, new int[2 * qudits.n()]);
  }

  /** Returns the label of Z^z X^x on one qudit. */
  public static PauliLabel single(Qudits qudits, int qudit, int z, int x) {
    int[] entries = new int[2 * qudits.n()];
    entries[Objects.checkIndex(qudit, qudits.n())] = Math.floorMod(z, qudits.d());
    entries[qudits.n() + qudit] = Math.floorMod(x, qudits.d());
    return new PauliLabel(qudits, entries);
  }

  /** Returns the label with the given {@link #index}. */
  public static PauliLabel ofIndex(Qudits qudits, int index) {
    int rest = Objects.checkIndex(index, qudits.labelCount());
    int[] entries = new int[2 * qudits.n()];
    for (int i = entries.length - 1; i >= 0; i--) {
      entries[i] = rest % qudits.d();
      rest /= qudits.d();
    }
    return new PauliLabel(qudits, entries);
  }

  /** Returns the number whose digits in base d are z_0 ... z_(n-1) x_0 ... x_(n-1). */
  public int index() {
    int index = 0;
    for (int entry : entries) {
      index = Math.addExact(Math.multiplyExact(index, qudits.d()), entry);
    }
    return index;
  }

  /** Returns the system on which the operator acts. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the exponent of Z on a qudit. */
  public int z(int qudit) {
    return entries[Objects.checkIndex(qudit, qudits.n())];
  }

  /** Returns the exponent of X on a qudit. */
  public int x(int qudit) {
    return entries[qudits.n() + Objects.checkIndex(qudit, qudits.n())];
  }

  /** Returns coordinate i of the vector (z, x). */
  int entry(int i) {
    return entries[i];
  }

  /** Returns the position of the first nonzero coordinate, or -1 for the zero label. */
  int pivot() {
    for (int i = 0; i < entries.length; i++) {
      if (entries[i] != 0) {
        return i;
      }
    }
    return -1;
  }

  /** Returns whether this labels the identity. */
  public boolean isZero() {
    return pivot() < 0;
  }

  /** Returns the sum of the two vectors. */
  public PauliLabel plus(PauliLabel other) {
    checkSameSystem(other);
    int d = qudits.d();
    int[] sum = new int[entries.length];
    for (int i = 0; i < sum.length; i++) {
      int entry = entries[i] + other.entries[i];
      sum[i] = entry >= d ? entry - d : entry;
    }
    return new PauliLabel(qudits, sum);
  }

  /** Returns k times this vector. T_(ka) is the k-th power of T_a. */
  public PauliLabel times(int k) {
    int factor = Math.floorMod(k, qudits.d());
    if (factor == 1) {
      return this;
    }
    int[] product = new int[entries.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = entries[i] * factor % qudits.d();
    }
    return new PauliLabel(qudits, product);
  }

  /** Returns [a, b] = a_z.b_x - a_x.b_z, so that T_a T_b = omega^[a,b] T_b T_a. */
  public int symplectic(PauliLabel other) {
    checkSameSystem(other);
    int n = qudits.n();
    long sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (long) entries[i] * other.entries[n + i] - (long) entries[n + i] * other.entries[i];
    }
    return Math.floorMod(sum, qudits.d());
  }

  /** Returns whether the two operators commute. */
  public boolean commutesWith(PauliLabel other) {
    return symplectic(other) == 0;
  }

  /**
   * Returns beta(a, b), defined by T_a T_b = omega^(-beta) T_(a+b). It is 0 for odd d.
   *
   * @throws IllegalArgumentException if the labels do not commute
   */
  public int beta(PauliLabel other) {
    checkArgument(commutesWith(other), "%s and %s do not commute", this, other);
    return qudits.d() == 2 ? quarterTurns(other) / 2 : 0;
  }

  /** Returns k in 0..3 with T_a T_b = i^k T_(a+b), for qubits. */
  @Internal
  public int quarterTurns(PauliLabel other) {
    int n = qudits.n();
    int turns = 0;
    for (int i = 0; i < n; i++) {
      turns += quarterTurns(entries[i], entries[n + i], other.entries[i], other.entries[n + i]);
    }
    return turns & 3;
  }

  /** Returns that power of i for one qubit, not reduced. */
  static int quarterTurns(int z, int x, int otherZ, int otherX) {
    return ((z ^ otherZ) & (x ^ otherX)) - (z & x) - (otherZ & otherX) + 2 * (x & otherZ);
  }

  private void checkSameSystem(PauliLabel other) {
    checkArgument(
        qudits.d() == other.qudits.d() && qudits.n() == other.qudits.n(),
        "labels on %s and on %s do not combine",
        qudits,
        other.qudits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PauliLabel label
        && qudits.d() == label.qudits.d()
        && Arrays.equals(entries, label.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  /** Returns the label as MPP writes it, such as {@code X0*Z1^2}, or {@code I}. */
  @Override
  public String toString() {
    return PauliText.of(this).toString();
  }
}
