package org.cncphase.region;

import java.util.List;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;

/**
 * The plane through three states, with orthonormal coordinates. The third state is the origin, the
 * first lies on the positive x axis, and the second above it.
 */
public final class Plane {
  // The direction of a shorter difference would be mostly rounding.
  private static final double LEAST_LENGTH = 1e-6;

  private final List<DensityMatrix> states;
  private final ComplexMatrix origin;
  private final ComplexMatrix xAxis;
  private final ComplexMatrix yAxis;
  private final List<Point> positions;

  private Plane(List<DensityMatrix> states) {
    this.states = states;
    origin = states.get(2).matrix();
    ComplexMatrix first = states.get(0).matrix().plus(origin.times(-1));
    ComplexMatrix second = states.get(1).matrix().plus(origin.times(-1));
    double length = length(first);
    xAxis = first.times(1 / length);
    double along = second.traceOfProduct(xAxis);
    ComplexMatrix across = second.plus(xAxis.times(-along));
    double height = length(across);
    yAxis = across.times(1 / height);
    positions = List.of(new Point(length, 0), new Point(along, height), new Point(0, 0));
  }

  private double length(ComplexMatrix difference) {
    double length = Math.sqrt(difference.traceOfProduct(difference));
    if (length < LEAST_LENGTH + states.stream().mapToDouble(DensityMatrix::uncertainty).sum()) {
      throw new BadInputException("the three states lie on one line, so they span no plane");
    }
    return length;
  }

  /** Returns the plane through three states of one system that are not on one line. */
  public static Plane through(DensityMatrix first, DensityMatrix second, DensityMatrix third) {
    if (!first.qudits().equals(second.qudits()) || !first.qudits().equals(third.qudits())) {
      throw BadInputException.of(
          "the states of a slice must be of one system, not of %s, %s and %s",
          first.qudits(), second.qudits(), third.qudits());
    }
    return new Plane(List.of(first, second, third));
  }

  /** Returns the system. */
  public Qudits qudits() {
    return states.get(0).qudits();
  }

  /** Returns where the three states lie. */
  public List<Point> positions() {
    return positions;
  }

  /** Returns the operator at a position. */
  public ComplexMatrix at(Point point) {
    return origin.plus(xAxis.times(point.x())).plus(yAxis.times(point.y()));
  }

  /** Returns the weights, summing to 1, with which the three states give a position. */
  public List<Double> weights(Point point) {
    double second = point.y() / positions.get(1).y();
    double first = (point.x() - second * positions.get(1).x()) / positions.get(0).x();
    return List.of(first, second, 1 - first - second);
  }

  /** Returns a position inside the triangle of the three states. */
  Point centre() {
    return positions.get(0).towards(positions.get(1), 0.5).towards(positions.get(2), 1.0 / 3);
  }

  List<PauliCoefficients> coefficients() {
    return states.stream().map(DensityMatrix::coefficients).toList();
  }
}
