package org.cncphase.state;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/** Traces out all but some qudits, which come out in the order in which they are listed. */
@Internal
public final class PartialTrace {
  /** What each basis state of the kept qudits, and of the others, adds to an index of the whole. */
  private final int[] kept;

  private final int[] traced;

  /** Refuses a list that does not name different qudits of the system, or that names too many. */
  public PartialTrace(Qudits whole, int... qudits) {
    check(whole, qudits);
    DensityMatrix.checkSize(new Qudits(whole.d(), qudits.length));
    kept = offsets(whole, qudits);
    traced =
        offsets(
            whole, IntStream.range(0, whole.n()).filter(q -> !Ints.contains(qudits, q)).toArray());
  }

  static void check(Qudits whole, int... qudits) {
    if (qudits.length == 0) {
      throw new BadInputException("at least one qudit must be kept");
    }
    BitSet seen = new BitSet();
    for (int qudit : qudits) {
      if (qudit < 0 || qudit >= whole.n()) {
        throw BadInputException.of(
            "qudit %d cannot be kept: the state has %s, numbered from 0", qudit, whole);
      }
      if (seen.get(qudit)) {
        throw BadInputException.of("qudit %d is listed twice among those to keep", qudit);
      }
      seen.set(qudit);
    }
  }

  private static int[] offsets(Qudits whole, int[] qudits) {
    int d = whole.d();
    int[] offsets = {0};
    for (int qudit : qudits) {
      int[] shorter = offsets;
      int place = IntMath.pow(d, whole.n() - 1 - qudit);
      offsets = new int[d * shorter.length];
      Arrays.setAll(offsets, i -> shorter[i / d] + i % d * place);
    }
    return offsets;
  }

  /** Returns the most by which a Frobenius distance can grow. */
  public double gain() {
    return Math.sqrt(traced.length);
  }

  public ComplexMatrix of(ComplexMatrix operator) {
    return ComplexMatrix.of(kept.length, sum(operator::re), sum(operator::im));
  }

  private ComplexMatrix.Entries sum(ComplexMatrix.Entries entries) {
    return (r, c) ->
        Arrays.stream(traced).mapToDouble(t -> entries.at(kept[r] + t, kept[c] + t)).sum();
  }

  /** Returns M M^dagger, where M is the ket with a row for each basis state of the kept qudits. */
  ComplexMatrix ofKet(double[] re, double[] im) {
    double[][] a = rows(re);
    double[][] b = rows(im);
    double[][] real = new double[kept.length][kept.length];
    double[][] imaginary = new double[kept.length][kept.length];
    for (int r = 0; r < kept.length; r++) {
      for (int c = 0; c <= r; c++) {
        for (int t = 0; t < traced.length; t++) {
          real[r][c] += a[r][t] * a[c][t] + b[r][t] * b[c][t];
          imaginary[r][c] += b[r][t] * a[c][t] - a[r][t] * b[c][t];
        }
        real[c][r] = real[r][c];
        imaginary[c][r] = 0 - imaginary[r][c];
      }
    }
    return ComplexMatrix.copyOf(real, imaginary);
  }

  private double[][] rows(double[] ket) {
    return Arrays.stream(kept)
        .mapToObj(k -> Arrays.stream(traced).mapToDouble(t -> ket[k + t]).toArray())
        .toArray(double[][]::new);
  }
}
