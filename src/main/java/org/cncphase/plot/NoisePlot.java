package org.cncphase.plot;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The picture of robustness against noise. */
public final class NoisePlot {
  private NoisePlot() {}

  /** Returns the figure of each model's bounds by noise. The upper bounds are drawn. */
  public static Figure of(String title, String noiseLabel, Map<Model, Map<Double, Bounds>> curves) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("model", "noise", "lower", "upper"));
    curves.forEach(
        (model, curve) ->
            curve.forEach((p, b) -> table.add(List.of(model.key(), p, b.lower(), b.upper()))));
    return new Figure(() -> draw(title, noiseLabel, curves), table);
  }

  private static Figure.Drawing draw(
      String title, String noiseLabel, Map<Model, Map<Double, Bounds>> curves) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    curves.forEach(
        (model, curve) -> {
          XYSeries series = new XYSeries(model.title());
          curve.forEach((noise, bounds) -> series.add(noise.doubleValue(), bounds.upper()));
          renderer.setSeriesPaint(data.getSeriesCount(), Style.colour(model));
          renderer.setSeriesStroke(data.getSeriesCount(), Style.stroke(model));
          data.addSeries(series);
        });
    NumberAxis noise = Style.axis(noiseLabel);
    noise.setTickUnit(new NumberTickUnit(0.1));
    XYPlot plot = new XYPlot(data, noise, Style.axis("robustness (1 = simulable)"), renderer);
    noise.setRange(0, 1);
    plot.getRangeAxis().setAutoRangeMinimumSize(0.1);
    return new Figure.Drawing(Style.chart(title, plot, true), 570, 400);
  }
}
