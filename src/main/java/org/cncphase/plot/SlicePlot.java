package org.cncphase.plot;

import com.google.common.collect.ImmutableList;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cncphase.region.Point;
import org.cncphase.region.Slice;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The picture of a slice. */
public final class SlicePlot {
  private SlicePlot() {}

  /** Returns the figure, with a name for each of the three states. */
  public static Figure of(Slice slice, List<String> names) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("region", "x", "y", "weight_1", "weight_2", "weight_3"));
    BiConsumer<String, List<Point>> add =
        (name, polygon) ->
            polygon.forEach(
                p ->
                    table.add(
                        ImmutableList.builder()
                            .add(name, p.x(), p.y())
                            .addAll(slice.plane().weights(p))
                            .build()));
    add.accept("physical", slice.physical());
    slice.regions().forEach((model, polygon) -> add.accept(model.key(), polygon));
    return new Figure(() -> draw(slice, names), table);
  }

  private static Figure.Drawing draw(Slice slice, List<String> names) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesPaint(0, Color.BLACK);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
    XYSeries marks = new XYSeries("states");
    XYPlot plot =
        new XYPlot(
            new XYSeriesCollection(marks),
            Style.axis("x (Hilbert-Schmidt distance)"),
            Style.axis("y"),
            renderer);
    LegendItemCollection legend = new LegendItemCollection();
    region(
        renderer, legend, "physical", slice.physical(), Style.NEUTRAL, 0.08, new BasicStroke(1.2f));
    slice
        .regions()
        .forEach(
            (m, polygon) ->
                region(
                    renderer, legend, m.title(), polygon, Style.colour(m), 0.35, Style.stroke(m)));
    plot.setFixedLegendItems(legend);

    Range x = range(slice, Point::x, 0);
    Range y = range(slice, Point::y, x.getLength() / 3);
    x = range(slice, Point::x, y.getLength());
    plot.getDomainAxis().setRange(x);
    plot.getRangeAxis().setRange(y);
    for (int i = 0; i < names.size(); i++) {
      Point p = slice.plane().positions().get(i);
      marks.add(p.x(), p.y());
      double across = (p.x() - x.getLowerBound()) / x.getLength();
      boolean above = i == 1;
      double room = 0.008 * Math.min(24, names.get(i).length());
      XYTextAnnotation text =
          new XYTextAnnotation(
              Style.label(names.get(i), 24),
              p.x(),
              p.y() + (above ? 0.012 : -0.015) * x.getLength());
      text.setFont(Style.FONT);
      TextAnchor[] anchors =
          above
              ? new TextAnchor[] {
                TextAnchor.BOTTOM_LEFT, TextAnchor.BOTTOM_CENTER, TextAnchor.BOTTOM_RIGHT
              }
              : new TextAnchor[] {TextAnchor.TOP_LEFT, TextAnchor.TOP_CENTER, TextAnchor.TOP_RIGHT};
      text.setTextAnchor(anchors[across < room ? 0 : across > 1 - room ? 2 : 1]);
      plot.addAnnotation(text);
    }
    // With fixed room for the axes, the size of the picture gives both the same scale.
    AxisSpace left = new AxisSpace();
    left.setLeft(60);
    AxisSpace bottom = new AxisSpace();
    bottom.setBottom(44);
    plot.setFixedRangeAxisSpace(left);
    plot.setFixedDomainAxisSpace(bottom);
    JFreeChart chart = Style.chart("A plane of states of " + slice.plane().qudits(), plot, true);
    return new Figure.Drawing(
        chart, 480 + 90, (int) Math.round(480 * y.getLength() / x.getLength()) + 106);
  }

  private static Range range(Slice slice, ToDoubleFunction<Point> coordinate, double least) {
    DoubleSummaryStatistics values =
        slice.physical().stream().mapToDouble(coordinate).summaryStatistics();
    double half = Math.max(least, 1.2 * (values.getMax() - values.getMin())) / 2;
    double middle = (values.getMax() + values.getMin()) / 2;
    return new Range(middle - half, middle + half);
  }

  private static void region(
      XYLineAndShapeRenderer renderer,
      LegendItemCollection legend,
      String name,
      List<Point> polygon,
      Color colour,
      double strength,
      Stroke stroke) {
    Color fill = Style.tint(colour, strength);
    legend.add(
        new LegendItem(
            name + (polygon.isEmpty() ? " (none)" : ""),
            null,
            null,
            null,
            new Rectangle2D.Double(-9, -6, 18, 12),
            fill,
            stroke,
            colour));
    double[] coordinates =
        polygon.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray();
    renderer.addAnnotation(
        new XYPolygonAnnotation(coordinates, stroke, colour, fill), Layer.BACKGROUND);
  }
}
