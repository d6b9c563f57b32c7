package org.cncphase.check;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The lines of I-perp / I for one isotropic subspace I, with their scores under some assignments on
 * I. It is filled anew for each subspace.
 */
abstract class Cosets {
  /** The number of qudits of I-perp / I. */
  final int m;

  /** One line for each line of I-perp / I, ascending; together they form a subspace. */
  final int[] lines;

  /** The number of assignments that are kept, and the score of I under each. */
  int count;

  final long[] constants;

  final Paulis paulis;

  /**
   * By assignment, the score of all the lines that each line adds to I, for each value that is
   * kept.
   */
  final long[][] scores;

  /** By label, its place among the lines. */
  final int[] places;

  /** The line that was added last, among those of the subspace before. */
  int added;

  private Cosets(Paulis paulis, int m, int values) {
    this.paulis = paulis;
    this.m = m;
    lines = new int[(IntMath.pow(paulis.d, 2 * m) - 1) / (paulis.d - 1)];
    constants = new long[IntMath.pow(paulis.d, paulis.n - m)];
    scores = new long[constants.length][values * lines.length];
    places = new int[paulis.labels];
  }

  private static Cosets of(Paulis paulis, int m) {
    return paulis.d == 2 ? new OfQubits(paulis, m) : new OfQudits(paulis, m);
  }

  /** Returns the lines of the whole system, given the scores by event. */
  static Cosets ofAll(Paulis paulis, long constant, long[] byEvent) {
    Cosets all = of(paulis, paulis.n);
    int size = all.lines.length;
    for (int i = 0; i < size; i++) {
      all.lines[i] = paulis.lines[i];
      all.places[paulis.lines[i]] = i;
    }
    Arrays.setAll(all.scores[0], e -> byEvent[paulis.lines[e % size] * paulis.d + e / size]);
    all.constants[all.count++] = constant;
    return all;
  }

  /** Returns room for each smaller m. */
  static Cosets[] below(Cosets top) {
    return IntStream.range(0, top.m).mapToObj(m -> of(top.paulis, m)).toArray(Cosets[]::new);
  }

  /** Becomes the subspace of another and one of its lines a, with no assignment yet. */
  void enlarge(Cosets from, int line) {
    int a = from.lines[line];
    int place = paulis.leading(a);
    added = line;
    count = 0;
    for (int j = 0, i = 0; i < lines.length; j++) {
      int b = from.lines[j];
      lines[i] = b;
      i += (paulis.form(a, b) | paulis.digit(b, place)) == 0 ? 1 : 0;
    }
    for (int i = 0; i < lines.length; i++) {
      places[lines[i]] = i;
      link(from, i, a);
    }
  }

  /**
   * Notes which scores add up to those of a line b. If a has the value s and b has the value t,
   * then b + k a has the value t + k s + beta.
   */
  abstract void link(Cosets from, int i, int a);

  /**
   * Works out the next assignment's scores, from one of the other's and a value of the line that
   * was added.
   */
  abstract void merge(Cosets from, int assignment, int value);

  /** Gives each line its best score under an assignment. */
  abstract void weigh(int assignment, long[] weights);

  /** The value 1 has minus the score of the value 0, so only that is kept. */
  private static final class OfQubits extends Cosets {
    private final int[] own = new int[lines.length];
    private final int[] other = new int[lines.length];
    private final long[] signs = new long[lines.length];

    OfQubits(Paulis paulis, int m) {
      super(paulis, m, 1);
    }

    @Override
    void link(Cosets from, int i, int a) {
      own[i] = from.places[lines[i]];
      other[i] = from.places[paulis.plus(lines[i], a)];
      signs[i] = 1 - 2L * paulis.beta(lines[i], a);
    }

    @Override
    void merge(Cosets from, int assignment, int value) {
      long[] given = from.scores[assignment];
      long[] merged = scores[count];
      long sign = 1 - 2L * value;
      constants[count] = from.constants[assignment] + sign * given[added];
      for (int i = 0; i < merged.length; i++) {
        merged[i] = given[own[i]] + sign * signs[i] * given[other[i]];
      }
    }

    @Override
    void weigh(int assignment, long[] weights) {
      long[] mine = scores[assignment];
      for (int i = 0; i < mine.length; i++) {
        weights[i] = Math.abs(mine[i]);
      }
    }
  }

  /** The scores run by value and then by line. */
  private static final class OfQudits extends Cosets {
    private final int d = paulis.d;

    /** By s and k, the event of b + k a for each event of b. */
    private final int[][] sources = new int[m < paulis.n ? d * d : 0][d * lines.length];

    OfQudits(Paulis paulis, int m) {
      super(paulis, m, paulis.d);
    }

    @Override
    void link(Cosets from, int i, int a) {
      for (int k = 0, label = lines[i]; k < d; k++, label = paulis.plus(label, a)) {
        for (int s = 0; s < d; s++) {
          for (int t = 0; t < d; t++) {
            sources[s * d + k][t * lines.length + i] =
                paulis.outcome(label, (t + k * s) % d) * from.lines.length
                    + from.places[paulis.line(label)];
          }
        }
      }
    }

    @Override
    void merge(Cosets from, int assignment, int value) {
      long[] given = from.scores[assignment];
      long[] merged = scores[count];
      constants[count] = from.constants[assignment] + given[value * from.lines.length + added];
      Arrays.fill(merged, 0);
      for (int k = 0; k < d; k++) {
        int[] source = sources[value * d + k];
        for (int e = 0; e < merged.length; e++) {
          merged[e] += given[source[e]];
        }
      }
    }

    @Override
    void weigh(int assignment, long[] weights) {
      Arrays.fill(weights, 0, lines.length, 0);
      for (int t = 0; t < d; t++) {
        for (int i = 0; i < lines.length; i++) {
          weights[i] = Math.max(weights[i], scores[assignment][t * lines.length + i]);
        }
      }
    }
  }
}
