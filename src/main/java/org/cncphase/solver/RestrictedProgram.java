package org.cncphase.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.lp.Column;
import org.cncphase.lp.InteriorPoint;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.search.Scores;

/** A program restricted to the columns found so far, and its interior-point solution. */
final class RestrictedProgram {
  // The capacity grows without limit, so that dropping columns cannot make the rounds circle.
  private static final double GROWTH = 1.02;

  private final Program program;
  private final InteriorPoint solver;
  private final int seedCount;
  private final Set<Column> present = new HashSet<>();
  // The sign of each term's weight is that of its column; the solver holds the weights.
  private List<PackedTerm> terms = new ArrayList<>();
  private List<Column> columns = new ArrayList<>();
  private double capacity;

  RestrictedProgram(Program program, Settings settings) {
    this.program = program;
    solver = new InteriorPoint(program.target(), settings.threads(), settings.stop());
    capacity = 4.0 * program.target().length + 200;
    seedCount = add(program.seeds());
  }

  /** Adds the columns that are new, making room among the slackest; returns how many. */
  int add(List<PackedTerm> candidates) {
    List<PackedTerm> newTerms = new ArrayList<>();
    List<Column> newColumns = new ArrayList<>();
    for (PackedTerm candidate : candidates) {
      Column column = program.column(candidate);
      if (present.add(column)) {
        newTerms.add(new PackedTerm(candidate.point(), candidate.sign()));
        newColumns.add(column);
      }
    }
    if (newTerms.isEmpty()) {
      return 0;
    }
    int[] kept = keep((int) capacity - newTerms.size());
    capacity *= GROWTH;
    solver.update(kept, newColumns);
    terms = Stream.concat(Arrays.stream(kept).mapToObj(terms::get), newTerms.stream()).toList();
    columns =
        Stream.concat(Arrays.stream(kept).mapToObj(columns::get), newColumns.stream()).toList();
    return newTerms.size();
  }

  /** Takes over distinct terms and a dual that are optimal to about a relative gap. */
  void startFrom(List<PackedTerm> start, Scores dual, double gap) {
    Map<PackedPoint, Double> weights = new HashMap<>();
    start.forEach(term -> weights.put(term.point(), Math.abs(term.weight())));
    add(start);
    solver.startFrom(
        terms.stream().mapToDouble(term -> weights.getOrDefault(term.point(), 0.0)).toArray(),
        program.dual(dual),
        gap);
  }

  private int[] keep(int room) {
    double[] slacks = IntStream.range(seedCount, terms.size()).mapToDouble(solver::slack).toArray();
    Arrays.sort(slacks);
    int most = Math.max(room, 2 * program.target().length);
    double limit = most < slacks.length ? slacks[most] : Double.POSITIVE_INFINITY;
    IntStream.Builder kept = IntStream.builder();
    for (int j = 0; j < terms.size(); j++) {
      if (j < seedCount || solver.slack(j) <= limit || solver.slack(j) < solver.weight(j)) {
        kept.add(j);
      } else {
        present.remove(columns.get(j));
      }
    }
    return kept.build().toArray();
  }

  void solve(double gap) {
    solver.solve(gap);
  }

  void advance(int steps) {
    solver.advance(steps);
  }

  List<PackedTerm> columns() {
    return terms.subList(seedCount, terms.size());
  }

  Scores dual() {
    return program.scores(solver.dual());
  }

  /** Returns an exact decomposition: the iterate, with its residual made good on the seeds. */
  List<PackedTerm> decomposition() {
    double[] x = IntStream.range(0, terms.size()).mapToDouble(solver::weight).toArray();
    List<PackedTerm> all = program.repair(Column.residual(columns, x, program.target()));
    for (int j = 0; j < x.length; j++) {
      all.add(terms.get(j).times(x[j]));
    }
    return all;
  }

  /** Returns the terms that the iterate puts in the optimal face. */
  List<PackedTerm> support() {
    double count = program.target().length;
    return IntStream.range(0, terms.size())
        .filter(j -> solver.weight(j) * count > solver.slack(j))
        .mapToObj(j -> terms.get(j).times(solver.weight(j)))
        .toList();
  }
}
