package org.cncphase.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.Sign;

/**
 * Numbers in the order of a form, as their file declares them by its labels or its heading.
 *
 * @param numbers the numbers
 * @param form what they are, if the file says
 * @param assumptions what was taken for granted
 */
record Declared(NumberArray numbers, Optional<StateForm> form, List<String> assumptions) {
  /** Takes the d that the user has stated, if any. */
  static Declared of(NumberArray written, OptionalInt d) {
    Caption caption = written.caption;
    if (!caption.labels().isEmpty()) {
      return Labels.arrange(written, d);
    }
    if (caption.says(Sign.SUPEROPERATOR)) {
      throw new BadInputException("a QuTiP superoperator is not a state");
    }
    NumberArray array =
        caption.says(Sign.BRA)
            ? written.conjugate()
            : caption.says(Sign.TRANSPOSED) ? written.transposed() : written;
    double single = caption.says(Sign.SINGLE_PRECISION) ? array.singlePrecision() : 0;
    NumberArray numbers =
        single == 0
            ? array
            : array.withSlack(k -> array.slack[k] > 0 ? Math.max(array.slack[k], single) : 0);
    int side = (int) Math.round(Math.sqrt(numbers.re.length));
    return caption.says(Sign.STACKED) && side * side == numbers.re.length
        ? of(numbers.reshape(List.of(side, side)).transposed(), StateForm.MATRIX, List.of())
        : new Declared(numbers, Optional.empty(), List.of());
  }

  static Declared of(NumberArray numbers, StateForm form, List<String> assumptions) {
    return new Declared(numbers, Optional.of(form), assumptions);
  }

  /** Returns whether the numbers are a square matrix as they stand. */
  boolean isMatrix() {
    return numbers.isSquare() && form.orElse(StateForm.MATRIX) == StateForm.MATRIX;
  }

  /** Refuses numbers whose caption rules out the usual readings. */
  void checkUsual() {
    Caption caption = numbers.caption;
    if (caption.says(Sign.OTHER_COLUMNS)) {
      throw BadInputException.of(
          "the header %s says that these are not amplitudes as a+bi; convert them, or use %s if they are",
          caption.quote(Sign.OTHER_COLUMNS), Remedy.FORM);
    } else if (!caption.labels().isEmpty()) {
      return;
    } else if (caption.says(Sign.PAULI_COLUMNS)
        || (caption.says(Sign.TWO_AXES) && numbers.re.length == 2)) {
      throw BadInputException.of(
          "the header %s may name expectations; keep only the columns of Pauli strings, or use %s",
          caption.quote(Sign.PAULI_COLUMNS, Sign.TWO_AXES), Remedy.FORM);
    } else if (caption.says(Sign.SHUFFLED)) {
      throw BadInputException.of(
          "the header %s does not list the basis states in order; label them with digits",
          caption.quote(Sign.SHUFFLED));
    } else if (caption.says(Sign.TWO_SITES)) {
      throw BadInputException.of(
          "neither index is the other's prime, so this is no matrix; use %s if it is a ket",
          StateForm.KET.option());
    } else if (numbers.shape.size() == 1
        && !caption.says(Sign.STACKED)
        && caption.size().isMatrix()) {
      throw BadInputException.of(
          "ambiguous: a flattened matrix may run by rows or by columns; use %s if by rows, or save it as a list of rows",
          StateForm.MATRIX.option());
    }
  }
}
