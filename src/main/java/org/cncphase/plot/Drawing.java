package org.cncphase.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Objects;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A chart, ready to be put on a page.
 *
 * @param width the width that suits it, in points
 * @param height the height that suits it
 * @param equalScales whether a unit must be equally long on both axes
 */
record Drawing(
    Label title,
    Label xLabel,
    Label yLabel,
    JFreeChart chart,
    int width,
    int height,
    boolean equalScales) {
  /** The room for a title and for the label of an axis, and the margin on every side, in points. */
  private static final int TITLE_ROOM = 22;

  private static final int MARGIN = 5;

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
      throw BadInputException.of(
          "the picture is too small for its text; change %s or %s", Remedy.SIZE, Remedy.FONT_SIZE);
    }
    Label heading = Objects.requireNonNullElse(layout.title(), title);
    int top = MARGIN + (heading.isEmpty() ? 0 : TITLE_ROOM);
    Rectangle2D area =
        new Rectangle2D.Double(MARGIN, top, across - 2 * MARGIN, down - top - MARGIN);
    makeRoomForLastTick(area);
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
    ChartRenderingInfo info = new ChartRenderingInfo();
    chart.draw(graphics, area, info);
    Rectangle2D data = info.getPlotInfo().getDataArea();
    Rectangle2D plot = info.getPlotInfo().getPlotArea();
    centred(graphics, heading, 14, across / 2, MARGIN + 13, area.getWidth());
    centred(
        graphics,
        Objects.requireNonNullElse(layout.xLabel(), xLabel),
        13,
        data.getCenterX(),
        plot.getMaxY() - 4,
        data.getWidth());
    graphics.rotate(-Math.PI / 2);
    centred(
        graphics,
        Objects.requireNonNullElse(layout.yLabel(), yLabel),
        13,
        -data.getCenterY(),
        MARGIN + 11,
        data.getHeight());
  }

  /** Draws a label about the middle of its baseline, smaller if it would not fit. */
  private static void centred(
      Graphics2D graphics, Label label, int largest, double x, double y, double room) {
    float size = (float) Math.min(largest, largest * room / Typeface.width(label, largest));
    Typeface.draw(graphics, label, size, x - Typeface.width(label, size) / 2, y);
  }

  private static Graphics2D scratch() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
  }

  /** Returns where the data would be drawn. */
  private Rectangle2D frame(Rectangle2D area) {
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    chart.draw(scratch(), area, info);
    return info.getPlotInfo().getDataArea();
  }

  private void makeRoomForLastTick(Rectangle2D area) {
    Rectangle2D data = frame(area);
    XYPlot plot = chart.getXYPlot();
    ValueAxis axis = plot.getDomainAxis();
    double beyond = 0;
    for (Object entry : axis.refreshTicks(scratch(), new AxisState(), data, RectangleEdge.BOTTOM)) {
      ValueTick tick = (ValueTick) entry;
      double half = Typeface.width(Label.of(tick.getText()), axis.getTickLabelFont().getSize()) / 2;
      beyond =
          Math.max(
              beyond,
              axis.valueToJava2D(tick.getValue(), data, RectangleEdge.BOTTOM)
                  + half
                  - area.getMaxX());
    }
    RectangleInsets insets = plot.getInsets();
    plot.setInsets(
        new RectangleInsets(
            insets.getTop(),
            insets.getLeft(),
            insets.getBottom(),
            insets.getRight() + Math.ceil(beyond)));
  }

  private void widenToEqualScales(Rectangle2D area) {
    Rectangle2D data = frame(area);
    ValueAxis x = chart.getXYPlot().getDomainAxis();
    ValueAxis y = chart.getXYPlot().getRangeAxis();
    double ratio =
        x.getRange().getLength() / data.getWidth() / (y.getRange().getLength() / data.getHeight());
    (ratio > 1 ? y : x).resizeRange(Math.max(ratio, 1 / ratio));
  }
}
