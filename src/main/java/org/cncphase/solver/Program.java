package org.cncphase.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.Lines;
import org.cncphase.lp.Column;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Scores;
import org.cncphase.symmetry.Orbits;

/**
 * A state's linear program, on the orbits of a group that fixes the state.
 *
 * <p>Without symmetry, each line has the rows p(s) - p(d-1) for s &lt; d - 1. With it, each orbit
 * of lines has a row for every orbit of its events but the last: the summed probability of that
 * orbit, per event on one line, less the same for the last. A column then stands for the group
 * average of its point. A point is uniform on the lines outside its set, so columns are sparse.
 *
 * <p>The robustness program has a final row for the trace, and each point with both signs. The
 * gauge program has neither.
 */
final class Program {
  private final Orbits orbits;
  private final Lines lines;
  private final double[] probabilities;
  private final boolean signed;
  // An event adds to one row, or takes from the rows first to before end if it is a last event.
  private final int[] first;
  private final int[] end;
  private final boolean[] last;
  private final int[] perLine;
  // By row: its event, and the last event of its line.
  private final int[] rowEvent;
  private final int[] rowLast;
  private final double[] target;

  private Program(Orbits orbits, double[] probabilities, boolean signed) {
    this.orbits = orbits;
    this.probabilities = probabilities;
    this.signed = signed;
    lines = orbits.lines();
    int events = lines.eventCount();
    first = new int[events];
    end = new int[events];
    last = new boolean[events];
    perLine = new int[events];
    int[] own = new int[events];
    int[] closing = new int[events];
    int rows = 0;
    for (int line = 0; line < lines.count(); line++) {
      if (orbits.leastLine(line) == line) {
        rows = addRows(line * lines.d(), rows, own, closing);
      }
    }
    rowEvent = Arrays.copyOf(own, rows);
    rowLast = Arrays.copyOf(closing, rows);
    target = new double[signed ? rows + 1 : rows];
    for (int e = 0; e < events; e++) {
      int least = orbits.least(e);
      for (int row = first[least]; row < end[least]; row++) {
        target[row] += entry(least) * probabilities[e];
      }
    }
    if (signed) {
      target[rows] = 1;
    }
  }

  static Program robustness(Orbits orbits, double[] probabilities) {
    return new Program(orbits, probabilities, true);
  }

  static Program gauge(Orbits orbits, double[] probabilities) {
    return new Program(orbits, probabilities, false);
  }

  /** Returns the same program on the orbits of a subgroup. */
  Program on(Orbits finer) {
    return new Program(finer, probabilities, signed);
  }

  private int addRows(int start, int firstRow, int[] own, int[] closing) {
    int lastEvent = orbits.least(start + lines.d() - 1);
    int row = firstRow;
    for (int e = start; e < start + lines.d(); e++) {
      perLine[orbits.least(e)]++;
      if (orbits.least(e) == e && e != lastEvent) {
        own[row] = e;
        closing[row] = lastEvent;
        first[e] = row;
        end[e] = ++row;
      }
    }
    last[lastEvent] = true;
    first[lastEvent] = firstRow;
    end[lastEvent] = row;
    return row;
  }

  private double entry(int leastEvent) {
    return (last[leastEvent] ? -1.0 : 1.0) / perLine[leastEvent];
  }

  Orbits orbits() {
    return orbits;
  }

  /**
   * Returns whether the first-order method saves time, as it does for a few qudits with little
   * symmetry.
   */
  boolean isLarge() {
    return target.length >= 500 && lines.qudits().n() > 1;
  }

  boolean isSigned() {
    return signed;
  }

  /** Returns the right-hand side, which must not be changed. */
  double[] target() {
    return target;
  }

  /** Returns the column of a term's point, with the sign of its weight. */
  Column column(PackedTerm term) {
    int rows = rowEvent.length;
    int[] events = term.point().events(lines);
    for (int i = 0; i < events.length; i++) {
      events[i] = orbits.least(events[i]);
    }
    Arrays.sort(events);
    int[] indices = new int[Math.min(rows, events.length * (lines.d() - 1)) + 1];
    double[] values = new double[indices.length];
    int count = 0;
    // The sorted events come in runs, one for each orbit of lines.
    int[] tally = new int[lines.d()];
    for (int i = 0; i < events.length; ) {
      int start = events[i] - events[i] % lines.d();
      Arrays.fill(tally, 0);
      for (; i < events.length && events[i] < start + lines.d(); i++) {
        tally[events[i] - start]++;
      }
      int closing = orbits.least(start + lines.d() - 1);
      double shared = (double) tally[closing - start] / perLine[closing];
      for (int row = first[closing]; row < end[closing]; row++) {
        double value = (double) tally[rowEvent[row] - start] / perLine[rowEvent[row]] - shared;
        if (value != 0) {
          indices[count] = row;
          values[count++] = term.sign() * value;
        }
      }
    }
    if (signed) {
      indices[count] = rows;
      values[count++] = term.sign();
    }
    return new Column(target.length, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  /** Returns the function that gives each point the product of its column with y. */
  Scores scores(double[] y) {
    double[] byEvent = new double[lines.eventCount()];
    for (int e = 0; e < byEvent.length; e++) {
      int least = orbits.least(e);
      for (int row = first[least]; row < end[least]; row++) {
        byEvent[e] += entry(least) * y[row];
      }
    }
    return new Scores(lines, signed ? y[rowEvent.length] : 0, byEvent);
  }

  /** The inverse of {@link #scores}. */
  double[] dual(Scores scores) {
    double[] y = new double[target.length];
    Arrays.setAll(
        y,
        row ->
            row < rowEvent.length
                ? scores.ofEvent(rowEvent[row]) * perLine[rowEvent[row]]
                : scores.constant());
    return y;
  }

  /** Returns points on single lines that can match any right-hand side, with their signs. */
  List<PackedTerm> seeds() {
    List<PackedTerm> seeds = new ArrayList<>();
    for (int e = 0; e < lines.eventCount(); e++) {
      if (orbits.least(e) == e && first[e] < end[e]) {
        seeds.add(onLine(e, 1));
      }
    }
    if (signed) {
      seeds.add(new PackedTerm(PackedPoint.MIXED, 1));
      seeds.addAll(seeds.stream().map(seed -> seed.times(-1)).toList());
    }
    return seeds;
  }

  /** Returns terms on the seeds that add up to a residual. For the gauge they are nonnegative. */
  List<PackedTerm> repair(double[] residual) {
    List<PackedTerm> terms = new ArrayList<>();
    for (int row = 0; row < rowEvent.length; row = end[rowLast[row]]) {
      int closing = rowLast[row];
      double shift = 0;
      for (int r = row; r < end[closing] && !signed; r++) {
        shift = Math.max(shift, -residual[r]);
      }
      terms.add(onLine(closing, shift * perLine[closing]));
      for (int r = row; r < end[closing]; r++) {
        terms.add(onLine(rowEvent[r], (residual[r] + shift) * perLine[rowEvent[r]]));
      }
    }
    if (signed) {
      double trace = terms.stream().mapToDouble(PackedTerm::weight).sum();
      terms.add(new PackedTerm(PackedPoint.MIXED, residual[rowEvent.length] - trace));
    }
    terms.removeIf(term -> term.weight() == 0);
    return terms;
  }

  private static PackedTerm onLine(int event, double weight) {
    return new PackedTerm(PackedPoint.cone(new int[] {event}, new int[0]), weight);
  }
}
