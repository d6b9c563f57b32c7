package org.cncphase.measured;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.NormalEquations;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;

/** The linear map from operators of trace 1 to the means of the quantities that were measured. */
final class Quantities {
  /** A score below this share of its operator's largest is what rounding left of 0. */
  private static final double ZERO = 1e-15;

  /** An operator whose scores are below this share of it is a multiple of the identity. */
  private static final double CONSTANT = 1e-13;

  /** How closely the quantities must rebuild an operator to span it, relatively. */
  private static final double SPANNED = 1e-9;

  final List<Quantity> list;
  final Lines lines;

  /** The means of the maximally mixed state, and the length of each quantity's scores. */
  final double[] constants;

  final double[] lengths;

  /** What being certain of each event adds to the means. */
  final List<Column> byEvent;

  private final Supplier<NormalEquations> gram;

  Quantities(List<Quantity> list) {
    this.list = list;
    lines = Lines.of(list.get(0).qudits());
    constants = new double[list.size()];
    lengths = new double[list.size()];
    List<SortedMap<Integer, Double>> entries =
        Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
            .limit(lines.eventCount())
            .toList();
    for (int k = 0; k < list.size(); k++) {
      Scores scores = scores(list.get(k));
      double[] row = IntStream.range(0, entries.size()).mapToDouble(scores::ofEvent).toArray();
      constants[k] = scores.constant();
      double length = Math.sqrt(Kernels.dot(row, row, 0));
      double size = Math.hypot(constants[k], length);
      for (int e = 0; e < row.length; e++) {
        if (Math.abs(row[e]) > ZERO * size) {
          entries.get(e).put(k, row[e]);
        }
      }
      lengths[k] = length > CONSTANT * size ? length : size;
    }
    byEvent = entries.stream().map(column -> Column.of(list.size(), column)).toList();
    double[] ones = byEvent.stream().mapToDouble(column -> 1).toArray();
    gram = Suppliers.memoize(() -> NormalEquations.of(byEvent, ones, list.size()));
  }

  private Scores scores(Quantity quantity) {
    if (quantity instanceof Quantity.Operator operator) {
      return Scores.of(operator.matrix().hermitianPart());
    }
    if (quantity instanceof Quantity.Entry entry) {
      ComplexMatrix.Entries unit = (r, c) -> r == entry.row() && c == entry.column() ? 1 : 0;
      ComplexMatrix.Entries none = (r, c) -> 0;
      return Scores.of(
          ComplexMatrix.of(
                  lines.qudits().dimension(),
                  entry.imaginary() ? none : unit,
                  entry.imaginary() ? unit : none)
              .hermitianPart());
    }
    int d = lines.d();
    boolean signs = quantity instanceof Quantity.Pauli;
    int event =
        lines.event(
            quantity instanceof Quantity.Pauli pauli
                ? new PauliValue(pauli.label(), 0)
                : ((Quantity.Outcome) quantity).event());
    double[] row = new double[lines.eventCount()];
    Arrays.fill(row, event / d * d, event / d * d + d, signs ? -1 : -1.0 / d);
    row[event] += signs ? 2 : 1;
    return new Scores(lines, signs ? 0 : 1.0 / d, row);
  }

  /** Returns the means of an operator of trace 1, given its outcome probabilities. */
  double[] means(double[] probabilities) {
    double[] means = constants.clone();
    for (int e = 0; e < probabilities.length; e++) {
      if (probabilities[e] != 0) {
        byEvent.get(e).addTo(means, probabilities[e]);
      }
    }
    return means;
  }

  /** Returns the means of the point that is certain of some events, and uniform elsewhere. */
  double[] meansOfPoint(int... events) {
    double[] means = constants.clone();
    Arrays.stream(events).forEach(e -> byEvent.get(e).addTo(means, 1));
    return means;
  }

  /** Returns the sum of the sizes of a combination's terms, by which rounding errors grow. */
  double size(double[] y) {
    return IntStream.range(0, y.length)
        .mapToDouble(k -> Math.abs(y[k]) * (lengths[k] + Math.abs(constants[k])))
        .sum();
  }

  /** Returns the function of points that is a constant plus a combination of the quantities. */
  Scores scores(double constant, double[] y) {
    return new Scores(
        lines,
        constant + Kernels.dot(constants, y, 0),
        byEvent.stream().mapToDouble(column -> column.dot(y)).toArray());
  }

  /**
   * Returns the operator of trace 1 that has these means and is nearest to the maximally mixed
   * state. Of quantities that depend on others it takes no notice.
   */
  PauliCoefficients invert(double[] means) {
    double[] y = new double[means.length];
    Arrays.setAll(y, k -> means[k] - constants[k]);
    gram.get().solveInPlace(y);
    return PauliCoefficients.ofProbabilities(
        lines.qudits(), 1, byEvent.stream().mapToDouble(column -> column.dot(y)).toArray());
  }

  /** Returns the combination that is some function but for a constant, if there is one. */
  Optional<double[]> express(Scores function) {
    double[] y = new double[list.size()];
    IntStream.range(0, byEvent.size()).forEach(e -> byEvent.get(e).addTo(y, function.ofEvent(e)));
    gram.get().solveInPlace(y);
    Scores rebuilt = scores(function.constant() - Kernels.dot(constants, y, 0), y);
    return Optional.of(y)
        .filter(
            any -> rebuilt.distance(function) <= SPANNED * function.distance(function.times(0)));
  }

  /** Returns whether the means fix the state, which they do if they span a random operator. */
  boolean areComplete() {
    int size = lines.qudits().dimension();
    SplittableRandom random = new SplittableRandom(size);
    ComplexMatrix.Entries entries = (r, c) -> random.nextDouble(-1, 1);
    return list.size() >= size * size - 1
        && express(Scores.of(ComplexMatrix.of(size, entries, entries).hermitianPart())).isPresent();
  }
}
