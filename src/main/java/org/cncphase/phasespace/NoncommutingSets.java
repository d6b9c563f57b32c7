package org.cncphase.phasespace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.math.BigIntegerMath;
import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.List;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/** Sets of pairwise non-commuting lines, whose largest size bounds the generators of a cone. */
public final class NoncommutingSets {
  /**
   * Largest sizes from published computer searches: Cimrakova and Fack for two qudits, and Sarkar
   * and Yoder for three qutrits.
   */
  private static final ImmutableMap<Qudits, Integer> PUBLISHED =
      ImmutableMap.of(
          new Qudits(3, 2), 7, new Qudits(5, 2), 18, new Qudits(7, 2), 33, new Qudits(3, 3), 13);

  private NoncommutingSets() {}

  /** Returns the paper's d n + 1 pairwise non-commuting labels (Section 4.2). */
  public static List<PauliLabel> construct(Qudits qudits) {
    ImmutableList.Builder<PauliLabel> labels = ImmutableList.builder();
    PauliLabel prefix = PauliLabel.zero(qudits);
    for (int k = 0; k < qudits.n(); k++) {
      for (int z = 0; z < qudits.d(); z++) {
        labels.add(prefix.plus(PauliLabel.single(qudits, k, z, 1)));
      }
      prefix = prefix.plus(PauliLabel.single(qudits, k, 1, 0));
    }
    return labels.add(prefix).build();
  }

  /**
   * Returns C(2n + d - 2, d - 1) + 1, which no set exceeds. The matrix of [a_i, a_j]^(d-1) is all
   * ones less the identity, so its rank is at least the number of labels less one. Each entry is a
   * polynomial of degree d - 1 in a_i, so the rank is at most the number of monomials of that
   * degree in 2n variables.
   */
  public static BigInteger upperBound(Qudits qudits) {
    return BigIntegerMath.binomial(2 * qudits.n() + qudits.d() - 2, qudits.d() - 1)
        .add(BigInteger.ONE);
  }

  /**
   * Returns a largest set, by exhaustive search unless the construction meets the upper bound.
   *
   * @throws BadInputException for odd d beyond one qudit, three qutrits and two ququints
   */
  public static List<PauliLabel> largest(Qudits qudits) {
    return qudits.d() == 2 || qudits.n() == 1 ? construct(qudits) : CliqueCensus.largest(qudits);
  }

  /**
   * Returns the published maximum if there is one, and otherwise the less of {@link #upperBound}
   * and 2 + (d - 1) times the bound for one qudit fewer. Fix two members of a set. Any other
   * commutes with exactly one of the d - 1 other lines S of their plane. Those that commute with
   * one S stay pairwise non-commuting modulo S, unless S is itself a member and so the only one.
   */
  @Internal
  public static long knownBound(Qudits qudits) {
    Integer published = PUBLISHED.get(qudits);
    if (published != null || qudits.n() == 1) {
      return published != null ? published : qudits.d() + 1;
    }
    long byStep =
        LongMath.saturatedAdd(
            2,
            LongMath.saturatedMultiply(
                qudits.d() - 1, knownBound(new Qudits(qudits.d(), qudits.n() - 1))));
    return upperBound(qudits).min(BigInteger.valueOf(byStep)).longValueExact();
  }
}
