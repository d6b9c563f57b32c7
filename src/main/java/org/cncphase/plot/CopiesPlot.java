package org.cncphase.plot;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Map;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** The picture of robustness against the number of copies. */
public final class CopiesPlot {
  private CopiesPlot() {}

  /** Returns the figure, given the logarithms of each model's bounds for 1, 2, 3, ... copies. */
  public static Figure of(String title, Map<Model, List<Bounds>> logs, List<List<?>> table) {
    return new Figure(() -> draw(title, logs), table);
  }

  private static Figure.Drawing draw(String title, Map<Model, List<Bounds>> logs) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setAlpha(0.2f);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    logs.forEach(
        (model, curve) -> {
          YIntervalSeries series = new YIntervalSeries(model.title());
          for (int i = 0; i < curve.size(); i++) {
            double upper = curve.get(i).upper() / Math.log(2);
            series.add(i + 1, upper, curve.get(i).lower() / Math.log(2), upper);
          }
          renderer.setSeriesPaint(data.getSeriesCount(), Style.colour(model));
          renderer.setSeriesFillPaint(data.getSeriesCount(), Style.colour(model));
          renderer.setSeriesStroke(data.getSeriesCount(), Style.stroke(model));
          data.addSeries(series);
        });
    NumberAxis copies = Style.axis("copies");
    copies.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    XYPlot plot =
        new XYPlot(data, copies, Style.axis("log2 of robustness, between its bounds"), renderer);
    plot.getRangeAxis().setAutoRangeMinimumSize(0.1);
    return new Figure.Drawing(Style.chart(title, plot, true), 570, 400);
  }
}
