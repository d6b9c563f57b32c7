package org.cncphase.algebra;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cncphase.base.Internal;

/**
 * The labels of a small system as integers ({@link PauliLabel#index}), and the lines through them.
 *
 * <p>A line is represented by its label whose leading digit is 1, and lines are numbered in the
 * order of those labels. The <em>event</em> {@code line * d + s} says that the line's
 * representative has outcome s. States, scores and points are all arrays over events.
 */
@Internal
public final class Lines {
  private static final Map<Qudits, Lines> CACHE = new ConcurrentHashMap<>();

  private final Qudits qudits;
  private final int d;
  private final int dimension;
  private final int[] representative;
  private final int[] lineOf;
  private final int[] inverseFactor;
  // A label's half z; and sums, products with a scalar, and dot products of halves.
  private final int[] high;
  private final int[] halfSum;
  private final int[] halfMultiple;
  private final int[] halfDot;

  private Lines(Qudits qudits) {
    this.qudits = qudits;
    d = qudits.d();
    dimension = qudits.dimension();
    int labels = qudits.labelCount();
    high = new int[labels];
    Arrays.setAll(high, label -> label / dimension);
    halfSum = new int[labels];
    halfDot = new int[labels];
    halfMultiple = new int[d * dimension];
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        int higher = a / d * dimension + b / d;
        halfSum[a * dimension + b] = halfSum[higher] * d + (a + b) % d;
        halfDot[a * dimension + b] = (halfDot[higher] + (a % d) * (b % d)) % d;
      }
      for (int k = 0; k < d; k++) {
        halfMultiple[a * d + k] = halfMultiple[a / d * d + k] * d + a * k % d;
      }
    }
    representative = new int[(labels - 1) / (d - 1)];
    lineOf = new int[labels];
    inverseFactor = new int[labels];
    int[] inverses = new int[d];
    Arrays.setAll(inverses, k -> k == 0 ? 0 : Zd.inverse(k, d));
    int line = 0;
    for (int power = 1; power < labels; power *= d) {
      for (int label = power; label < 2 * power; label++) {
        for (int k = 1; k < d; k++) {
          lineOf[times(label, k)] = line;
          inverseFactor[times(label, k)] = inverses[k];
        }
        representative[line++] = label;
      }
    }
  }

  /** Returns the shared tables of a system. They take O(d^(2n)) memory. */
  public static Lines of(Qudits qudits) {
    return CACHE.computeIfAbsent(qudits, Lines::new);
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the dimension of one qudit. */
  public int d() {
    return d;
  }

  /** Returns the number of lines. */
  public int count() {
    return representative.length;
  }

  /** Returns the number of events. */
  public int eventCount() {
    return representative.length * d;
  }

  /** Returns the label that represents a line. */
  public int label(int line) {
    return representative[line];
  }

  /** Returns the line through a nonzero label. */
  public int lineOf(int label) {
    return lineOf[label];
  }

  /** Returns the event that a nonzero label has the given value, which is taken modulo d. */
  public int event(int label, int value) {
    return lineOf[label] * d + value * inverseFactor[label] % d;
  }

  /** Returns the event that a statement about a nonzero label makes. */
  public int event(PauliValue statement) {
    return event(statement.label().index(), statement.value());
  }

  /** Returns an event as a statement about its line's representative. */
  public PauliValue statement(int event) {
    return new PauliValue(PauliLabel.ofIndex(qudits, representative[event / d]), event % d);
  }

  /**
   * Returns, for each label with the value 0, its image under a Clifford as {@code label * d +
   * value}.
   */
  public int[] images(Clifford clifford) {
    int[] images = new int[dimension * dimension];
    // The labels on the last qudits so far. Parts on different qudits commute, so their values add.
    int[] done = new int[images.length];
    int count = 1;
    for (int k = qudits.n() - 1; k >= 0; k--) {
      int before = count;
      for (int local = 1; local < d * d; local++) {
        PauliLabel single = PauliLabel.single(qudits, k, local / d, local % d);
        PauliValue image = clifford.apply(new PauliValue(single, 0));
        int from = single.index();
        int to = image.label().index();
        for (int i = 0; i < before; i++) {
          int other = images[done[i]] / d;
          done[count++] = done[i] + from;
          images[done[i] + from] =
              plus(other, to) * d + (images[done[i]] + image.value() + beta(other, to)) % d;
        }
      }
    }
    return images;
  }

  /** Returns the sum of two labels. */
  public int plus(int a, int b) {
    if (d == 2) {
      return a ^ b;
    }
    return halfSum[high[a] * dimension + high[b]] * dimension
        + halfSum[low(a) * dimension + low(b)];
  }

  private int low(int label) {
    return label - high[label] * dimension;
  }

  /** Returns k times a label, for k from 0 to d - 1. */
  public int times(int a, int k) {
    return halfMultiple[high[a] * d + k] * dimension + halfMultiple[low(a) * d + k];
  }

  /** Returns the dot product modulo d of two vectors in Z_d^n. */
  public int dot(int u, int v) {
    return halfDot[u * dimension + v];
  }

  /** Returns the symplectic product [a, b]. */
  public int symplectic(int a, int b) {
    int product = dot(high[a], low(b)) - dot(low(a), high[b]);
    return product < 0 ? product + d : product;
  }

  /** Returns beta(a, b) for commuting labels. */
  public int beta(int a, int b) {
    return d == 2 ? turns(a, b) >> 1 : 0;
  }

  /** Returns, for qubits, the power of i from 0 to 3 by which T_a T_b and T_(a+b) differ. */
  public int turns(int a, int b) {
    int n = qudits.n();
    int sum = a ^ b;
    int turns =
        Integer.bitCount((sum >> n) & sum)
            - Integer.bitCount((a >> n) & a)
            - Integer.bitCount((b >> n) & b)
            + 2 * Integer.bitCount(a & (b >> n));
    return turns & 3;
  }
}
