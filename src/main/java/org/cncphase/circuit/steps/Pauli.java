package org.cncphase.circuit.steps;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.cncphase.algebra.PauliLabel;

/** A Pauli label on a few of a circuit's qudits, each named once. Immutable. */
public final class Pauli {
  private final int[] qudits;
  private final int[] z;
  private final int[] x;

  private Pauli(int[] qudits, int[] z, int[] x) {
    this.qudits = qudits;
    this.z = z;
    this.x = x;
  }

  /** Takes ownership of the qudits and of their exponents, which are residues. */
  public static Pauli of(int[] qudits, int[] z, int[] x) {
    return new Pauli(qudits, z, x);
  }

  /** Returns the product of labels of one qudit each, on the places that their qudits have. */
  public static Pauli of(Map<Integer, PauliLabel> byQudit, IntUnaryOperator places) {
    List<Pauli> parts = new ArrayList<>();
    byQudit.forEach((qudit, label) -> parts.add(on(new int[] {places.applyAsInt(qudit)}, label)));
    return product(parts);
  }

  /** Returns the label of Z^z X^x on one qudit; the exponents are residues. */
  public static Pauli on(int qudit, int z, int x) {
    return new Pauli(new int[] {qudit}, new int[] {z}, new int[] {x});
  }

  /** Returns a label whose k-th qudit is the k-th of the given ones. */
  public static Pauli on(int[] qudits, PauliLabel label) {
    int[] used = new int[qudits.length];
    int[] z = new int[qudits.length];
    int[] x = new int[qudits.length];
    int weight = 0;
    for (int k = 0; k < qudits.length; k++) {
      if (label.z(k) + label.x(k) > 0) {
        used[weight] = qudits[k];
        z[weight] = label.z(k);
        x[weight++] = label.x(k);
      }
    }
    return new Pauli(
        Arrays.copyOf(used, weight), Arrays.copyOf(z, weight), Arrays.copyOf(x, weight));
  }

  /** Returns the product of labels on different qudits. */
  static Pauli product(Collection<Pauli> factors) {
    return new Pauli(
        factors.stream().flatMapToInt(p -> Arrays.stream(p.qudits)).toArray(),
        factors.stream().flatMapToInt(p -> Arrays.stream(p.z)).toArray(),
        factors.stream().flatMapToInt(p -> Arrays.stream(p.x)).toArray());
  }

  /** Returns the label with its k-th qudit moved to the k-th of these, which it takes over. */
  public Pauli movedTo(int[] places) {
    return new Pauli(places, z, x);
  }

  /** Returns the label times a residue. */
  public Pauli power(int k, int d) {
    return new Pauli(
        qudits,
        Arrays.stream(z).map(entry -> entry * k % d).toArray(),
        Arrays.stream(x).map(entry -> entry * k % d).toArray());
  }

  /** Returns the number of qudits acted on. */
  public int weight() {
    return qudits.length;
  }

  /** Returns the qudits acted on. */
  public ImmutableIntArray support() {
    return ImmutableIntArray.copyOf(qudits);
  }

  /** Returns the k-th qudit acted on. */
  public int qudit(int k) {
    return qudits[k];
  }

  /** Returns the exponent of Z on the k-th qudit acted on. */
  public int z(int k) {
    return z[k];
  }

  /** Returns the exponent of X on the k-th qudit acted on. */
  public int x(int k) {
    return x[k];
  }
}
