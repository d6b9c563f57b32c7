package org.cncphase.structure;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.copies.Copies;
import org.cncphase.phasespace.Points;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.OneQudit;
import org.cncphase.solver.PackedTerm;
import org.cncphase.solver.UnbiasedBases;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * An upper bound on a robustness.
 *
 * @param norm the bound
 * @param kind how its expansion is given
 * @param sum the expansion
 * @param solver what gave the weights
 * @param copies the expansion in full precision, if it is of that kind
 * @param from where the expansion came from, before any listing of its terms
 */
public record Upper(
    double norm,
    Kind kind,
    Supplier<PointSum> sum,
    String solver,
    Optional<Copies> copies,
    Kind from) {
  /**
   * The solver of a mixture that agrees with rounded numbers, and need not rebuild their matrix.
   */
  public static final String AGREEING = "least-squares";

  /** The kinds of expansion. From WIGNER on they follow from the state by a formula. */
  public enum Kind {
    PROGRAM("a linear program"),
    PRODUCT("products of the factors' expansions"),
    COPIES("a linear program for many copies"),
    WIGNER("the Wigner function"),
    BASES("a complete set of mutually unbiased bases"),
    COUPLING("a coupling of the outcomes of one qudit"),
    WIGNER_SUMS("stabilizer sums for the Wigner points"),
    LARGEST("the largest norm of any state");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    /** Returns whether the expansion follows from the state by a formula, and so is not saved. */
    public boolean isDerived() {
      return compareTo(WIGNER) >= 0;
    }

    /** Returns the kind of an expansion of this kind that has been moved, and so must be listed. */
    Kind listed() {
      return this == PROGRAM || this == COUPLING ? PROGRAM : PRODUCT;
    }

    /** Returns the name used in prose. */
    public String title() {
      return title;
    }
  }

  /** Returns the bound whose expansion is built when it is first needed. */
  public static Upper of(double norm, Kind kind, Supplier<PointSum> sum, String solver) {
    return new Upper(norm, kind, Suppliers.memoize(sum::get), solver, Optional.empty(), kind);
  }

  /** Returns the bound of a list of terms. */
  public static Upper of(PointSum sum, String solver) {
    return listed(sum.norm(), Kind.PROGRAM, sum, solver);
  }

  /** Returns a bound whose terms are listed, wherever they came from. */
  public static Upper listed(double norm, Kind from, PointSum sum, String solver) {
    return new Upper(norm, from.listed(), () -> sum, solver, Optional.empty(), from);
  }

  /** Returns the bound of an expansion of copies. */
  public static Upper of(Copies copies, double norm, Points model) {
    PointSum sum = PointSum.of(copies);
    boolean listable =
        model == Points.STABILIZER
            && Math.pow(copies.qudits().d(), copies.qudits().n()) <= DensityMatrix.MAX_DIMENSION;
    return new Upper(
        norm,
        Kind.COPIES,
        listable ? Suppliers.memoize(sum::pure) : () -> sum,
        copies.solver(),
        Optional.of(copies),
        Kind.COPIES);
  }

  /** Returns the bound of one of the kinds that follow from the state. */
  public static Upper derived(Kind kind, PauliCoefficients state) {
    Qudits qudits = state.qudits();
    if (kind == Kind.WIGNER) {
      WignerFunction wigner = WignerFunction.of(state);
      return of(
          wigner.norm(), kind, () -> PointSum.ofWigner(qudits, wigner.values()), Expansion.NONE);
    }
    if (kind == Kind.BASES) {
      UnbiasedBases bases = new UnbiasedBases(state);
      double[] weights =
          Arrays.stream(bases.weights())
              .map(w -> Math.abs(w) > PackedTerm.NEGLIGIBLE ? w : 0)
              .toArray();
      PointSum sum =
          PointSum.lazy(weights, i -> bases.state(i).toPoint(Lines.of(qudits)), List.of());
      return of(sum.norm(), kind, () -> sum, Expansion.NONE);
    }
    if (kind != Kind.COUPLING || qudits.n() > 1) {
      throw BadInputException.of("%s gives no expansion of %s", kind.title, qudits);
    }
    return of(
        1,
        kind,
        () -> {
          PointSum.checkSize(IntMath.pow(qudits.d(), 3));
          return PointSum.of(OneQudit.couple(Lines.of(qudits), state.probabilities()), qudits);
        },
        Expansion.NONE);
  }

  /** Returns the lower of two bounds; this one if they agree. */
  Upper orBetter(Upper other) {
    return other.norm < norm * (1 - Certificate.TIE) ? other : this;
  }
}
