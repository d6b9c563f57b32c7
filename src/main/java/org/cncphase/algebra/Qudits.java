package org.cncphase.algebra;

import com.google.common.math.IntMath;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.base.BadInputException;

/**
 * A system of qudits. Qudit 0 is the leftmost tensor factor.
 *
 * @param d the prime dimension of each qudit
 * @param n the number of qudits, at least 1
 */
public record Qudits(int d, int n) {
  /** Checks that d is prime and n is positive. */
  public Qudits {
    Zd.checkPrime(d);
    if (n < 1) {
      throw BadInputException.of("the number of qudits must be at least 1, not %d", n);
    }
  }

  /** Returns the system whose Hilbert space has the given dimension, a prime power. */
  public static Qudits ofDimension(int dimension) {
    if (dimension >= 2) {
      int d = Primes.primeFactors(dimension).get(0);
      int n = (int) Math.round(Math.log(dimension) / Math.log(d));
      if (IntMath.saturatedPow(d, n) == dimension) {
        return new Qudits(d, n);
      }
    }
    throw BadInputException.of(
        "size %d is not a prime power, so it is no system of qudits of one prime dimension",
        dimension);
  }

  /** Returns d^n, refusing a system for which that overflows an int. */
  public int dimension() {
    return power(n);
  }

  /** Returns d^(2n), the number of Pauli labels, refusing a system for which that overflows. */
  public int labelCount() {
    return power(IntMath.saturatedMultiply(2, n));
  }

  private int power(int exponent) {
    int power = IntMath.saturatedPow(d, exponent);
    if (power == Integer.MAX_VALUE) {
      throw BadInputException.of("a system of %s is beyond reach", this);
    }
    return power;
  }

  /** Returns a phrase such as "2 qutrits". */
  @Override
  public String toString() {
    String plural = n == 1 ? "" : "s";
    return switch (d) {
      case 2 -> n + " qubit" + plural;
      case 3 -> n + " qutrit" + plural;
      case 5 -> n + " ququint" + plural;
      default -> n + " qudit" + plural + " of dimension " + d;
    };
  }
}
