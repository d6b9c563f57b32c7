package org.cncphase.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.analysis.Inequality;
import org.cncphase.measured.MeasuredInequality;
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
    Map<Integer, Double> terms = new LinkedHashMap<>();
    IntStream.range(0, lines.eventCount())
        .filter(
            e -> coefficient(e) != 0 && permutations.least(e) == e && (lines.d() > 2 || e % 2 == 0))
        .forEach(e -> terms.put(e, coefficient(e)));
    return lines(
        inequality.constant(),
        terms,
        (style, e) -> style.quantity(lines.statement(e), isPermuted()),
        notation,
        width);
  }

  static List<String> lines(MeasuredInequality witness, Notation notation, int width) {
    return lines(witness.constant(), witness.terms(), Notation::quantity, notation, width);
  }

  private static <T> List<String> lines(
      double constant,
      Map<T, Double> terms,
      BiFunction<Notation, T, String> name,
      Notation notation,
      int width) {
    Map<Double, List<Map.Entry<T, Double>>> groups =
        terms.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    term -> -Math.abs(term.getValue()), TreeMap::new, Collectors.toList()));
    List<String> text = Lists.newArrayList(Notation.number(constant));
    for (List<Map.Entry<T, Double>> alike : groups.values()) {
      double factor = alike.get(0).getValue();
      boolean several = alike.size() > 1;
      StringBuilder line =
          new StringBuilder(factor < 0 ? "- " : "+ ")
              .append(Math.abs(factor) == 1 ? "" : Notation.number(Math.abs(factor)) + " ")
              .append(several ? "(" : "");
      int used = line.length();
      for (Map.Entry<T, Double> term : alike) {
        int length = name.apply(Notation.TEXT, term.getKey()).length() + 3;
        if (used + length > width) {
          text.add(line.toString());
          line = new StringBuilder("   ");
          used = 3;
        }
        line.append(term.equals(alike.get(0)) ? "" : term.getValue() * factor < 0 ? " - " : " + ")
            .append(name.apply(notation, term.getKey()));
        used += length;
      }
      text.add(line + (several ? ")" : ""));
    }
    return text;
  }
}
