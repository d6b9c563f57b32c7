package org.cncphase.io;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Analyser;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.NumberArray;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.Ket;
import org.cncphase.state.Origin;
import org.cncphase.state.Projection;

/**
 * Takes numbers for a state: repairs what their rounding explains, and refuses the rest. The state
 * that was meant lies within the result's {@link DensityMatrix#uncertainty}.
 *
 * @param stated whether the user has given the numbers' precision, so that none is to be inferred
 * @param project whether larger defects are repaired too
 */
record Rounding(boolean stated, boolean project, Consumer<String> notes) {
  /** A distance below this is that of double precision. */
  private static final double UNNOTICED = 1e-12;

  /** Defects up to this come from arithmetic in double precision. */
  private static final double ARITHMETIC = 1e-9;

  private static final int MOST_DECIMALS = 12;

  /** Takes the numbers, and the map to their intervals in one form. */
  Factor state(NumberArray array, Function<NumberArray, Intervals> read) {
    Intervals written = read.apply(stated ? array : unpadded(array));
    boolean flawless =
        new Intervals(written.form, written.values, new double[written.slack.length])
            .defect(UNNOTICED)
            .isEmpty();
    List<Intervals> wider =
        stated
            ? List.of()
            : Lists.transform(wider(array, written.form), way -> read.apply(way.get()));
    Intervals numbers =
        flawless
            ? written
            : Streams.concat(Stream.of(written), wider.stream())
                .filter(n -> n.defect(UNNOTICED).isEmpty())
                .findFirst()
                .orElse(written);
    Optional<String> defect =
        flawless || numbers.isKet() ? Optional.empty() : numbers.defect(ARITHMETIC);
    if (defect.isPresent() && written.form == StateForm.MATRIX && isGate(written.operator())) {
      throw new BadInputException("not a state, but a unitary; choi(FILE) is the state of a gate");
    }
    if (defect.isPresent() && !project) {
      throw BadInputException.of(
          "not a state: %s; %s takes the nearest state", defect.get(), Remedy.PROJECT);
    }
    if (numbers.isKet() && Intervals.norm(numbers.values) == 0) {
      throw new BadInputException("not a state: the ket has norm 0");
    }
    double radius = numbers.radius();
    double doubt = radius > UNNOTICED || stated ? 0 : wider.get(0).radius();
    Origin origin =
        radius <= UNNOTICED
            ? new Origin(0, doubt > UNNOTICED ? doubt : 0, List.of(), Optional.empty())
            : new Origin(
                radius, 0, List.of(), defect.isPresent() ? Optional.empty() : Optional.of(numbers));
    if (numbers.isKet() && !flawless) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "the ket had norm %.12g and was normalised",
              Intervals.norm(numbers.values)));
    }
    if (numbers.isKet() && array.re.length > DensityMatrix.MAX_DIMENSION) {
      return Factor.of(Ket.of(array.re, array.im).with(origin));
    }
    DensityMatrix centre =
        numbers.isKet()
            ? Intervals.ket(numbers.values)
            : flawless ? DensityMatrix.of(numbers.operator()) : nearest(numbers, defect);
    return Factor.of(
        Optional.of(centre)
            .filter(rounded -> radius > UNNOTICED)
            .flatMap(rounded -> stabilizerState(rounded, numbers))
            .orElseGet(() -> centre.with(origin.assuming(centre.assumptions()))));
  }

  /** Returns whether a matrix is unitary to a few digits. The identity may stand for a state. */
  private static boolean isGate(ComplexMatrix matrix) {
    ComplexMatrix one = ComplexMatrix.identity(matrix.size());
    return matrix.size() <= 256
        && matrix.distance(one) > 0.01
        && matrix.multiply(matrix.adjoint()).distance(one) < 0.01;
  }

  /**
   * NumPy pads numbers that it prints with an exponent, which it does from four decimals on. If no
   * value has more decimals than one that is written in full, the zeros beyond them say nothing.
   */
  private static NumberArray unpadded(NumberArray array) {
    int decimals = decimals(array);
    double unit = halfUnit(decimals);
    return decimals < 4 || Doubles.max(array.slack) < 0.99 * unit
        ? array
        : array.withSlack(k -> array.slack[k] > 0 ? Math.max(array.slack[k], unit) : 0);
  }

  private static int decimals(NumberArray array) {
    return IntStream.range(0, array.slack.length)
        .reduce(0, (most, k) -> decimals(array.part(k), most));
  }

  /**
   * Lists what else may have rounded numbers that miss being a state by more than their digits
   * explain: all to the decimals that the values have, each to its own, or single precision.
   */
  private static List<Supplier<NumberArray>> wider(NumberArray array, StateForm form) {
    // A rounded matrix may have its zeros written as integers.
    boolean all = form == StateForm.MATRIX && Doubles.max(array.slack) > 0;
    Function<IntToDoubleFunction, NumberArray> to =
        slack ->
            array.withSlack(
                k ->
                    all || array.slack[k] > 0
                        ? Math.max(array.slack[k], slack.applyAsDouble(k))
                        : 0);
    int decimals = decimals(array);
    double single = array.singlePrecision();
    return List.of(
        () -> to.apply(k -> halfUnit(decimals)),
        () -> to.apply(k -> halfUnit(decimals(array.part(k), 0))),
        () -> to.apply(k -> single));
  }

  /** Returns how far rounding to the decimals that the values have may have moved a whole array. */
  static double widestSlack(NumberArray array) {
    return Intervals.norm(wider(array, StateForm.KET).get(0).get().slack);
  }

  /** Returns the fewest decimals, from some on, that write a value, which may have been a float. */
  private static int decimals(double value, int from) {
    for (int decimals = from; decimals <= MOST_DECIMALS; decimals++) {
      double rounded = Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
      if (value == rounded || value == (float) rounded) {
        return decimals;
      }
    }
    return MOST_DECIMALS + 1;
  }

  private static double halfUnit(int decimals) {
    return decimals < 2 || decimals > MOST_DECIMALS ? 0 : 0.5 * Math.pow(10, -decimals);
  }

  /** Going to the nearest state never leads away from the state that was meant. */
  private DensityMatrix nearest(Intervals numbers, Optional<String> defect) {
    ComplexMatrix matrix = numbers.operator();
    DensityMatrix state = Projection.nearestState(matrix);
    String distance =
        String.format(
            Locale.ROOT,
            "the nearest state, at Frobenius distance %.3g",
            distance(state.matrix(), matrix));
    notes.accept(
        defect.map(cause -> cause + "; projected to ").orElse("rounding was repaired by taking ")
            + distance);
    return defect.isEmpty()
        ? state
        : state.with(
            Origin.EXACT.assuming(List.of("the numbers are no state, and stand for " + distance)));
  }

  /** Numbers that agree with a pure stabilizer state are taken for it. */
  private static Optional<DensityMatrix> stabilizerState(DensityMatrix centre, Intervals numbers) {
    Optional<ComplexMatrix> found =
        PointRecognizer.stabilizerState(centre.coefficients(), 1.001 * numbers.radius())
            .map(point -> point.coefficients().toMatrix())
            .filter(matrix -> numbers.agreesWith(matrix, UNNOTICED));
    double moved = found.map(matrix -> distance(matrix, centre.matrix())).orElse(0.0);
    List<String> assumed =
        moved > Analyser.DEFAULT_TOLERANCE ? List.of(Origin.STABILIZER) : List.of();
    Origin origin = new Origin(numbers.radius() + moved, 0, assumed, Optional.empty());
    return found.map(matrix -> DensityMatrix.of(matrix).with(origin));
  }

  private static double distance(ComplexMatrix a, ComplexMatrix b) {
    ComplexMatrix change = a.plus(b.times(-1));
    return Math.sqrt(change.traceOfProduct(change.adjoint()));
  }
}
