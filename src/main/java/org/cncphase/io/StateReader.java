package org.cncphase.io;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Limits;
import org.cncphase.io.array.NumberArray;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Rounding;
import org.cncphase.state.StateRepair;

/**
 * Reads states from files in any of the documented forms, which are recognised by their content.
 * Immutable. Every method throws {@link BadInputException} with the cause if it cannot.
 *
 * <pre>{@code
 * DensityMatrix rho = StateReader.create().withNotes(System.err::println).read(Path.of("rho.npy"));
 * }</pre>
 */
public final class StateReader {
  private final boolean project;
  private final boolean littleEndian;
  private final Consumer<String> notes;

  private StateReader(boolean project, boolean littleEndian, Consumer<String> notes) {
    this.project = project;
    this.littleEndian = littleEndian;
    this.notes = notes;
  }

  /** Returns a reader that repairs only rounding, and takes qudit 0 for the leftmost factor. */
  public static StateReader create() {
    return new StateReader(false, false, note -> {});
  }

  /** Returns a reader that does or does not take any square matrix to the nearest state. */
  public StateReader withProjection(boolean enabled) {
    return new StateReader(enabled, littleEndian, notes);
  }

  /**
   * Returns a reader that does or does not take qudit 0 for the rightmost factor, as Qiskit does.
   */
  public StateReader withLittleEndian(boolean enabled) {
    return new StateReader(project, enabled, notes);
  }

  /** Returns a reader that reports each repair and each choice of reading. */
  public StateReader withNotes(Consumer<String> listener) {
    return new StateReader(project, littleEndian, listener);
  }

  /** Reads the one state of a file. */
  public DensityMatrix read(Path file) {
    return read(file, "");
  }

  /** Reads the state in a named array of a file. */
  public DensityMatrix read(Path file, String array) {
    List<DensityMatrix> states = readAll(file, array);
    if (states.size() > 1) {
      throw BadInputException.of(
          "%s: it is a stack of %d states, where one state is needed", file, states.size());
    }
    return states.get(0);
  }

  /**
   * Reads a stack of shape (k, size, size) or (k, size, 1), or one state. The name is empty if the
   * file has one array. Each state is checked when it is fetched from the list.
   */
  public List<DensityMatrix> readAll(Path file, String array) {
    NumberArray numbers = numbers(file, array);
    boolean stack = numbers.shape.size() == 3;
    return new AbstractList<>() {
      @Override
      public int size() {
        return stack ? numbers.shape.get(0) : 1;
      }

      @Override
      public DensityMatrix get(int index) {
        Objects.checkIndex(index, size());
        String name = stack ? file + "[" + index + "]" : file.toString();
        NumberArray item = stack ? numbers.item(index) : numbers;
        DensityMatrix state = Limits.inFile(name, () -> toState(item, project, noteOn(name)));
        return littleEndian ? state.reverseQudits() : state;
      }
    };
  }

  /** Reads a square matrix that need not be a state; a ket gives its projector. */
  Operator readOperator(Path file, String array) {
    NumberArray numbers = numbers(file, array);
    List<Integer> shape = numbers.shape;
    return Limits.inFile(
            file.toString(),
            () -> {
              if (shape.size() != 2 || !shape.get(0).equals(shape.get(1))) {
                DensityMatrix state = toState(numbers, false, noteOn(file.toString()));
                return new Operator(state.matrix(), state.uncertainty());
              }
              DensityMatrix.checkSize(Qudits.ofDimension(shape.get(0)));
              ComplexMatrix matrix = numbers.matrix();
              return new Operator(
                  matrix, numbers.precision < 1e-4 ? 2 * numbers.precision * matrix.size() : 0);
            })
        .reversedIf(littleEndian);
  }

  /**
   * A matrix as it was read.
   *
   * @param matrix the entries
   * @param uncertainty how far rounding may have moved its expectation in a state
   */
  @Internal
  public record Operator(ComplexMatrix matrix, double uncertainty) {
    private Operator reversedIf(boolean reverse) {
      return reverse ? new Operator(matrix.reverseQudits(), uncertainty) : this;
    }
  }

  private NumberArray numbers(Path file, String array) {
    NumberArray numbers = ArrayFile.read(file, array, noteOn(file.toString()));
    List<Integer> shape = numbers.shape;
    // A binary array of 2 x 2 x 2 is a stack, so only larger ones can be pairs.
    boolean square = shape.size() == 3 && shape.get(1) > 2 && shape.get(0).equals(shape.get(1));
    return square ? numbers.matrixOfPairs() : numbers;
  }

  private Consumer<String> noteOn(String name) {
    return message -> note(name + ": " + message);
  }

  void note(String message) {
    notes.accept(message);
  }

  private static DensityMatrix toState(NumberArray array, boolean project, Consumer<String> notes) {
    if (!Double.isFinite(array.normSquared())) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    StateRepair repair =
        new StateRepair(
            new Rounding.Clues(
                array.precision, array.apparentPrecision(), array.singlePrecision(), false),
            project,
            notes);
    List<Integer> shape = array.shape;
    if (array.isKet()) {
      return repair.ket(array.re, array.im);
    }
    if (shape.size() == 2 && shape.get(0).equals(shape.get(1))) {
      return repair.matrix(array.matrix());
    }
    if (shape.size() == 2 && shape.get(1) == 2 && array.isReal() && array.isNormalised()) {
      notes.accept("the two columns were read as the real and imaginary parts of a ket");
      return repair.ket(array.pairsAsComplex().re, array.pairsAsComplex().im);
    }
    throw BadInputException.of(
        "not square: the array is %s, but a state is a ket or a square matrix", array.describe());
  }
}
