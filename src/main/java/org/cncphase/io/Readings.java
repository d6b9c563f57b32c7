package org.cncphase.io;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.NumberArray;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.Rounding;
import org.cncphase.state.StateRepair;

/** The states that one array of numbers can be read as. */
final class Readings {
  private final NumberArray array;
  private final Rounding.Clues clues;
  private final boolean project;
  private final Consumer<String> notes;

  /**
   * A state, and how its numbers were read.
   *
   * @param state the state
   * @param form the reading
   */
  record Reading(DensityMatrix state, StateForm form) {}

  /** Takes the largest error of a number, if the user has stated it. */
  Readings(NumberArray array, OptionalDouble precision, boolean project, Consumer<String> notes) {
    if (!Double.isFinite(array.normSquared())) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    this.array = array;
    this.project = project;
    this.notes = notes;
    clues =
        precision.isPresent()
            ? Rounding.Clues.stated(precision.getAsDouble())
            : new Rounding.Clues(
                array.precision, array.apparentPrecision(), array.singlePrecision(), false);
  }

  Reading as(StateForm form) {
    return new Reading(as(form, new StateRepair(clues, project, notes)), form);
  }

  private DensityMatrix as(StateForm form, StateRepair repair) {
    int count = array.re.length;
    int side = (int) Math.round(Math.sqrt(count));
    return switch (form) {
      case KET -> repair.ket(array.re, array.im);
      case MATRIX -> {
        expect(side * side == count, "a matrix needs a square number of entries");
        yield repair.matrix(array.reshape(List.of(side, side)).matrix());
      }
      case PAULI -> {
        expect(
            side * side == count && Integer.bitCount(side) == 1 && side > 1,
            "Pauli expectations of n qubits are 4^n numbers, the identity's first");
        yield repair.expectations(coefficients(array.re));
      }
      case BLOCH -> {
        expect(count == 3, "a Bloch vector has 3 numbers");
        yield repair.expectations(coefficients(Doubles.concat(new double[] {1}, array.re)));
      }
    };
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw BadInputException.of("%s, but there are %d", what, array.re.length);
    }
  }

  private PauliCoefficients coefficients(double[] expectations) {
    if (Arrays.stream(array.im).anyMatch(part -> Math.abs(part) > 1e-6)) {
      throw new BadInputException("expectations must be real");
    }
    Qudits qubits = new Qudits(2, Integer.numberOfTrailingZeros(expectations.length) / 2);
    DensityMatrix.checkSize(qubits);
    double[] byLabel = new double[expectations.length];
    for (int i = 0; i < byLabel.length; i++) {
      // I, X, Y and Z are (z, x) = (0, 0), (0, 1), (1, 1) and (1, 0).
      int label = 0;
      for (int k = 0; k < qubits.n(); k++) {
        int z = (i >> (2 * k + 1)) & 1;
        label |= (z << (qubits.n() + k)) | ((z ^ ((i >> (2 * k)) & 1)) << k);
      }
      byLabel[label] = expectations[i];
    }
    return PauliCoefficients.copyOf(qubits, byLabel, new double[byLabel.length]);
  }

  /** Reads bare numbers by their shape. A note, or the refusal, names any other reading. */
  Reading byShape() {
    List<Integer> shape = array.shape;
    if (shape.size() == 2
        && shape.get(0) > 2
        && shape.get(1) == 2
        && array.isReal()
        && array.isNormalised()) {
      notes.accept("the two columns were read as the real and imaginary parts of a ket");
      return new Reading(
          new StateRepair(clues, project, notes)
              .ket(array.pairsAsComplex().re, array.pairsAsComplex().im),
          StateForm.KET);
    }
    StateForm form = array.isKet() ? StateForm.KET : StateForm.MATRIX;
    try {
      if (form == StateForm.MATRIX && (shape.size() != 2 || !shape.get(0).equals(shape.get(1)))) {
        throw BadInputException.of(
            "not square: the array is %s, but a state is a ket or a square matrix",
            array.describe());
      }
      Reading reading = as(form);
      // The entries of any pure state's matrix have norm 1, so that is no sign of a ket.
      if (form == StateForm.KET || project) {
        others(form).ifPresent(text -> notes.accept("read as " + form.title() + "; " + text));
      }
      return reading;
    } catch (BadInputException e) {
      String pairs =
          array.shape.equals(List.of(2, 2)) && array.isReal() && array.isNormalised()
              ? "; if the columns are the real and imaginary parts of a ket, write each entry as a+bi"
              : "";
      throw new BadInputException(
          e.getMessage() + others(form).map(text -> "; " + text).orElse("") + pairs);
    }
  }

  private Optional<String> others(StateForm taken) {
    return Arrays.stream(StateForm.values())
        .filter(form -> form != taken && isState(form))
        .map(form -> form.option() + " reads the numbers as " + form.title())
        .reduce((a, b) -> a + ", and " + b);
  }

  private boolean isState(StateForm form) {
    try {
      as(form, new StateRepair(clues, false, note -> {}));
      return form != StateForm.KET || array.isNormalised();
    } catch (BadInputException e) {
      return false;
    }
  }
}
