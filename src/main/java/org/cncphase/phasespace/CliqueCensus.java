package org.cncphase.phasespace;

import static java.util.Objects.requireNonNull;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/**
 * Counts the sets of pairwise non-commuting lines by size.
 *
 * <p>Qubits and single qudits have closed forms. Otherwise the sets through one fixed pair are
 * listed, which is enough since Cliffords are transitive on non-commuting pairs.
 */
final class CliqueCensus {
  private static final int MAX_LINES = 364;

  /** The number of sets of each size from 2 up. */
  final Map<Integer, BigInteger> all = new TreeMap<>();

  /** The number of those that cannot be added to and span the whole space. */
  final Map<Integer, BigInteger> spanningMaximal = new TreeMap<>();

  CliqueCensus(Qudits qudits) {
    if (qudits.d() == 2) {
      countForQubits(qudits.n());
    } else if (qudits.n() == 1) {
      for (int size = 2; size <= qudits.d() + 1; size++) {
        all.put(size, BigIntegerMath.binomial(qudits.d() + 1, size));
      }
      spanningMaximal.put(qudits.d() + 1, BigInteger.ONE);
    } else {
      countByListing(qudits);
    }
  }

  /**
   * Of the 2^(2n-k) labels that anticommute with k independent anticommuting ones, only their sum
   * depends on them, only for even k, and it ends the set.
   */
  private void countForQubits(int n) {
    BigInteger ordered = BigInteger.ONE.shiftLeft(2 * n).subtract(BigInteger.ONE);
    for (int k = 1; k <= 2 * n; k++) {
      BigInteger dependent = k % 2 == 0 ? ordered : BigInteger.ZERO;
      BigInteger next = ordered.shiftLeft(2 * n - k);
      all.put(k + 1, next.divide(BigIntegerMath.factorial(k + 1)));
      ordered = next.subtract(dependent);
    }
    spanningMaximal.put(2 * n + 1, requireNonNull(all.get(2 * n + 1)));
  }

  private void countByListing(Qudits qudits) {
    Listing listing = new Listing(qudits);
    listing.count(2, 0);
    long pairs = (long) listing.lines.count() * (qudits.labelCount() / qudits.d());
    for (int size = 2; listing.sets[size] > 0; size++) {
      long ways = (long) size * (size - 1);
      all.put(size, BigInteger.valueOf(listing.sets[size] * pairs / ways));
      spanningMaximal.put(size, BigInteger.valueOf(listing.spanningMaximal[size] * pairs / ways));
    }
  }

  /** Returns a largest set for odd d, by branch and bound. It relies on no published bound. */
  static List<PauliLabel> largest(Qudits qudits) {
    Listing listing = new Listing(qudits);
    listing.maximise(2);
    return Arrays.stream(listing.largest)
        .mapToObj(line -> PauliLabel.ofIndex(qudits, listing.lines.label(line)))
        .toList();
  }

  /** Goes through the sets that hold X and Z of the last qudit. */
  private static final class Listing {
    final Lines lines;
    final long[] sets;
    final long[] spanningMaximal;
    int[] largest = new int[0];

    private final int words;
    private final long[][] adjacent;
    // By size: the lines that commute with no member, and those that commute with all.
    private final long[][] addable;
    private final long[][] central;
    private final int[] members;

    Listing(Qudits qudits) {
      if (Math.pow(qudits.d(), 2.0 * qudits.n()) > MAX_LINES * (qudits.d() - 1.0) + 1) {
        throw BadInputException.of(
            "the non-commuting sets of %s are beyond reach; the limit for odd d is one qudit, three"
                + " qutrits or two ququints",
            qudits);
      }
      lines = Lines.of(qudits);
      int count = lines.count();
      words = (count + 63) / 64;
      adjacent = new long[count][words];
      addable = new long[count + 1][words];
      central = new long[count + 1][words];
      members = new int[count];
      sets = new long[count];
      spanningMaximal = new long[count];
      for (int a = 0; a < count; a++) {
        addable[0][a >> 6] |= 1L << a;
        central[0][a >> 6] |= 1L << a;
        for (int b = 0; b < count; b++) {
          adjacent[a][b >> 6] |=
              lines.symplectic(lines.label(a), lines.label(b)) == 0 ? 0 : 1L << b;
        }
      }
      add(0, 0);
      add(1, lines.lineOf(lines.qudits().dimension()));
    }

    /** Adds a member; returns whether the set is now maximal and spans everything. */
    private boolean add(int size, int line) {
      members[size] = line;
      long any = 0;
      for (int w = 0; w < words; w++) {
        addable[size + 1][w] = addable[size][w] & adjacent[line][w];
        central[size + 1][w] = central[size][w] & ~adjacent[line][w];
        any |= addable[size + 1][w] | central[size + 1][w];
      }
      return any == 0;
    }

    /** Colours the addable lines by commuting classes, and branches only on the late classes. */
    void maximise(int size) {
      if (size > largest.length) {
        largest = Arrays.copyOf(members, size);
      }
      long[] late = addable[size].clone();
      long[] open = new long[words];
      for (int classes = size; classes < largest.length; classes++) {
        System.arraycopy(late, 0, open, 0, words);
        for (int w = 0; w < words; w++) {
          while (open[w] != 0) {
            int line = w * 64 + Long.numberOfTrailingZeros(open[w]);
            late[w] &= ~(1L << line);
            open[w] &= ~(1L << line);
            for (int rest = w; rest < words; rest++) {
              open[rest] &= ~adjacent[line][rest];
            }
          }
        }
      }
      BitSet.valueOf(late).stream()
          .forEach(
              line -> {
                add(size, line);
                maximise(size + 1);
                addable[size][line >> 6] &= ~(1L << line);
              });
    }

    void count(int size, int from) {
      sets[size]++;
      long mask = -1L << from;
      for (int w = from >> 6; w < words; w++, mask = -1) {
        for (long bits = addable[size][w] & mask; bits != 0; bits &= bits - 1) {
          int line = w * 64 + Long.numberOfTrailingZeros(bits);
          spanningMaximal[size + 1] += add(size, line) ? 1 : 0;
          count(size + 1, line + 1);
        }
      }
    }
  }
}
