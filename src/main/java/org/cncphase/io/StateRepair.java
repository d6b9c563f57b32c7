package org.cncphase.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.NumberArray;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Projection;
import org.cncphase.state.Spectrum;

/** Takes numbers for a state: repairs what their rounding explains, and refuses the rest. */
final class StateRepair {
  /** Defects up to this come from arithmetic in double precision. */
  private static final double ARITHMETIC = 1e-9;

  private static final double UNNOTICED = 1e-12;

  private StateRepair() {}

  static DensityMatrix toState(NumberArray array, boolean project, Consumer<String> notes) {
    if (!Double.isFinite(array.normSquared())) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    List<Integer> shape = array.shape;
    if (array.isKet()) {
      return ket(array, notes);
    }
    if (shape.size() == 2 && shape.get(0).equals(shape.get(1))) {
      DensityMatrix.checkSize(Qudits.ofDimension(shape.get(0)));
      if (shape.get(0) == 2
          && !project
          && array.isReal()
          && array.isNormalised()
          && Math.abs(array.matrix().trace() - 1) > 0.2) {
        notes.accept(
            "if the columns are the real and imaginary parts of a ket, write each entry as a+bi");
      }
      ComplexMatrix matrix = array.matrix();
      if (defect(matrix, 0, UNNOTICED).isEmpty()) {
        return uncertain(DensityMatrix.of(matrix), reach(matrix, array.precision));
      }
      // Values may have been rounded before they were saved with more digits.
      double precision =
          DoubleStream.of(array.precision, array.apparentPrecision())
              .filter(candidate -> defect(matrix, candidate, ARITHMETIC).isEmpty())
              .findFirst()
              .orElse(array.precision);
      return repaired(matrix, precision, project, notes);
    }
    if (shape.size() == 2 && shape.get(1) == 2 && array.isReal() && array.isNormalised()) {
      notes.accept("the two columns were read as the real and imaginary parts of a ket");
      return ket(array.pairsAsComplex(), notes);
    }
    throw BadInputException.of(
        "not square: the array is %s, but a state is a ket or a square matrix", array.describe());
  }

  private static DensityMatrix ket(NumberArray ket, Consumer<String> notes) {
    DensityMatrix state = DensityMatrix.ofKet(ket.re, ket.im);
    double norm = Math.sqrt(ket.normSquared());
    if (Math.abs(norm - 1) > UNNOTICED) {
      notes.accept(String.format(Locale.ROOT, "the ket had norm %.12g and was normalised", norm));
    }
    return uncertain(
        state, ket.precision == 0 ? 0 : 4 * ket.precision * Math.sqrt(ket.re.length) / norm);
  }

  /** Rounding each part by the precision moves the matrix by less than this in norm. */
  static double reach(ComplexMatrix matrix, double precision) {
    return 2 * precision * matrix.size();
  }

  private static DensityMatrix repaired(
      ComplexMatrix matrix, double precision, boolean project, Consumer<String> notes) {
    Optional<String> defect = defect(matrix, precision, ARITHMETIC);
    if (defect.isPresent() && !project) {
      throw BadInputException.of(
          "not a state: %s; --project takes the nearest state", defect.get());
    }
    DensityMatrix state = Projection.nearestState(matrix);
    ComplexMatrix change = state.matrix().plus(matrix.times(-1));
    notes.accept(
        String.format(
            Locale.ROOT,
            "%s the nearest state, at Frobenius distance %.3g",
            defect.map(cause -> cause + "; projected to").orElse("rounding was repaired by taking"),
            Math.sqrt(change.traceOfProduct(change.adjoint()))));
    return uncertain(state, reach(matrix, precision));
  }

  private static Optional<String> defect(ComplexMatrix matrix, double precision, double allowance) {
    double reach = reach(matrix, precision);
    double asymmetry = matrix.distance(matrix.adjoint());
    if (asymmetry > 3 * precision + allowance) {
      return described(
          "it is not Hermitian: an entry differs from its mirror image by %s", asymmetry);
    }
    if (Math.abs(matrix.trace() - 1) > reach / 2 + allowance) {
      return described("the trace is %s, not 1", matrix.trace());
    }
    ComplexMatrix hermitian = matrix.hermitianPart();
    return Spectrum.exceeds(hermitian, -0.75 * reach - allowance)
        ? Optional.empty()
        : described("it has the negative eigenvalue %s", Spectrum.eigenvalues(hermitian)[0]);
  }

  private static Optional<String> described(String text, double figure) {
    BigDecimal rounded = BigDecimal.valueOf(figure).round(new MathContext(10)).stripTrailingZeros();
    return Optional.of(
        text.replace("%s", rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString()));
  }

  private static DensityMatrix uncertain(DensityMatrix state, double uncertainty) {
    return uncertainty > UNNOTICED ? state.withUncertainty(uncertainty) : state;
  }
}
