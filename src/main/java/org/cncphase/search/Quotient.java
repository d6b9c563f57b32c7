package org.cncphase.search;

import com.google.common.math.IntMath;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;

/**
 * The step from m qudits to m - 1 that fixing the outcome of one line a makes: the labels that
 * commute with a, modulo a, in standard coordinates again.
 *
 * <p>Let t be the leading digit of a. The quotient drops the qudit that digit t belongs to; a label
 * is lifted by setting digit t to zero and its partner so that the label commutes with a. Lifting
 * is linear, symplectic and keeps beta, so values carry over unchanged.
 *
 * <p>An isotropic subspace has one line of least leading digit, and the rest of it then has leading
 * digits above t. Choosing lines from {@link #firstLine} on therefore visits each subspace once.
 */
final class Quotient {
  private static final Map<Qudits, Quotient[]> CACHE = new ConcurrentHashMap<>();

  private static final Map<Qudits, Quotient[]> COMPLETE = new ConcurrentHashMap<>();

  /** The lift of each label of the quotient. */
  final int[] lifted;

  /** The least leading digit that the next line may have. */
  final int nextDigit;

  /** The first line of the quotient with such a leading digit. */
  final int firstLine;

  /** For qubits, (-1)^beta(lifted[b], a) at b. */
  final double[] signs;

  /** For odd d, at (b d + k) d + u, the event that the lift of line b plus k a has value u. */
  final int[] table;

  private Quotient(Lines lines, int line) {
    int d = lines.d();
    int m = lines.qudits().n();
    int a = lines.label(line);
    int top = 0;
    while (IntMath.pow(d, top + 1) <= a) {
      top++;
    }
    nextDigit = top >= m ? top - 1 : top;
    firstLine = (IntMath.pow(d, nextDigit) - 1) / (d - 1);

    int half = IntMath.pow(d, m - 1);
    int low = IntMath.pow(d, top % m);
    int partner = IntMath.pow(d, (top + m) % (2 * m));
    int scale = d - Zd.inverse(lines.symplectic(partner, a), d);
    lifted = new int[half * half];
    for (int b = 0; b < lifted.length; b++) {
      int spread = withGap(b / half, low, d) * half * d + withGap(b % half, low, d);
      lifted[b] = spread + partner * (lines.symplectic(spread, a) * scale % d);
    }
    signs = new double[d == 2 ? lifted.length : 0];
    for (int b = 0; b < signs.length; b++) {
      signs[b] = 1 - 2 * lines.beta(lifted[b], a);
    }
    table = d == 2 ? new int[0] : events(lines, a);
  }

  /** Inserts a zero digit at the place whose value is {@code low}. */
  private static int withGap(int digits, int low, int d) {
    return digits / low * low * d + digits % low;
  }

  private int[] events(Lines lines, int a) {
    int d = lines.d();
    int[] events = new int[(lifted.length - 1) / (d - 1) * d * d];
    int next = 0;
    for (int power = 1; power < lifted.length; power *= d) {
      for (int b = power; b < 2 * power; b++) {
        for (int k = 0; k < d; k++) {
          int label = lines.plus(lifted[b], lines.times(a, k));
          for (int u = 0; u < d; u++) {
            events[next++] = lines.event(label, u);
          }
        }
      }
    }
    return events;
  }

  /**
   * Returns the shared quotients of a system by line, each built when it is first asked for. All
   * those of seven qubits would take 500 MB.
   */
  static IntFunction<Quotient> lazy(Lines lines) {
    Quotient[] all = CACHE.computeIfAbsent(lines.qudits(), key -> new Quotient[lines.count()]);
    return line -> {
      // Threads may race here: the fields are final, and equal whoever wins.
      Quotient known = all[line];
      if (known == null) {
        known = new Quotient(lines, line);
        all[line] = known;
      }
      return known;
    };
  }

  /** Returns the shared quotients of a system, by line. */
  static Quotient[] all(Qudits qudits) {
    return COMPLETE.computeIfAbsent(
        qudits,
        key ->
            IntStream.range(0, Lines.of(key).count())
                .mapToObj(lazy(Lines.of(key)))
                .toArray(Quotient[]::new));
  }
}
