package org.cncphase.region;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.base.Parallel;
import org.cncphase.solver.Gauge;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Spectrum;

/**
 * The regions in a plane, as convex polygons in counter-clockwise order.
 *
 * <p>A model's polygon starts as a box. Each vertex in turn is either proven inside by a gauge
 * program, or cut off by the face that the program finds, until all are inside. It is then clipped
 * to the states.
 *
 * @param plane the plane
 * @param physical the states; the vertices lie on the boundary, and the edges within about 1e-5
 * @param regions the states of each model; empty if the plane misses them
 */
public record Slice(Plane plane, List<Point> physical, Map<Model, List<Point>> regions) {
  // A vertex whose gauge is this close to 1 needs no further cut.
  private static final double ON_BOUNDARY = 1e-6;
  // How far the boundary of the states may bulge beyond an edge.
  private static final double SAG = 1e-5;
  // Vertices this close to each other or to an edge add nothing to a polygon.
  private static final double COLLINEAR = 1e-7;
  private static final int FIRST_RAYS = 24;

  // A ray is bisected to this length. Eigenvalues may be slightly negative, so that rounding does
  // not lose a plane that lies in the boundary of the states.
  private static final double RAY_PRECISION = 1e-12;
  private static final double EIGENVALUE_ERROR = 1e-10;

  /** Copies the polygons. */
  public Slice {
    physical = ImmutableList.copyOf(physical);
    regions = Maps.immutableEnumMap(Maps.transformValues(regions, List::copyOf));
  }

  /** Traces every model that exists for the system, on all cores. */
  public static Slice of(Plane plane) {
    return of(plane, Model.applicableTo(plane.qudits()), Parallel.cores(), model -> {});
  }

  /** Traces the given models; {@code progress} hears of each program that is solved. */
  public static Slice of(Plane plane, List<Model> models, int threads, Consumer<Model> progress) {
    return of(plane, models, threads, progress, () -> false);
  }

  /** Like the other {@code of}, but leaves out the models that are not done once the stop holds. */
  public static Slice of(
      Plane plane,
      List<Model> models,
      int threads,
      Consumer<Model> progress,
      BooleanSupplier stop) {
    models.forEach(model -> Reach.check(model, plane.qudits()));
    List<Point> physical = Polygons.simplified(physical(plane), COLLINEAR);
    Map<Model, List<Point>> regions = new EnumMap<>(Model.class);
    for (Model model : models) {
      if (model == Model.CNC && plane.qudits().n() == 1) {
        regions.put(model, physical);
        continue;
      }
      Gauge gauge = Gauge.onSpanOf(model.points(), plane.coefficients(), threads, stop);
      List<Point> section = trace(plane, gauge, box(physical), () -> progress.accept(model), stop);
      if (!stop.getAsBoolean()) {
        regions.put(
            model, Polygons.simplified(Polygons.intersection(section, physical), COLLINEAR));
      }
    }
    return new Slice(plane, physical, regions);
  }

  /** Returns the share of the states' area that a traced model covers. */
  public double share(Model model) {
    checkArgument(regions.containsKey(model), "%s was not traced", model);
    return Polygons.area(requireNonNull(regions.get(model))) / Polygons.area(physical);
  }

  private static List<Point> box(List<Point> polygon) {
    DoubleSummaryStatistics x = polygon.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = polygon.stream().mapToDouble(Point::y).summaryStatistics();
    return List.of(
        new Point(x.getMin() - SAG, y.getMin() - SAG),
        new Point(x.getMax() + SAG, y.getMin() - SAG),
        new Point(x.getMax() + SAG, y.getMax() + SAG),
        new Point(x.getMin() - SAG, y.getMax() + SAG));
  }

  private static List<Point> trace(
      Plane plane, Gauge gauge, List<Point> box, Runnable progress, BooleanSupplier stop) {
    Set<Point> inside = new HashSet<>();
    List<Point> polygon = box;
    while (true) {
      Optional<Point> vertex =
          polygon.stream().filter(point -> !inside.contains(point)).findFirst();
      if (vertex.isEmpty()) {
        return polygon;
      }
      Gauge.Value value =
          gauge.at(
              PauliCoefficients.of(plane.at(vertex.get())),
              bounds -> bounds.upper() <= 1 + ON_BOUNDARY);
      progress.run();
      if (stop.getAsBoolean()) {
        return polygon;
      }
      if (value.bounds().upper() <= 1 + ON_BOUNDARY) {
        inside.add(vertex.get());
        continue;
      }
      checkState(
          value.bounds().lower() > 1 + ON_BOUNDARY / 2,
          "a gauge did not converge: %s",
          value.bounds());
      ToDoubleFunction<Point> face =
          point ->
              value.face().ofProbabilities(PauliCoefficients.of(plane.at(point)).probabilities());
      double base = face.applyAsDouble(new Point(0, 0));
      double perX = face.applyAsDouble(new Point(1, 0)) - base;
      double perY = face.applyAsDouble(new Point(0, 1)) - base;
      polygon =
          Polygons.cut(
              polygon, point -> base + perX * point.x() + perY * point.y() - 1 - Polygons.SLACK);
    }
  }

  /** Shoots rays from within the triangle of the states, more where the boundary bends. */
  private static List<Point> physical(Plane plane) {
    Point centre = plane.centre();
    double[] angles =
        DoubleStream.concat(
                IntStream.range(0, FIRST_RAYS)
                    .mapToDouble(k -> Math.PI * (2.0 * k / FIRST_RAYS - 1)),
                plane.positions().stream()
                    .mapToDouble(p -> Math.atan2(p.y() - centre.y(), p.x() - centre.x())))
            .sorted()
            .toArray();
    List<Point> boundary = new ArrayList<>();
    for (int i = 0; i < angles.length; i++) {
      double next = i + 1 < angles.length ? angles[i + 1] : angles[0] + 2 * Math.PI;
      refine(plane, angles[i], exit(plane, angles[i]), next, exit(plane, next), boundary);
    }
    return boundary;
  }

  private static void refine(
      Plane plane, double from, Point start, double to, Point end, List<Point> boundary) {
    double angle = (from + to) / 2;
    Point middle = exit(plane, angle);
    if (start.distance(end) > COLLINEAR && middle.rightOf(start, end) > SAG) {
      refine(plane, from, start, angle, middle, boundary);
      refine(plane, angle, middle, to, end, boundary);
    } else {
      boundary.add(start);
    }
  }

  /** Returns where a ray leaves the states, no two of which are 2 apart. */
  private static Point exit(Plane plane, double angle) {
    Point in = plane.centre();
    Point out = new Point(in.x() + 2 * Math.cos(angle), in.y() + 2 * Math.sin(angle));
    while (in.distance(out) > RAY_PRECISION) {
      Point middle = in.towards(out, 0.5);
      if (Spectrum.exceeds(plane.at(middle), -EIGENVALUE_ERROR)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }
}
