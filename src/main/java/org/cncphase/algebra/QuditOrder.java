package org.cncphase.algebra;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.base.Internal;

/**
 * The order in which a file or a program writes its qudits. Ours has qudit 0 leftmost, and this is
 * the only code that converts another to it.
 *
 * @param lastFirst whether the first qudit stands rightmost, as in Qiskit
 * @param listed the qudits from the first on, by numbers that may have gaps; empty if they count up
 */
@Internal
public record QuditOrder(boolean lastFirst, List<Integer> listed) {
  /** Qudit 0 is the leftmost. */
  public static final QuditOrder OURS = new QuditOrder(false, List.of());

  /** Qudit 0 is the rightmost. */
  public static final QuditOrder LAST_FIRST = new QuditOrder(true, List.of());

  /** Returns the qudit that is written at a position, counted from the left. */
  public int qudit(int position, int n) {
    int k = lastFirst ? n - 1 - position : position;
    return listed.isEmpty() ? k : (int) listed.stream().filter(q -> q < listed.get(k)).count();
  }

  /** Returns whether any of n qudits stands elsewhere than in our order. */
  public boolean moves(int n) {
    return IntStream.range(0, n).anyMatch(position -> qudit(position, n) != position);
  }

  /** For each index in our order, with one digit for each qudit, returns the index as written. */
  public int[] sources(int base, int n) {
    int[] steps = new int[n];
    Arrays.setAll(steps, position -> IntMath.pow(base, n - 1 - qudit(position, n)));
    int[] sources = new int[IntMath.pow(base, n)];
    for (int written = 0; written < sources.length; written++) {
      int ours = 0;
      for (int position = n - 1, rest = written; position >= 0; position--, rest /= base) {
        ours += rest % base * steps[position];
      }
      sources[ours] = written;
    }
    return sources;
  }

  /** Returns an operator in our order; its size must be a prime power. */
  public ComplexMatrix convert(ComplexMatrix written) {
    Qudits qudits = Qudits.ofDimension(written.size());
    int[] from = sources(qudits.d(), qudits.n());
    return ComplexMatrix.of(
        from.length,
        (r, c) -> written.re(from[r], from[c]),
        (r, c) -> written.im(from[r], from[c]));
  }
}
