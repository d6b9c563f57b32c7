package org.cncphase.plot;

import java.awt.Graphics2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.FieldPosition;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.TickUnit;

/** An axis of numbers, with room for a label that its {@link Drawing} sets. */
final class Axis extends NumberAxis {
  private static final long serialVersionUID = 1;

  Axis() {
    super(" ");
    blankBelow(Double.NEGATIVE_INFINITY);
  }

  /** Leaves the ticks below a value without their numbers. */
  void blankBelow(double least) {
    setNumberFormatOverride(new Ticks(least));
  }

  /** The library spaces ticks for the digits of the axis's ends, which are more than a tick has. */
  @Override
  protected double estimateMaximumTickLabelWidth(Graphics2D graphics, TickUnit unit) {
    double step = unit.getSize();
    double farthest = step * Math.rint(Math.max(-getLowerBound(), getUpperBound()) / step);
    String widest =
        getNumberFormatOverride().format(getLowerBound() < 0 ? -farthest - step : farthest + step);
    return graphics.getFontMetrics(getTickLabelFont()).stringWidth(widest + "000");
  }

  /** Writes ticks with a true minus sign. */
  private static final class Ticks extends DecimalFormat {
    private static final long serialVersionUID = 1;

    /** A tick is a sum of steps, and may miss its value by rounding. */
    private static final double ERROR = 1e-13;

    private final double least;

    Ticks(double least) {
      super("0.############;\u2212#", DecimalFormatSymbols.getInstance(Locale.ROOT));
      this.least = least;
    }

    @Override
    public StringBuffer format(double number, StringBuffer text, FieldPosition position) {
      return number < least - ERROR
          ? text
          : super.format(Math.abs(number) < ERROR ? 0 : number, text, position);
    }
  }
}
