package org.cncphase.state;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.cncphase.base.Internal;

/**
 * How far rounding may have moved each real number of a state's source.
 *
 * @param error the largest error of a real or an imaginary part; 0 if the numbers are exact
 * @param certain whether the numbers are known to be rounded, or may as well be exact
 */
@Internal
public record Rounding(double error, boolean certain) {
  /** No rounding. */
  public static final Rounding NONE = new Rounding(0, true);

  /** An error below this is that of double precision. */
  static final double UNNOTICED = 1e-12;

  private static final double FOUR_DECIMALS = 1e-4;
  private static final double ONE_DECIMAL = 0.04;

  /**
   * What a source says of its own precision, each as the largest error of a number.
   *
   * @param written by the digits that are printed, or the type that holds the numbers
   * @param apparent by the decimals that the values have, however they are written
   * @param single if the values were once held in single precision
   * @param stated whether the user has given {@code written}, so that nothing is to be inferred
   */
  public record Clues(double written, double apparent, double single, boolean stated) {
    /** Returns the clues of numbers whose error is known. */
    public static Clues stated(double error) {
      return new Clues(error, 0, 0, true);
    }

    /**
     * Judges numbers that are a state as they stand. With four decimals or more they are taken to
     * be rounded, and with one to be exact. With two or three, or if only their values are short,
     * they may be either.
     */
    Rounding ofFlawless() {
      double error = written > UNNOTICED || stated ? written : apparent;
      return error > ONE_DECIMAL && !stated
          ? NONE
          : new Rounding(error, stated || (written > UNNOTICED && written < FOUR_DECIMALS));
    }

    /** Judges numbers that miss being a state: a miss that an error explains shows rounding. */
    Optional<Rounding> ofFlawed(DoublePredicate explains) {
      return DoubleStream.of(Math.max(written, ofFlawless().error), apparent, single)
          .filter(explains)
          .mapToObj(error -> new Rounding(error, error < ONE_DECIMAL || stated))
          .findFirst();
    }
  }

  /**
   * Returns the state with the radius that this rounding gives it, at so much for each unit of
   * error.
   */
  DensityMatrix about(DensityMatrix state, double perError) {
    // No two states are further apart than the square root of 2.
    double radius = Math.min(Math.sqrt(2), error * perError);
    return radius <= UNNOTICED
        ? state
        : certain ? state.withUncertainty(radius) : state.withPossibleUncertainty(radius);
  }
}
