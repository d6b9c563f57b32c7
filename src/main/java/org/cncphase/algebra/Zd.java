package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.Arrays;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/** Arithmetic modulo a prime d, and the powers of omega = exp(2 pi i / d). */
@Internal
public final class Zd {
  /** The largest d; a product of two residues, plus a third, fits an int. */
  public static final int MAX_PRIME = 32_749;

  private Zd() {}

  /** Refuses a d that is not a prime in range. */
  public static void checkPrime(int d) {
    if (d < 2 || !IntMath.isPrime(d)) {
      throw BadInputException.of("d must be prime, and %d is not", d);
    }
    if (d > MAX_PRIME) {
      throw BadInputException.of("d = %d is beyond the limit of %d", d, MAX_PRIME);
    }
  }

  /** Returns the inverse of a nonzero residue. */
  public static int inverse(int value, int d) {
    int base = Math.floorMod(value, d);
    checkArgument(base != 0, "%s has no inverse modulo %s", value, d);
    int result = 1;
    for (int exponent = d - 2; exponent > 0; exponent >>= 1) {
      if ((exponent & 1) != 0) {
        result = result * base % d;
      }
      base = base * base % d;
    }
    return result;
  }

  /** Returns the real parts of omega^0 to omega^(d-1). */
  public static double[] cosines(int d) {
    double[] table = new double[d];
    Arrays.setAll(table, k -> StrictMath.cos(2 * Math.PI * Math.min(k, d - k) / d));
    return table;
  }

  /** Returns the imaginary parts of omega^0 to omega^(d-1). */
  public static double[] sines(int d) {
    double[] table = new double[d];
    for (int k = 1; 2 * k < d; k++) {
      table[k] = StrictMath.sin(2 * Math.PI * k / d);
      table[d - k] = -table[k];
    }
    return table;
  }
}
