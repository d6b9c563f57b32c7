package org.cncphase.copies;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.PauliCoefficients;

/**
 * The coordinates of one qudit that a group of its Cliffords leaves. A <em>symbol</em> z d + x is a
 * Pauli operator for a qubit, and a Wigner point for odd d. The group sorts the symbols into
 * classes, each of which is a variable of the weight enumerators.
 */
final class Symbols {
  final int d;

  /** The class of each symbol; -1 for a Pauli operator that the group takes to its negative. */
  final int[] classOf;

  /** The sign with which a symbol counts in its class. */
  final int[] sign;

  /** The number of symbols in each class. */
  final List<Integer> sizes = new ArrayList<>();

  Symbols(int d, List<Clifford> generators) {
    this.d = d;
    classOf = new int[d * d];
    sign = new int[d * d];
    for (int start = 0; start < d * d; start++) {
      if (sign[start] == 0) {
        addClass(start, generators);
      }
    }
  }

  private void addClass(int start, List<Clifford> generators) {
    List<Integer> members = new ArrayList<>(List.of(start));
    sign[start] = 1;
    boolean cancels = false;
    for (int i = 0; i < members.size(); i++) {
      for (Clifford gate : generators) {
        PauliLabel label = PauliLabel.ofIndex(new Qudits(d, 1), members.get(i));
        PauliValue image =
            d == 2
                ? gate.apply(new PauliValue(label, 0))
                : new PauliValue(
                    Entries.origin(LinearPoint.wigner(label).after(gate).generators()), 0);
        int symbol = image.label().index();
        int wanted = sign[members.get(i)] * (1 - 2 * image.value());
        if (sign[symbol] == 0) {
          sign[symbol] = wanted;
          members.add(symbol);
        }
        cancels |= sign[symbol] != wanted;
      }
    }
    for (int symbol : members) {
      classOf[symbol] = cancels ? -1 : sizes.size();
    }
    if (!cancels) {
      sizes.add(members.size());
    }
  }

  int count() {
    return sizes.size();
  }

  /** Returns a state's expectations, or its Wigner function, by symbol. */
  double[] values(PauliCoefficients state) {
    return d == 2
        ? IntStream.range(0, 4).mapToDouble(state::re).toArray()
        : WignerFunction.of(state).values();
  }

  /**
   * Returns the enumerator of one qudit of trace 1, as decimals: the sum of the values in each
   * class.
   */
  BigDecimal[] enumerator(double[] values) {
    double[] sums = new double[count()];
    for (int symbol = 0; symbol < values.length; symbol++) {
      if (classOf[symbol] >= 0) {
        sums[classOf[symbol]] += sign[symbol] * values[symbol];
      }
    }
    BigDecimal[] exact =
        Arrays.stream(sums)
            .mapToObj(sum -> new BigDecimal(sum).setScale(18, RoundingMode.HALF_EVEN))
            .toArray(BigDecimal[]::new);
    exact[0] =
        d == 2
            ? BigDecimal.ONE
            : Arrays.stream(exact).skip(1).reduce(BigDecimal.ONE, BigDecimal::subtract);
    return exact;
  }

  /**
   * Bounds the stabilizer robustness of one symbol's operator: A_u is d + 1 projectors less the
   * identity.
   */
  int cost() {
    return d == 2 ? 1 : 2 * d + 1;
  }
}
