package org.cncphase.state;

import java.util.List;
import java.util.function.Function;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Remedy;

/** One factor of a state as it was given: a matrix, or a ket that is too large for one. */
@Internal
public sealed interface Factor {
  static Factor of(DensityMatrix state) {
    return new Matrix(state);
  }

  static Factor of(Ket ket) {
    return ket.qudits().dimension() > DensityMatrix.MAX_DIMENSION
        ? new LargeKet(ket)
        : of(ket.toMatrix());
  }

  Qudits qudits();

  Origin origin();

  /** Returns the matrix, or refuses and says what can be done instead. */
  DensityMatrix matrix();

  DensityMatrix keep(int... kept);

  /** Returns the factor with more assumptions, and converted from an order of qudits. */
  Factor as(List<String> assumed, QuditOrder order);

  /** A factor that has a matrix. */
  record Matrix(DensityMatrix matrix) implements Factor {
    @Override
    public Qudits qudits() {
      return matrix.qudits();
    }

    @Override
    public Origin origin() {
      return matrix.origin();
    }

    @Override
    public DensityMatrix keep(int... kept) {
      return matrix.keep(kept);
    }

    @Override
    public Factor as(List<String> assumed, QuditOrder order) {
      return new Matrix(matrix.with(origin().assuming(assumed)).from(order));
    }
  }

  /** A factor that has none. */
  record LargeKet(Ket ket) implements Factor {
    @Override
    public Qudits qudits() {
      return ket.qudits();
    }

    @Override
    public Origin origin() {
      return ket.origin();
    }

    @Override
    public DensityMatrix matrix() {
      throw BadInputException.of(
          "a state of %s is beyond reach: a matrix may have at most %d rows; %s takes some of its qudits",
          qudits(), DensityMatrix.MAX_DIMENSION, Remedy.KEEP);
    }

    @Override
    public DensityMatrix keep(int... kept) {
      return ket.keep(kept);
    }

    @Override
    public Factor as(List<String> assumed, QuditOrder order) {
      return new LargeKet(
          (order.moves(qudits().n()) ? ket.from(order) : ket).with(origin().assuming(assumed)));
    }
  }

  /**
   * The state that a circuit leaves, of which only the qudits that are asked for are worked out.
   */
  record Left(Qudits qudits, Function<int[], DensityMatrix> part) implements Factor {
    @Override
    public Origin origin() {
      return Origin.EXACT;
    }

    @Override
    public DensityMatrix matrix() {
      return keep();
    }

    @Override
    public DensityMatrix keep(int... kept) {
      return part.apply(kept);
    }

    @Override
    public Factor as(List<String> assumed, QuditOrder order) {
      return of(matrix()).as(assumed, order);
    }
  }
}
