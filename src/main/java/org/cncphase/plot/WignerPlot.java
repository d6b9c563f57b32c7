package org.cncphase.plot;

import com.google.common.primitives.Ints;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.phasespace.WignerFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYZDataset;

/** The heat map of a Wigner function: blue where it is positive, vermilion where negative. */
public final class WignerPlot {
  private static final int MAX_SIDE = 243;
  private static final int SHADES = 100;

  private WignerPlot() {}

  /** Returns the figure. */
  public static Figure of(String title, WignerFunction wigner) {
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
    return new Figure(() -> draw(title, wigner.qudits(), values), table);
  }

  private static Figure.Drawing draw(String title, Qudits qudits, double[] values) {
    int side = qudits.dimension();
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow() * (1 + 1e-9);
    LookupPaintScale scale = new LookupPaintScale(-largest, largest, Color.WHITE);
    for (int shade = -SHADES; shade <= SHADES; shade++) {
      scale.add(
          (shade - 0.5) * largest / SHADES,
          Style.tint(
              shade < 0 ? new Color(0xd55e00) : Style.colour(Model.CNC),
              Math.abs(shade) / (double) SHADES));
    }
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        "W",
        new double[][] {
          IntStream.range(0, values.length).map(u -> u % side).asDoubleStream().toArray(),
          IntStream.range(0, values.length).map(u -> u / side).asDoubleStream().toArray(),
          values
        });
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    JFreeChart chart =
        Style.chart(
            title,
            new XYPlot(data, axis("position x", qudits), axis("momentum z", qudits), renderer),
            false);
    PaintScaleLegend legend = new PaintScaleLegend(scale, Style.axis("W(x, z)"));
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setMargin(8, 8, 44, 0);
    chart.addSubtitle(legend);
    return new Figure.Drawing(chart, 570, 480);
  }

  /** Labels each cell with the digits of its qudits. */
  private static NumberAxis axis(String label, Qudits qudits) {
    String[] names = new String[qudits.dimension()];
    Arrays.setAll(
        names,
        i -> {
          PauliLabel u = PauliLabel.ofIndex(qudits, i);
          return Ints.join(
              qudits.d() > 10 ? "," : "", IntStream.range(0, qudits.n()).map(u::x).toArray());
        });
    SymbolAxis axis = Style.styled(new SymbolAxis(label, names));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.length - 0.5);
    return axis;
  }
}
