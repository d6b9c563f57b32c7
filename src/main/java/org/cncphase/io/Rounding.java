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
import org.cncphase.io.array.NumberArray;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.state.DensityMatrix;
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
  DensityMatrix state(NumberArray array, Function<NumberArray, Intervals> read) {
    Intervals written = read.apply(stated ? array : unpadded(array));
    boolean flawless =
        new Intervals(written.form, written.values, new double[written.slack.length], false)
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
    if (defect.isPresent() && !project) {
      throw BadInputException.of(
          "not a state: %s; withProjection takes the nearest state", defect.get());
    }
    DensityMatrix centre =
        flawless || numbers.isKet() ? asTheyStand(numbers, flawless) : nearest(numbers, defect);
    double radius = numbers.radius();
    if (radius <= UNNOTICED) {
      double doubt = stated ? 0 : wider.get(0).radius();
      return centre.with(
          new Origin(0, doubt > UNNOTICED ? doubt : 0, centre.assumptions(), Optional.empty()));
    }
    Origin origin =
        new Origin(
            radius,
            0,
            centre.assumptions(),
            defect.isPresent() ? Optional.empty() : Optional.of(numbers));
    return stabilizerState(centre, numbers).orElseGet(() -> centre.with(origin));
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

  private DensityMatrix asTheyStand(Intervals numbers, boolean flawless) {
    DensityMatrix state =
        numbers.isKet() ? Intervals.ket(numbers.values) : DensityMatrix.of(numbers.operator());
    if (!flawless) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "the ket had norm %.12g and was normalised",
              Intervals.norm(numbers.values)));
    }
    return state;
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
    return PointRecognizer.stabilizerState(centre.coefficients(), 1.001 * numbers.radius())
        .map(point -> point.coefficients().toMatrix())
        .filter(matrix -> numbers.agreesWith(matrix, UNNOTICED))
        .map(
            matrix -> {
              double moved = distance(matrix, centre.matrix());
              return DensityMatrix.of(matrix)
                  .with(
                      new Origin(
                          numbers.radius() + moved,
                          0,
                          moved > Analyser.DEFAULT_TOLERANCE
                              ? List.of(Origin.STABILIZER)
                              : List.of(),
                          Optional.empty()));
            });
  }

  private static double distance(ComplexMatrix a, ComplexMatrix b) {
    ComplexMatrix change = a.plus(b.times(-1));
    return Math.sqrt(change.traceOfProduct(change.adjoint()));
  }
}
