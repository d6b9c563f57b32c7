package org.cncphase.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.cncphase.analysis.Model;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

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
    axis.setTickLabelPaint(Color.BLACK);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = styled(new NumberAxis(Typeface.shown(label)));
    axis.setTickLabelInsets(new RectangleInsets(6, 7, 6, 7));
    axis.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  static JFreeChart chart(XYPlot plot, boolean legend) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    JFreeChart chart = new JFreeChart(null, Typeface.FONT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(4, 0, 2, 8));
    if (legend) {
      chart.getLegend().setItemFont(Typeface.FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
    }
    return chart;
  }

  /** Returns an axis with a name for each whole number from 0, of which one in so many is shown. */
  static NumberAxis named(String label, String[] names, int step) {
    SymbolAxis axis = styled(new SymbolAxis(label, names));
    axis.setGridBandsVisible(false);
    axis.setAutoTickUnitSelection(false);
    axis.setTickUnit(new NumberTickUnit(step));
    axis.setRange(-0.5, names.length - 0.5);
    return axis;
  }
}
