package org.cncphase.state;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.base.Internal;

/** The rounded numbers that a state was read from, each of which stands for an interval. */
@Internal
public interface Source {
  /** Returns whether an operator of trace 1 agrees with each number, up to an allowance. */
  boolean agreesWith(ComplexMatrix operator, double allowance);

  /** Returns a nearby operator whose numbers lie within a share of their intervals. */
  ComplexMatrix nearest(ComplexMatrix operator, double share);

  /** Returns whether only pure states can agree. */
  boolean isKet();

  /** Returns the numbers in our order of qudits, given the order that they have. */
  Source from(QuditOrder order);
}
