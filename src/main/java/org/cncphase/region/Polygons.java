package org.cncphase.region;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Convex polygons, as their vertices in counter-clockwise order. */
final class Polygons {
  /** Allowed in a cut, it keeps a region that is only a point or an edge from being lost. */
  static final double SLACK = 1e-9;

  private Polygons() {}

  /** Returns the part where an affine function is not positive. */
  static List<Point> cut(List<Point> polygon, ToDoubleFunction<Point> excess) {
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      Point here = polygon.get(i);
      Point next = polygon.get((i + 1) % polygon.size());
      double a = excess.applyAsDouble(here);
      double b = excess.applyAsDouble(next);
      if (a <= 0) {
        kept.add(here);
      }
      if ((a < 0 && b > 0) || (a > 0 && b < 0)) {
        kept.add(here.towards(next, a / (a - b)));
      }
    }
    return kept;
  }

  /** Returns the part of a polygon that lies in another, which has at least three vertices. */
  static List<Point> intersection(List<Point> polygon, List<Point> other) {
    List<Point> kept = polygon;
    for (int i = 0; i < other.size(); i++) {
      Point from = other.get(i);
      Point to = other.get((i + 1) % other.size());
      kept = cut(kept, point -> point.rightOf(from, to) - SLACK);
    }
    return kept;
  }

  /** Drops the vertices that lie within a distance of the edge between their neighbours. */
  static List<Point> simplified(List<Point> polygon, double distance) {
    List<Point> kept = new ArrayList<>(polygon);
    for (int i = kept.size() - 1; i >= 0 && kept.size() > 1; i--) {
      Point before = kept.get((i + kept.size() - 1) % kept.size());
      Point here = kept.get(i);
      Point after = kept.get((i + 1) % kept.size());
      boolean between =
          Math.max(here.distance(before), here.distance(after)) <= before.distance(after);
      if (here.distance(after) < distance
          || (between && Math.abs(here.rightOf(before, after)) < distance)) {
        kept.remove(i);
      }
    }
    return kept;
  }

  static double area(List<Point> polygon) {
    double twice = 0;
    for (int i = 0; i < polygon.size(); i++) {
      Point next = polygon.get((i + 1) % polygon.size());
      twice += polygon.get(i).x() * next.y() - next.x() * polygon.get(i).y();
    }
    return Math.abs(twice) / 2;
  }
}
