package org.cncphase.algebra;

import java.util.Arrays;
import org.cncphase.base.Internal;

/** The discrete Fourier transform on Z_d^k, in O(k d^(k+1)) steps. */
@Internal
public final class Fourier {
  private final int d;
  private final double[] cos;
  private final double[] sin;

  /** Prepares the transform with kernel omega^(sign j.k), for a sign of 1 or -1. */
  public Fourier(int d, int sign) {
    this.d = d;
    cos = Zd.cosines(d);
    sin = Zd.sines(d);
    Arrays.setAll(sin, k -> sign * sin[k]);
  }

  /** Transforms in place an array whose length is a power of d, indexed by digits in base d. */
  public void transformInPlace(double[] re, double[] im) {
    double[] partRe = new double[d];
    double[] partIm = new double[d];
    for (int stride = 1; stride < re.length; stride *= d) {
      for (int block = 0; block < re.length; block += stride * d) {
        for (int start = block; start < block + stride; start++) {
          for (int j = 0; j < d; j++) {
            partRe[j] = re[start + j * stride];
            partIm[j] = im[start + j * stride];
          }
          for (int k = 0; k < d; k++) {
            double sumRe = 0;
            double sumIm = 0;
            int power = 0;
            for (int j = 0; j < d; j++) {
              sumRe += partRe[j] * cos[power] - partIm[j] * sin[power];
              sumIm += partRe[j] * sin[power] + partIm[j] * cos[power];
              power += power + k >= d ? k - d : k;
            }
            re[start + k * stride] = sumRe;
            im[start + k * stride] = sumIm;
          }
        }
      }
    }
  }
}
