package org.cncphase.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.symmetry.Orbits;

/**
 * The rows of a program on orbits, in integers. An orbit of events has the row "the sum of d p - 1
 * over its events", except that one orbit of each line follows from the others. The signed program
 * has one more row, for the trace.
 */
final class OrbitRows {
  private final Orbits orbits;
  private final Lines lines;
  private final int d;
  private final boolean signed;
  // By least event; -1 for an orbit that has no row.
  private final int[] rowOf;
  private final List<Cyclotomic> target = new ArrayList<>();
  private final List<PackedPoint> seeds = new ArrayList<>();

  OrbitRows(ExactState state, Orbits orbits, boolean signed) {
    this.orbits = orbits;
    this.signed = signed;
    lines = orbits.lines();
    d = lines.d();
    rowOf = new int[lines.eventCount()];
    Arrays.fill(rowOf, -1);
    for (int e = 0; e < rowOf.length; e++) {
      int least = orbits.least(e);
      if (!state.probability(e).equals(state.probability(least))) {
        throw BadInputException.of(
            "%s cannot take this state: it is too near to a more symmetric one", Remedy.EXACT);
      }
      // Leaving out each line's least likely outcome gives the seeds nonnegative weights.
      if (least == e
          && e
              != orbits.least(
                  IntStream.range(e - e % d, e - e % d + d)
                      .boxed()
                      .min(Comparator.comparing(state::probability))
                      .orElseThrow())) {
        rowOf[e] = target.size();
        target.add(state.number(0));
        seeds.add(PackedPoint.cone(new int[] {e}, new int[0]));
      }
      if (rowOf[least] >= 0) {
        target.set(
            rowOf[least], target.get(rowOf[least]).plus(state.probability(e).times(d).plus(-1)));
      }
    }
    if (signed) {
      target.add(state.number(1));
      seeds.add(PackedPoint.MIXED);
    }
  }

  List<Cyclotomic> target() {
    return target;
  }

  /** Returns stabilizer mixtures whose columns are a basis. */
  List<PackedPoint> seeds() {
    return seeds;
  }

  int[] column(PackedPoint point, int sign) {
    int[] column = new int[target.size()];
    for (int certain : point.events(lines)) {
      for (int e = certain - certain % d; e < certain - certain % d + d; e++) {
        if (rowOf[orbits.least(e)] >= 0) {
          column[rowOf[orbits.least(e)]] += sign * (e == certain ? d - 1 : -1);
        }
      }
    }
    if (signed) {
      column[column.length - 1] = sign;
    }
    return column;
  }

  /** Returns the score of each event under a dual, and then the constant. */
  BigInteger[] scores(BigInteger[] y) {
    IntFunction<BigInteger> own =
        e -> rowOf[orbits.least(e)] < 0 ? BigInteger.ZERO : y[rowOf[orbits.least(e)]];
    BigInteger[] scores = new BigInteger[rowOf.length + 1];
    for (int first = 0; first < rowOf.length; first += d) {
      BigInteger sum =
          IntStream.range(first, first + d).mapToObj(own).reduce(BigInteger.ZERO, BigInteger::add);
      for (int e = first; e < first + d; e++) {
        scores[e] = own.apply(e).multiply(BigInteger.valueOf(d)).subtract(sum);
      }
    }
    scores[rowOf.length] = signed ? y[y.length - 1] : BigInteger.ZERO;
    return scores;
  }
}
