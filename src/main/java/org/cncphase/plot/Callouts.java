package org.cncphase.plot;

import com.google.common.primitives.Doubles;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.cncphase.region.Point;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/**
 * Marks points, and puts each one's label in the nearest place where it crosses no line, and lies
 * on no region that the point is not in.
 */
@SuppressWarnings("serial") // It is never serialised.
final class Callouts extends AbstractXYAnnotation {
  private static final int DIRECTIONS = 16;

  /** The radius of a mark, and the distance within which a label needs no line to it, in points. */
  private static final double DOT = 3;

  private static final double NEAR = 14;

  private final List<Point> points;
  private final List<Label> labels;
  private final List<List<Point>> outlines;

  Callouts(List<Point> points, List<Label> labels, List<List<Point>> outlines) {
    this.points = points;
    this.labels = labels;
    this.outlines = outlines;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int renderer,
      @Nullable PlotRenderingInfo info) {
    Function<Point, Point2D> onPage =
        p ->
            new Point2D.Double(
                x.valueToJava2D(p.x(), area, RectangleEdge.BOTTOM),
                y.valueToJava2D(p.y(), area, RectangleEdge.LEFT));
    List<Shape> obstacles = new ArrayList<>();
    List<Shape> regions = new ArrayList<>();
    for (List<Point> outline : outlines) {
      Polygon region = new Polygon();
      regions.add(region);
      for (int i = 0; i < outline.size(); i++) {
        Point2D corner = onPage.apply(outline.get(i));
        region.addPoint((int) Math.round(corner.getX()), (int) Math.round(corner.getY()));
        obstacles.add(
            new Line2D.Double(
                onPage.apply(outline.get(i)), onPage.apply(outline.get((i + 1) % outline.size()))));
      }
    }
    List<Point2D> marks = points.stream().map(onPage).toList();
    marks.forEach(mark -> obstacles.add(dot(mark, DOT)));
    for (int i = 0; i < marks.size(); i++) {
      Point2D mark = marks.get(i);
      float size =
          (float) Math.min(13, 13 * 0.9 * area.getWidth() / Typeface.width(labels.get(i), 13));
      List<Shape> foreign = new ArrayList<>(regions);
      foreign.removeIf(region -> region.intersects(mark.getX() - 1, mark.getY() - 1, 2, 2));
      // A label beside another point would be taken for that point's.
      marks.stream()
          .filter(other -> other.distance(mark) > NEAR)
          .forEach(other -> foreign.add(dot(other, NEAR)));
      Rectangle2D box =
          place(
              mark, Typeface.width(labels.get(i), size) + 6, 1.5 * size, area, obstacles, foreign);
      obstacles.add(box);
      graphics.setPaint(Color.BLACK);
      graphics.fill(dot(mark, DOT));
      if (nearest(box, mark).distance(mark) > NEAR && !labels.get(i).isEmpty()) {
        graphics.setStroke(new BasicStroke(0.6f));
        Line2D leader = new Line2D.Double(mark, nearest(box, mark));
        graphics.draw(leader);
        obstacles.add(leader);
      }
      Typeface.draw(graphics, labels.get(i), size, box.getX() + 3, box.getY() + 1.15 * size);
    }
  }

  private static Shape dot(Point2D centre, double radius) {
    return new Ellipse2D.Double(
        centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }

  private static Point2D nearest(Rectangle2D box, Point2D point) {
    return new Point2D.Double(
        Doubles.constrainToRange(point.getX(), box.getMinX(), box.getMaxX()),
        Doubles.constrainToRange(point.getY(), box.getMinY(), box.getMaxY()));
  }

  private static Rectangle2D place(
      Point2D mark,
      double width,
      double height,
      Rectangle2D area,
      List<Shape> obstacles,
      List<Shape> foreign) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int distance = 5; distance < Math.max(10, area.getWidth() / 2); distance += 5) {
      for (int k = 0; k < DIRECTIONS; k++) {
        double cos = Math.cos(2 * Math.PI * k / DIRECTIONS);
        double sin = Math.sin(2 * Math.PI * k / DIRECTIONS);
        boxes.add(
            new Rectangle2D.Double(
                mark.getX() + cos * (distance + width / 2) - width / 2,
                mark.getY() + sin * (distance + height / 2) - height / 2,
                width,
                height));
      }
    }
    // The boxes come nearest first, and the first of the least bad wins.
    BiPredicate<Shape, Rectangle2D> hides =
        (shape, box) ->
            shape.intersects(box)
                || (shape instanceof Rectangle2D other
                    && other.intersectsLine(new Line2D.Double(mark, nearest(box, mark))));
    ToIntFunction<Rectangle2D> cost =
        box ->
            (area.contains(box) ? 0 : 4)
                + (foreign.stream().anyMatch(shape -> shape.intersects(box)) ? 2 : 0)
                + (obstacles.stream().anyMatch(shape -> hides.test(shape, box)) ? 1 : 0);
    return Collections.min(boxes, Comparator.comparingInt(cost));
  }
}
