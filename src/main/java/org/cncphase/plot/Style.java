package org.cncphase.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.cncphase.analysis.Model;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The look of all pictures. Colours are Okabe and Ito's, and each model has its own dashes too. */
final class Style {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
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

  static <T extends NumberAxis> T styled(T axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT.deriveFont(11f));
    axis.setLabelPaint(Color.BLACK);
    axis.setTickLabelPaint(Color.BLACK);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = styled(new NumberAxis(label));
    axis.setTickLabelInsets(new RectangleInsets(6, 7, 6, 7));
    axis.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  static JFreeChart chart(String title, XYPlot plot, boolean legend) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    JFreeChart chart = new JFreeChart(label(title, 160), FONT.deriveFont(15f), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 4, 4, 10));
    if (legend) {
      chart.getLegend().setItemFont(FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
    }
    return chart;
  }

  /** Shortens a name, and removes the characters that XML cannot hold. */
  static String label(String name, int length) {
    String plain = name.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", "?");
    return plain.codePointCount(0, plain.length()) <= length
        ? plain
        : "..." + plain.substring(plain.offsetByCodePoints(plain.length(), -length));
  }
}
