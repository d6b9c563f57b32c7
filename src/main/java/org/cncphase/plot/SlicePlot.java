package org.cncphase.plot;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cncphase.analysis.Model;
import org.cncphase.region.Point;
import org.cncphase.region.Slice;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The picture of a slice. */
public final class SlicePlot {
  private SlicePlot() {}

  /** Returns the figure, with a name for each of the three states. */
  public static Figure of(Slice slice, List<Label> names) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("region", "x", "y", "weight_1", "weight_2", "weight_3"));
    BiConsumer<String, List<Point>> add =
        (name, polygon) -> {
          for (Point p : polygon) {
            List<Double> weights = slice.plane().weights(p);
            table.add(ImmutableList.builder().add(name, p.x(), p.y()).addAll(weights).build());
          }
        };
    add.accept("physical", slice.physical());
    slice.regions().forEach((model, polygon) -> add.accept(model.key(), polygon));
    List<List<?>> shares = new ArrayList<>(List.of(List.of("region", "share of the states' area")));
    for (Model model : slice.regions().keySet()) {
      shares.add(
          List.of(model.title(), String.format(Locale.ROOT, "%.1f%%", 100 * slice.share(model))));
    }
    return new Figure(() -> draw(slice, names), table, new Table(shares));
  }

  private static Drawing draw(Slice slice, List<Label> names) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, false);
    XYPlot plot =
        new XYPlot(
            new XYSeriesCollection(new XYSeries("none")), Style.axis(), Style.axis(), renderer);
    LegendItemCollection legend = new LegendItemCollection();
    region(
        renderer,
        legend,
        "physical",
        slice.physical(),
        Style.NEUTRAL,
        Style.tint(Style.NEUTRAL, 0.05),
        new BasicStroke(1.2f));
    for (Model m : slice.regions().keySet()) {
      List<Point> polygon = requireNonNull(slice.regions().get(m));
      Color edge = Style.colour(m).darker();
      region(renderer, legend, m.title(), polygon, edge, Style.fill(m), Style.stroke(m));
    }
    plot.setFixedLegendItems(legend);

    Range x = range(slice, Point::x, 0);
    Range y = range(slice, Point::y, x.getLength() / 3);
    x = range(slice, Point::x, y.getLength());
    plot.getDomainAxis().setRange(x);
    plot.getRangeAxis().setRange(y);
    plot.addAnnotation(
        new Callouts(
            slice.plane().positions(),
            names,
            Stream.concat(Stream.of(slice.physical()), slice.regions().values().stream())
                .toList()));
    return new Drawing(
        Label.of("A plane of states of " + slice.plane().qudits()),
        Label.of("x (Hilbert-Schmidt distance)"),
        Label.of("y"),
        Style.chart(plot, true),
        570,
        (int) Math.round(490 * y.getLength() / x.getLength()) + 106,
        true);
  }

  private static Range range(Slice slice, ToDoubleFunction<Point> coordinate, double least) {
    DoubleSummaryStatistics values =
        slice.physical().stream().mapToDouble(coordinate).summaryStatistics();
    double half = Math.max(least, 1.3 * (values.getMax() - values.getMin())) / 2;
    double middle = (values.getMax() + values.getMin()) / 2;
    return new Range(middle - half, middle + half);
  }

  private static void region(
      XYLineAndShapeRenderer renderer,
      LegendItemCollection legend,
      String name,
      List<Point> polygon,
      Color colour,
      Color fill,
      Stroke stroke) {

    if (!polygon.isEmpty()) {
      legend.add(Style.swatch(name, 12, fill, stroke, colour));
    }
    double[] coordinates =
        polygon.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray();
    renderer.addAnnotation(
        new XYPolygonAnnotation(coordinates, stroke, colour, fill), Layer.BACKGROUND);
  }
}
