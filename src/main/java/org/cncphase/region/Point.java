package org.cncphase.region;

/**
 * A position in the plane of a slice. Distances are Hilbert-Schmidt distances.
 *
 * @param x the first coordinate
 * @param y the second coordinate
 */
public record Point(double x, double y) {
  Point towards(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }

  double distance(Point other) {
    return Math.hypot(other.x - x, other.y - y);
  }

  /** Returns the signed distance from the line through two points, positive on its right. */
  double rightOf(Point from, Point to) {
    return ((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) / from.distance(to);
  }
}
