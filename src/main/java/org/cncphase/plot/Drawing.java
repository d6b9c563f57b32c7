package org.cncphase.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import org.cncphase.base.BadInputException;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;

/**
 * A chart, ready to be put on a page.
 *
 * @param width the width that suits it, in points
 * @param height the height that suits it
 * @param equalScales whether a unit must be equally long on both axes
 */
record Drawing(Label title, JFreeChart chart, int width, int height, boolean equalScales) {
  private static final int TITLE_ROOM = 26;

  /** Returns the size of the page, in points. */
  double[] page(PageLayout layout) {
    return layout.page(width, height);
  }

  void paint(Graphics2D graphics, PageLayout layout) {
    double[] page = page(layout);
    double scale = layout.fontSizeAt(page[0]) / Typeface.FONT.getSize();
    double across = page[0] / scale;
    double down = page[1] / scale;
    if (Math.min(across, down) < 160) {
      throw new BadInputException(
          "the picture is too small for its text; change the size or the font size");
    }
    XYPlot plot = chart.getXYPlot();
    Optional.ofNullable(layout.xLabel())
        .map(Typeface::shown)
        .ifPresent(plot.getDomainAxis()::setLabel);
    Optional.ofNullable(layout.yLabel())
        .map(Typeface::shown)
        .ifPresent(plot.getRangeAxis()::setLabel);
    Label heading = layout.title() == null ? title : Label.of(layout.title());
    int top = heading.isEmpty() ? 0 : TITLE_ROOM;
    Rectangle2D area = new Rectangle2D.Double(0, top, across, down - top);
    if (equalScales) {
      // The first pass may change the ticks, and so the room that is left.
      widenToEqualScales(area);
      widenToEqualScales(area);
    }
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.scale(scale, scale);
    graphics.setPaint(Color.WHITE);
    graphics.fill(new Rectangle2D.Double(0, 0, across, down));
    chart.draw(graphics, area);
    float size = (float) Math.min(14, 14 * (across - 12) / Typeface.width(heading, 14));
    Typeface.draw(
        graphics, heading, size, (across - Typeface.width(heading, size)) / 2, TITLE_ROOM - 5);
  }

  private void widenToEqualScales(Rectangle2D area) {
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    chart.draw(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), area, info);
    Rectangle2D data = info.getPlotInfo().getDataArea();
    ValueAxis x = chart.getXYPlot().getDomainAxis();
    ValueAxis y = chart.getXYPlot().getRangeAxis();
    double ratio =
        x.getRange().getLength() / data.getWidth() / (y.getRange().getLength() / data.getHeight());
    (ratio > 1 ? y : x).resizeRange(Math.max(ratio, 1 / ratio));
  }
}
