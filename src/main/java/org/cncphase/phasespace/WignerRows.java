package org.cncphase.phasespace;

import com.google.common.math.IntMath;
import java.util.Arrays;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.state.Ket;

/**
 * Sums the Wigner function of a ket one position at a time, in the memory of one more ket. At
 * position x it is the Fourier transform over y of psi(x + y) conj psi(x - y), over d^n. That is
 * real, so one transform takes two positions: one in its real part and one in its imaginary part.
 */
@Internal
public final class WignerRows {
  private final Ket ket;
  private final Fourier fourier;
  private final double[] re;
  private final double[] im;

  /** An index is split into a high and a low half, so that the tables of x + y stay short. */
  private final int low;

  /** Prepares the sums of one thread. */
  public WignerRows(Ket ket) {
    this.ket = ket;
    Qudits qudits = ket.qudits();
    fourier = new Fourier(qudits.d(), 1);
    re = new double[qudits.dimension()];
    im = new double[re.length];
    low = IntMath.pow(qudits.d(), (qudits.n() + 1) / 2);
  }

  /** Returns the sum of |W| over the positions from one up to another, less their probability. */
  public double excess(int from, int to) {
    double total = 0;
    for (int x = from; x < to; x += 2) {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      add(x, re, im, 1);
      if (x + 1 < to) {
        add(x + 1, im, re, -1);
      }
      transform();
      // Summing the negative values alone keeps the rounding of the large ones out.
      double twiceNegative = 0;
      for (int z = 0; z < re.length; z++) {
        twiceNegative += (Math.abs(re[z]) - re[z]) + (Math.abs(im[z]) - im[z]);
      }
      total += twiceNegative / re.length;
    }
    return total;
  }

  /**
   * Adds the real parts of the products to one array, and the imaginary ones with a sign to
   * another.
   */
  private void add(int x, double[] first, double[] second, int sign) {
    int high = re.length / low;
    int[] plusHigh = shifted(x / low, high, 1);
    int[] minusHigh = shifted(x / low, high, -1);
    int[] plusLow = shifted(x % low, low, 1);
    int[] minusLow = shifted(x % low, low, -1);
    for (int h = 0; h < high; h++) {
      for (int l = 0; l < low; l++) {
        int p = plusHigh[h] * low + plusLow[l];
        int m = minusHigh[h] * low + minusLow[l];
        first[h * low + l] += ket.re(p) * ket.re(m) + ket.im(p) * ket.im(m);
        second[h * low + l] += sign * (ket.im(p) * ket.re(m) - ket.re(p) * ket.im(m));
      }
    }
  }

  /** Returns x + sign y, digit by digit, for each y below a power of d. */
  private int[] shifted(int x, int size, int sign) {
    int d = ket.qudits().d();
    int[] table = new int[size];
    for (int place = 1; place < size; place *= d) {
      for (int digit = d - 1; digit >= 0; digit--) {
        int sum = Math.floorMod(x / place + sign * digit, d) * place;
        for (int y = 0; y < place; y++) {
          table[digit * place + y] = sum + table[y];
        }
      }
    }
    return table;
  }

  private void transform() {
    if (ket.qudits().d() != 3) {
      fourier.transformInPlace(re, im);
      return;
    }
    for (int stride = 1; stride < re.length; stride *= 3) {
      stageOfThree(re, im, stride);
    }
  }

  /** The two cube roots are conjugate, so their sum and difference leave four multiplications. */
  private static void stageOfThree(double[] re, double[] im, int stride) {
    double sine = Math.sqrt(0.75);
    for (int block = 0; block < re.length; block += 3 * stride) {
      for (int a = block; a < block + stride; a++) {
        int b = a + stride;
        int c = b + stride;
        double sumRe = re[b] + re[c];
        double sumIm = im[b] + im[c];
        double turnedRe = sine * (im[c] - im[b]);
        double turnedIm = sine * (re[b] - re[c]);
        double middleRe = re[a] - 0.5 * sumRe;
        double middleIm = im[a] - 0.5 * sumIm;
        re[a] += sumRe;
        im[a] += sumIm;
        re[b] = middleRe + turnedRe;
        im[b] = middleIm + turnedIm;
        re[c] = middleRe - turnedRe;
        im[c] = middleIm - turnedIm;
      }
    }
  }
}
