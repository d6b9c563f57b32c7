package org.cncphase.plot;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.awt.BasicStroke;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.io.survey.SurveyRows;
import org.cncphase.region.Membership;
import org.cncphase.region.Survey;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StackedXYBarRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.data.xy.DefaultTableXYDataset;
import org.jfree.data.xy.XYSeries;

/** The histogram of a survey, stacked by the smallest region that holds each state. */
public final class SurveyPlot {
  private static final int BINS = 40;

  // The labels of a narrower axis would need too many digits.
  private static final double LEAST_SPAN = 1e-3;
  // Values this close differ only by rounding.
  private static final double SAME_VALUE = 1e-9;

  private final Survey survey;
  private final List<Model> smallestFirst;
  private final double from;
  private final double width;
  private final boolean constant;
  // By region, then the states in none, then bin.
  private final long[][] counts;

  private SurveyPlot(Survey survey, DoubleSummaryStatistics range) {
    this.survey = survey;
    smallestFirst = Lists.reverse(survey.models());
    double span = Math.max(LEAST_SPAN, range.getMax() - range.getMin());
    from = (range.getMin() + range.getMax() - span) / 2;
    width = span / BINS;
    constant = isConstant(range);
    counts = new long[smallestFirst.size() + 1][BINS];
  }

  private static boolean isConstant(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin() < SAME_VALUE;
  }

  /**
   * Reads a survey's file once, and keeps three numbers for each sample.
   *
   * @param byPurity whether to count by purity or by the Wigner norm; if empty, by purity unless
   *     all states have the same
   */
  public static Figure of(Path file, Optional<Boolean> byPurity, Consumer<String> notes) {
    DoubleStream.Builder purities = DoubleStream.builder();
    DoubleStream.Builder norms = DoubleStream.builder();
    IntStream.Builder groups = IntStream.builder();
    DoubleSummaryStatistics purity = new DoubleSummaryStatistics();
    DoubleSummaryStatistics norm = new DoubleSummaryStatistics();
    Survey survey;
    try (SurveyRows rows = SurveyRows.open(file)) {
      BitSet seen = new BitSet();
      long count = 0;
      for (Optional<Survey.Sample> row = rows.next(); row.isPresent(); row = rows.next(), count++) {
        Survey.Sample sample = row.get();
        if (!seen.get((int) sample.index())) {
          seen.set((int) sample.index());
          purities.andThen(purity).accept(sample.purity());
          sample.wignerNorm().ifPresent(norms.andThen(norm));
          groups.add(
              Iterables.indexOf(
                  Lists.reverse(rows.survey().models()),
                  model -> sample.verdicts().get(model) == Membership.INSIDE));
        }
      }
      if (count > seen.cardinality()) {
        notes.accept(
            file + ": " + (count - seen.cardinality()) + " repeated row(s) were counted once");
      }
      if (rows.isTorn()) {
        notes.accept(file + ": its last line is cut short, and was left out");
      }
      survey = rows.survey();
    }
    boolean hasNorms = norm.getCount() == purity.getCount();
    boolean pure = byPurity.orElse(!hasNorms || !isConstant(purity));
    if (!pure && !hasNorms) {
      throw new BadInputException("qubits have no Wigner norm");
    } else if (!pure && byPurity.isEmpty()) {
      notes.accept("all the states have one purity, so they are counted by their Wigner norm");
    }
    String label = pure ? "purity" : "Wigner norm";
    SurveyPlot plot = new SurveyPlot(survey, pure ? purity : norm);
    PrimitiveIterator.OfInt group = groups.build().iterator();
    (pure ? purities : norms).build().forEachOrdered(value -> plot.count(group.nextInt(), value));
    return plot.figure(label, purity.getCount());
  }

  private Figure figure(String label, long samples) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("region", "from", "to", "count"));
    for (int group = 0; group < counts.length; group++) {
      for (int bin = 0; bin < BINS; bin++) {
        table.add(
            List.of(name(group), from + bin * width, from + (bin + 1) * width, counts[group][bin]));
      }
    }
    return new Figure(() -> draw(label, samples), table, table(label));
  }

  private void count(int group, double value) {
    counts[group < 0 ? smallestFirst.size() : group][
        Ints.constrainToRange((int) ((value - from) / width), 0, BINS - 1)]++;
  }

  private boolean isEmpty(int group) {
    return Arrays.stream(counts[group]).sum() == 0;
  }

  /** Returns a row for each bin that holds a state, and a column for each class that does. */
  private Table table(String label) {
    int[] groups = IntStream.range(0, counts.length).filter(group -> !isEmpty(group)).toArray();
    List<List<?>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(label), Arrays.stream(groups).mapToObj(this::name)).toList());
    String range = width < 1e-3 ? "%.6f to %.6f" : "%.4f to %.4f";
    for (int k = 0; k < BINS; k++) {
      int bin = k;
      if (Arrays.stream(groups).anyMatch(group -> counts[group][bin] > 0)) {
        rows.add(
            Stream.<Object>concat(
                    Stream.of(
                        String.format(
                            Locale.ROOT, range, from + bin * width, from + (bin + 1) * width)),
                    Arrays.stream(groups).mapToObj(group -> counts[group][bin]))
                .toList());
      }
    }
    return new Table(rows);
  }

  private String name(int group) {
    if (group == smallestFirst.size()) {
      return "not " + smallestFirst.get(group - 1).title();
    }
    return smallestFirst.get(group).title()
        + (group == 0 ? "" : ", not " + smallestFirst.get(group - 1).title());
  }

  /** If the quantity is the same for all states, each region gets a bar of its own. */
  private Drawing draw(String label, long samples) {
    DefaultTableXYDataset data = new DefaultTableXYDataset();
    StackedXYBarRenderer renderer = new StackedXYBarRenderer(0.08);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setDrawBarOutline(true);
    int[] held = IntStream.range(0, counts.length).filter(group -> !isEmpty(group)).toArray();
    for (int group = 0; group < counts.length; group++) {
      XYSeries series = new XYSeries(name(group), true, false);
      for (int bin = 0; bin < (constant ? held.length : BINS); bin++) {
        if (constant) {
          series.add(bin, held[bin] == group ? (double) Arrays.stream(counts[group]).sum() : 0);
        } else {
          series.add(from + (bin + 0.5) * width, (double) counts[group][bin]);
        }
      }
      renderer.setSeriesOutlinePaint(group, Color.DARK_GRAY);
      renderer.setSeriesOutlineStroke(group, new BasicStroke(0.5f));
      data.addSeries(series);
      renderer.setSeriesVisibleInLegend(group, !isEmpty(group));
      renderer.setSeriesPaint(
          group,
          group < smallestFirst.size()
              ? Style.fill(smallestFirst.get(group))
              : Style.tint(Style.NEUTRAL, 0.05));
    }
    data.setAutoWidth(false);
    data.setIntervalWidth(constant ? 0.7 : width);
    String[] totals =
        Arrays.stream(held)
            .mapToObj(group -> String.valueOf(Arrays.stream(counts[group]).sum()))
            .toArray(String[]::new);
    XYPlot plot =
        new XYPlot(data, constant ? Style.named(totals, 1) : Style.axis(), Style.axis(), renderer);
    plot.getRangeAxis().setLowerBound(0);
    plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    String title =
        String.format(
            Locale.ROOT,
            "%,d random states (%s) of %s",
            samples,
            survey.ensemble(),
            survey.qudits());
    return new Drawing(
        Label.of(title),
        Label.of(constant ? "states in each region" : label),
        Label.of("states"),
        Style.chart(plot, true),
        570,
        400,
        false);
  }
}
