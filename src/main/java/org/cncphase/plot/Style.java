package org.cncphase.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntUnaryOperator;
import org.cncphase.analysis.Model;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;

/** The look of all pictures. Colours are Okabe and Ito's, and each model has its own dashes too. */
final class Style {

  static final Color NEUTRAL = new Color(0x555555);

  private Style() {}

  static Color colour(Model model) {
    return new Color(
        switch (model) {
          case CNC -> 0x0072b2;
          case WIGNER -> 0xe69f00;
          case STABILIZER -> 0x009e73;
        });
  }

  /** Smaller regions are darker, so that they differ in grey too. */
  static Color fill(Model model) {
    return tint(
        colour(model),
        switch (model) {
          case CNC -> 0.26;
          case WIGNER -> 0.9;
          case STABILIZER -> 0.95;
        });
  }

  /** Returns a colour mixed with white; 1 leaves it as it is. */
  static Color tint(Color colour, double strength) {
    IntUnaryOperator mix = channel -> (int) Math.round(255 + strength * (channel - 255));
    return new Color(
        mix.applyAsInt(colour.getRed()),
        mix.applyAsInt(colour.getGreen()),
        mix.applyAsInt(colour.getBlue()));
  }

  static Stroke stroke(Model model) {
    float[] dashes =
        switch (model) {
          case CNC -> null;
          case WIGNER -> new float[] {7, 3};
          case STABILIZER -> new float[] {2, 2};
        };
    return new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  private static <T extends NumberAxis> T styled(T axis) {
    axis.setLabelFont(Typeface.FONT);
    axis.setTickLabelFont(Typeface.FONT.deriveFont(11f));
    axis.setLabelPaint(Color.BLACK);
    axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    axis.setTickLabelPaint(Color.BLACK);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  /** Returns an axis with room for a label, which its {@link Drawing} sets. */
  static NumberAxis axis() {
    NumberAxis axis = styled(new Axis());
    axis.setTickLabelInsets(new RectangleInsets(6, 4, 4, 4));
    return axis;
  }

  static Shape marker(Model model) {
    return switch (model) {
      case CNC -> new Ellipse2D.Double(-3, -3, 6, 6);
      case WIGNER -> ShapeUtils.createUpTriangle(3.3f);
      case STABILIZER -> new Rectangle2D.Double(-2.7, -2.7, 5.4, 5.4);
    };
  }

  /** Returns an entry of the legend for something that is filled. */
  static LegendItem swatch(String name, double height, Color fill, Stroke stroke, Color outline) {
    return new LegendItem(
        name,
        null,
        null,
        null,
        new Rectangle2D.Double(-9, -height / 2, 18, height),
        fill,
        stroke,
        outline);
  }

  static JFreeChart chart(XYPlot plot, boolean legend) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    // The last tick of each axis reaches beyond the frame.
    plot.setInsets(new RectangleInsets(6, 0, 0, 4));
    JFreeChart chart = new JFreeChart(null, Typeface.FONT, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    if (legend) {
      LegendTitle key = new LegendTitle(plot, new CentredRows(), new ColumnArrangement());
      key.setPosition(RectangleEdge.BOTTOM);
      key.setItemFont(Typeface.FONT);
      key.setItemLabelPadding(new RectangleInsets(1, 3, 1, 6));
      key.setLegendItemGraphicPadding(new RectangleInsets(1, 6, 1, 1));
      key.setMargin(5, 0, 0, 0);
      chart.addLegend(key);
    }
    return chart;
  }

  /** Returns an axis with a name for each whole number from 0, of which one in so many is shown. */
  static NumberAxis named(String[] names, int step) {
    SymbolAxis axis = styled(new SymbolAxis(" ", names));
    axis.setGridBandsVisible(false);
    axis.setAutoTickUnitSelection(false);
    axis.setTickUnit(new NumberTickUnit(step));
    axis.setRange(-0.5, names.length - 0.5);
    return axis;
  }
}
