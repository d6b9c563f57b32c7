package org.cncphase.structure;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.PauliCoefficients;

/**
 * A lower bound on a robustness.
 *
 * @param value the bound
 * @param kind where it comes from
 * @param witness the coefficients of the witness whose value it is
 */
public record Lower(double value, Kind kind, Supplier<PauliCoefficients> witness) {
  /** Bounds this close, relatively, are equal but for rounding. */
  static final double TIE = 1e-12;

  /** The sources of a bound. */
  public enum Kind {
    TRACE("the trace"),
    SEARCH("a search of all points"),
    RELAXED("an unfinished search of the points"),
    MARGINAL("the robustness of some of the qudits"),
    PAULI_NORM("the Pauli norm"),
    WIGNER_NORM("the Wigner norm");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    /** Returns the name used in prose. */
    public String title() {
      return title;
    }
  }

  /** Returns the bound 1, whose witness is the identity. */
  static Lower trivial(Qudits qudits) {
    return new Lower(
        1, Kind.TRACE, () -> PauliCoefficients.of(ComplexMatrix.identity(qudits.dimension())));
  }

  /** Returns this bound on a marginal as one on the whole. */
  Lower padded(Qudits whole, int[] places, Kind as) {
    return new Lower(
        value,
        as,
        () ->
            Arrays.equals(places, IntStream.range(0, whole.n()).toArray())
                ? witness.get()
                : Operators.padded(witness.get(), whole, places));
  }

  /** Returns the higher of two bounds; this one if they agree. */
  Lower orBetter(Lower other) {
    return other.value > value * (1 + TIE) ? other : this;
  }

  /** Returns the bound that the witness gives on another state. */
  public Lower on(PauliCoefficients state) {
    PauliCoefficients y = witness.get();
    return new Lower(Operators.overlap(y, state), kind, () -> y);
  }
}
