package org.cncphase.plot;

import com.google.common.primitives.Ints;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.WignerFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * The heat map of a Wigner function: blue where it is positive, vermilion and marked where
 * negative.
 */
public final class WignerPlot {
  private static final int MAX_SIDE = 243;
  private static final int SHADES = 100;
  private static final int MAX_DRAWN_SIDE = 31;

  // Keeps the extreme values within the colour scale.
  private static final double HEADROOM = 1 + 1e-9;
  // A zero that rounding has made negative gets no mark.
  private static final double ZERO_ERROR = 1e-12;

  private WignerPlot() {}

  /** Returns the figure. */
  public static Figure of(Label title, WignerFunction wigner) {
    int side = wigner.qudits().dimension();
    if (side > MAX_SIDE) {
      throw BadInputException.of(
          "a heat map of %s would have more than %d cells a side", wigner.qudits(), MAX_SIDE);
    }
    double[] values = wigner.values();
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("x", "z", "value"));
    for (int u = 0; u < values.length; u++) {
      table.add(List.of(u % side, u / side, values[u]));
    }
    return new Figure(
        () -> draw(title, wigner.qudits(), values), table, grid(wigner.qudits(), values));
  }

  /** Returns a row for each z and a column for each x, with three digits of the largest value. */
  private static Table grid(Qudits qudits, double[] values) {
    List<String> names = List.of(names(qudits));
    int decimals =
        2 - (int) Math.floor(Math.log10(Arrays.stream(values).map(Math::abs).max().orElseThrow()));
    List<List<?>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("z"), names.stream().map(name -> "x=" + name)).toList());
    for (int z = 0; z < names.size(); z++) {
      Stream<String> cells =
          Arrays.stream(values, z * names.size(), (z + 1) * names.size())
              .mapToObj(
                  w ->
                      Math.abs(w) < ZERO_ERROR
                          ? "0"
                          : String.format(Locale.ROOT, "%." + decimals + "f", w));
      rows.add(Stream.concat(Stream.of(names.get(z)), cells).toList());
    }
    return new Table(rows);
  }

  private static Drawing draw(Label title, Qudits qudits, double[] values) {
    int side = qudits.dimension();
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow() * HEADROOM;
    LookupPaintScale scale = new LookupPaintScale(-largest, largest, Color.WHITE);
    for (int shade = -SHADES; shade <= SHADES; shade++) {
      scale.add(
          (shade - 0.5) * largest / SHADES,
          Style.tint(
              shade < 0 ? new Color(0xd55e00) : Style.colour(Model.CNC),
              Math.abs(shade) / (double) SHADES));
    }
    XYPlot plot =
        new XYPlot(
            new XYSeriesCollection(new XYSeries("none")),
            Style.named(names(qudits), tickStep(qudits)),
            Style.named(names(qudits), tickStep(qudits)),
            new XYLineAndShapeRenderer());
    plot.getDomainAxis().setVerticalTickLabels(qudits.n() > 3);
    if (side <= MAX_DRAWN_SIDE) {
      addCells(plot, side, values, scale);
    } else {
      addImage(plot, side, values, scale);
    }
    addBorders(plot, side, side <= MAX_DRAWN_SIDE ? 1 : tickStep(qudits));
    JFreeChart chart = Style.chart(plot, false);
    PaintScaleLegend legend = new PaintScaleLegend(scale, Style.axis());
    legend.getAxis().setLabel("W(x, z)");
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setMargin(2, 6, 39, 0);
    chart.addSubtitle(legend);
    legend.setSubdivisionCount(60);
    return new Drawing(
        title, Label.of("position x"), Label.of("momentum z"), chart, 570, 480, false);
  }

  /** A minus sign tells the negative cells in grey too. */
  private static void addCells(XYPlot plot, int side, double[] values, LookupPaintScale scale) {
    for (int u = 0; u < values.length; u++) {
      int x = u % side;
      int z = u / side;
      plot.addAnnotation(
          new XYBoxAnnotation(
              x - 0.5, z - 0.5, x + 0.5, z + 0.5, null, null, scale.getPaint(values[u])));
      if (values[u] < -ZERO_ERROR) {
        plot.addAnnotation(
            new XYLineAnnotation(
                x - 0.2, z, x + 0.2, z, new BasicStroke(side > 9 ? 0.8f : 1.6f), Color.BLACK));
      }
    }
  }

  /** Many cells are one image, with several pixels each so that no viewer blurs them. */
  private static void addImage(XYPlot plot, int side, double[] values, LookupPaintScale scale) {
    int pixels = 1 + 700 / side;
    BufferedImage image =
        new BufferedImage(side * pixels, side * pixels, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < image.getWidth(); i++) {
      for (int j = 0; j < image.getHeight(); j++) {
        image.setRGB(
            i,
            j,
            ((Color) scale.getPaint(values[(side - 1 - j / pixels) * side + i / pixels])).getRGB());
      }
    }
    plot.addAnnotation(new XYDataImageAnnotation(image, -0.5, -0.5, side, side));
  }

  private static void addBorders(XYPlot plot, int side, int step) {
    BasicStroke thin = new BasicStroke(0.4f);
    for (int i = step; i < side; i += step) {
      plot.addAnnotation(
          new XYLineAnnotation(i - 0.5, -0.5, i - 0.5, side - 0.5, thin, Color.GRAY));
      plot.addAnnotation(
          new XYLineAnnotation(-0.5, i - 0.5, side - 0.5, i - 0.5, thin, Color.GRAY));
    }
  }

  /** Returns the cells from one tick to the next: a power of d if that leaves enough ticks. */
  private static int tickStep(Qudits qudits) {
    int step = 1;
    while (qudits.dimension() / step > 13) {
      step *= qudits.dimension() / step > qudits.d() ? qudits.d() : 2;
    }
    return step;
  }

  /** Labels each cell with the digits of its qudits. */
  private static String[] names(Qudits qudits) {
    String[] names = new String[qudits.dimension()];
    Arrays.setAll(
        names,
        i -> {
          PauliLabel u = PauliLabel.ofIndex(qudits, i);
          return Ints.join(
              qudits.d() > 10 ? "," : "", IntStream.range(0, qudits.n()).map(u::x).toArray());
        });
    return names;
  }
}
