package org.cncphase.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.analysis.Inequality;
import org.cncphase.phasespace.Placement;
import org.cncphase.symmetry.Orbits;

/** The terms of an inequality, with those that are alike put together. */
final class InequalityText {
  private final Inequality inequality;
  private final Lines lines;
  private final List<int[]> swaps = new ArrayList<>();
  private final Orbits permutations;

  InequalityText(Inequality inequality) {
    this.inequality = inequality;
    lines = inequality.lines();
    int n = lines.qudits().n();
    for (int k = 1; k < n; k++) {
      swaps.add(Orbits.permutation(lines, swap(k)));
    }
    // For odd d an exchange can take an event to itself under another name, so all are written out.
    boolean symmetric =
        lines.d() == 2
            && swaps.stream()
                .allMatch(
                    swap ->
                        IntStream.range(0, swap.length)
                            .allMatch(e -> coefficient(swap[e]) == coefficient(e)));
    permutations = new Orbits(lines, symmetric ? swaps : List.of());
  }

  /** Returns the Clifford that exchanges qudit k with qudit 0. */
  private Clifford swap(int k) {
    return new Placement(
            lines.qudits(),
            IntStream.range(0, lines.qudits().n()).map(q -> q == 0 ? k : q == k ? 0 : q).toArray())
        .asPermutation();
  }

  private double coefficient(int event) {
    return inequality.coefficient(event);
  }

  /** Returns whether each term stands for the sum over its different permutations. */
  boolean isPermuted() {
    return !permutations.isTrivial();
  }

  /**
   * Returns the sum as lines of at most so many characters of plain text, largest coefficient
   * first.
   */
  List<String> lines(Notation notation, int width) {
    Map<Double, List<Integer>> groups =
        IntStream.range(0, lines.eventCount())
            .filter(
                e ->
                    coefficient(e) != 0
                        && permutations.least(e) == e
                        && (lines.d() > 2 || e % 2 == 0))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    e -> Math.abs(coefficient(e)),
                    () -> new TreeMap<>(Comparator.<Double>reverseOrder()),
                    Collectors.toList()));
    List<String> text = new ArrayList<>(List.of(Notation.number(inequality.constant())));
    groups.forEach(
        (modulus, events) -> {
          double sign = Math.signum(coefficient(events.get(0)));
          boolean several = events.size() > 1;
          StringBuilder line =
              new StringBuilder(
                  (sign < 0 ? "- " : "+ ")
                      + (modulus == 1 ? "" : Notation.number(modulus) + " ")
                      + (several ? "(" : ""));
          int used = line.length();
          for (int e : events) {
            int length = Notation.TEXT.quantity(lines.statement(e), false).length() + 3;
            if (used + length > width) {
              text.add(line.toString());
              line = new StringBuilder("   ");
              used = 3;
            }
            line.append(e == events.get(0) ? "" : coefficient(e) * sign < 0 ? " - " : " + ")
                .append(notation.quantity(lines.statement(e), isPermuted()));
            used += length;
          }
          text.add(line + (several ? ")" : ""));
        });
    return text;
  }
}
