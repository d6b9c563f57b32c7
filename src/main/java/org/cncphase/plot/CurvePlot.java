package org.cncphase.plot;

import com.google.common.collect.Collections2;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Maps;
import java.awt.BasicStroke;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.region.Sweep;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * The picture of each model's robustness along a parameter. The upper bounds are drawn, and open
 * bounds are shaded.
 */
public record CurvePlot(
    Label title,
    Label parameter,
    Label quantity,
    Map<Model, Map<Double, Bounds>> curves,
    Map<Model, List<Bounds>> inside) {
  /** The most points of a curve whose markers stay apart. */
  private static final int MAX_MARKERS = 40;

  /**
   * Returns the figure of sweeps, with a bar under each stretch that is inside. The column names
   * the parameter in CSV.
   */
  public static Figure ofSweeps(
      Label title,
      Label parameter,
      String column,
      Map<Model, Sweep> sweeps,
      Map<String, List<Double>> more,
      Table table) {
    List<List<?>> numbers = new ArrayList<>();
    numbers.add(
        FluentIterable.of("model", column, "lower", "upper").append(more.keySet()).toList());
    Map<Model, Map<Double, Bounds>> curves = new EnumMap<>(Model.class);
    sweeps.forEach(
        (model, sweep) -> {
          Map<Double, Bounds> curve = new TreeMap<>();
          for (Bounds stretch : sweep.inside()) {
            curve.put(stretch.lower(), new Bounds(1, 1));
            curve.put(stretch.upper(), new Bounds(1, 1));
          }
          for (int i = 0; i < sweep.points().size(); i++) {
            int index = i;
            Sweep.Sample p = sweep.points().get(i);
            numbers.add(
                FluentIterable.<Object>of(
                        model.key(), p.value(), p.robustness().lower(), p.robustness().upper())
                    .append(Collections2.transform(more.values(), own -> own.get(index)))
                    .toList());
            curve.put(p.value(), p.robustness());
          }
          curves.put(model, curve);
        });
    Map<Model, List<Bounds>> inside = Maps.transformValues(sweeps, Sweep::inside);
    CurvePlot plot = new CurvePlot(title, parameter, Label.of("robustness"), curves, inside);
    return new Figure(() -> plot.draw(false), numbers, table);
  }

  /** Returns the figure of the logarithms of each model's bounds for 1, 2, 3, ... copies. */
  public static Figure ofCopies(
      Label title, Map<Model, List<Bounds>> logs, List<List<?>> numbers, Table table) {
    Map<Model, Map<Double, Bounds>> curves = new EnumMap<>(Model.class);
    for (Map.Entry<Model, List<Bounds>> own : logs.entrySet()) {
      Map<Double, Bounds> curve = curves.computeIfAbsent(own.getKey(), model -> new TreeMap<>());
      for (Bounds b : own.getValue()) {
        curve.put(curve.size() + 1.0, new Bounds(b.lower() / Math.log(2), b.upper() / Math.log(2)));
      }
    }
    Label quantity = Label.of("log\u2082 robustness");
    CurvePlot plot = new CurvePlot(title, Label.of("copies"), quantity, curves, Map.of());
    return new Figure(() -> plot.draw(true), numbers, table);
  }

  private Drawing draw(boolean marked) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setAlpha(0.2f);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    curves.forEach(
        (model, curve) -> {
          YIntervalSeries series = new YIntervalSeries(model.title());
          curve.forEach(
              (x, bounds) -> series.add(x, bounds.upper(), bounds.lower(), bounds.upper()));
          int index = data.getSeriesCount();
          renderer.setSeriesPaint(index, Style.colour(model));
          renderer.setSeriesFillPaint(index, Style.colour(model));
          renderer.setSeriesStroke(index, Style.stroke(model));
          renderer.setSeriesShapesVisible(index, curve.size() <= (marked ? MAX_MARKERS : 1));
          renderer.setSeriesShape(index, Style.marker(model));
          data.addSeries(series);
        });
    XYPlot plot = new XYPlot(data, Style.axis(), Style.axis(), renderer);
    plot.getDomainAxis().setLowerMargin(marked ? 0.03 : 0.01);
    plot.getDomainAxis().setUpperMargin(marked ? 0.03 : 0.01);
    if (marked) {
      plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    plot.getRangeAxis().setAutoRangeMinimumSize(0.1);
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeStickyZero(false);
    if (inside.values().stream().anyMatch(stretches -> !stretches.isEmpty())) {
      addBars(plot);
    }
    return new Drawing(title, parameter, quantity, Style.chart(plot, true), 570, 400, false);
  }

  /**
   * Each model has a row below robustness 1, in the order of the legend. The ticks there stay
   * blank.
   */
  private void addBars(XYPlot plot) {
    double top = plot.getRangeAxis().getUpperBound();
    double step = (top - 1) / 28;
    double least = plot.getDomainAxis().getRange().getLength() / 400;
    double y = 1 - step / 2;
    for (Map.Entry<Model, List<Bounds>> row : inside.entrySet()) {
      y -= step;
      for (Bounds stretch : row.getValue()) {
        double pad = Math.max(0, least - (stretch.upper() - stretch.lower()) / 2);
        plot.addAnnotation(
            new XYBoxAnnotation(
                stretch.lower() - pad,
                y - step / 3,
                stretch.upper() + pad,
                y + step / 3,
                new BasicStroke(0.6f),
                Style.colour(row.getKey()),
                Style.fill(row.getKey())));
      }
    }
    plot.getRangeAxis().setRange(y - step, top);
    ((Axis) plot.getRangeAxis()).blankBelow(1);
    LegendItemCollection legend = plot.getLegendItems();
    legend.add(
        Style.swatch(
            "bars: inside that region",
            6,
            Style.tint(Style.NEUTRAL, 0.3),
            new BasicStroke(0.6f),
            Style.NEUTRAL));
    plot.setFixedLegendItems(legend);
  }
}
