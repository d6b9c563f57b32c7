package org.cncphase.measured;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/** Something whose mean an experiment can measure: a Hermitian operator, with a name. */
public sealed interface Quantity {
  /** Returns the system. */
  Qudits qudits();

  /** A Pauli operator of qubits. It prints with a letter for each, such as {@code XZ}. */
  record Pauli(PauliLabel label) implements Quantity {
    /** Refuses the identity, and odd d, whose Pauli operators are not Hermitian. */
    public Pauli {
      if (label.qudits().d() != 2 || label.isZero()) {
        throw BadInputException.of("%s is not a Pauli operator of qubits other than I", label);
      }
    }

    /** Returns the operator with these letters I, X, Y and Z, of which the first is qubit 0's. */
    public static Pauli of(String letters) {
      if (!PauliText.isString(letters)) {
        throw BadInputException.of("'%s' is not a string of I, X, Y and Z", letters);
      }
      return new Pauli(PauliText.label(letters, 2));
    }

    @Override
    public Qudits qudits() {
      return label.qudits();
    }

    @Override
    public String toString() {
      return PauliText.letters(label);
    }
  }

  /** The projector on an outcome of a Pauli operator, whose mean is that outcome's probability. */
  record Outcome(PauliValue event) implements Quantity {
    /** Refuses the identity. */
    public Outcome {
      if (event.label().isZero()) {
        throw new BadInputException("the identity has no outcome to measure");
      }
    }

    @Override
    public Qudits qudits() {
      return event.label().qudits();
    }

    @Override
    public String toString() {
      return "P(" + event + ")";
    }
  }

  /** The real or the imaginary part of an entry of the density matrix, on or above its diagonal. */
  record Entry(Qudits qudits, int row, int column, boolean imaginary) implements Quantity {
    /** Checks the place. */
    public Entry {
      if (row < 0 || column < row + (imaginary ? 1 : 0) || column >= qudits.dimension()) {
        throw BadInputException.of("(%d, %d) is no free entry of the upper triangle", row, column);
      }
    }

    @Override
    public String toString() {
      return (imaginary ? "Im" : "Re") + " rho[" + row + "," + column + "]";
    }
  }

  /** Any Hermitian matrix. It prints by its number, as {@code O[3]}. */
  record Operator(int number, ComplexMatrix matrix) implements Quantity {
    private static final double LARGEST = 1e15;

    /** Single precision leaves a matrix Hermitian to this share of its norm. */
    private static final double HERMITIAN = 1e-6;

    /** Checks the matrix. */
    public Operator {
      Qudits.ofDimension(matrix.size());
      double norm = matrix.distance(matrix.times(0));
      if (!(norm < LARGEST && norm > 1 / LARGEST)) {
        throw BadInputException.of("operator %d must have a norm from 1e-15 to 1e15", number);
      }
      if (matrix.distance(matrix.adjoint()) > HERMITIAN * norm) {
        throw BadInputException.of("operator %d is not Hermitian", number);
      }
    }

    @Override
    public Qudits qudits() {
      return Qudits.ofDimension(matrix.size());
    }

    @Override
    public String toString() {
      return "O[" + number + "]";
    }
  }
}
