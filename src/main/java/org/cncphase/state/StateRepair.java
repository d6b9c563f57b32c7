package org.cncphase.state;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * Takes numbers for a state: repairs what their rounding explains, and refuses the rest. The state
 * that was meant lies within the result's {@link DensityMatrix#uncertainty}.
 */
@Internal
public final class StateRepair {
  /** Defects up to this come from arithmetic in double precision. */
  private static final double ARITHMETIC = 1e-9;

  private final Rounding.Clues clues;
  private final boolean project;
  private final Consumer<String> notes;

  /** With {@code project}, larger defects are repaired too. Each repair gives a note. */
  public StateRepair(Rounding.Clues clues, boolean project, Consumer<String> notes) {
    this.clues = clues;
    this.project = project;
    this.notes = notes;
  }

  /** Returns the pure state with these amplitudes, normalised. */
  public DensityMatrix ket(double[] re, double[] im) {
    DensityMatrix state = DensityMatrix.ofKet(re, im);
    double norm =
        Math.sqrt(
            IntStream.range(0, re.length).mapToDouble(i -> re[i] * re[i] + im[i] * im[i]).sum());
    boolean real = Arrays.stream(im).allMatch(part -> part == 0);
    double root = Math.sqrt(re.length * (real ? 1.0 : 2.0));
    double miss = Math.abs(norm - 1);
    Rounding rounding = clues.ofFlawless();
    if (miss > Rounding.UNNOTICED) {
      notes.accept(String.format(Locale.ROOT, "the ket had norm %.12g and was normalised", norm));
      rounding = clues.ofFlawed(error -> miss <= error * root).orElse(rounding);
    }
    // The angle between the kets has a sine of at most error * root / norm. Imaginary parts that
    // were
    // rounded to 0 change the real part of the matrix only in second order.
    double sine = root / norm;
    return rounding.about(
        state, Math.sqrt(2) * sine + (real ? 2 * rounding.error() * sine * sine : 0));
  }

  /** Returns the state with this matrix, or the nearest one. */
  public DensityMatrix matrix(ComplexMatrix matrix) {
    // A region holds the real part of each of its states, so imaginary parts of 0 need no
    // allowance.
    boolean real = matrix.distance(ComplexMatrix.of(matrix.size(), matrix::re, (r, c) -> 0)) == 0;
    return repaired(matrix, matrix.size() * (real ? 1 : Math.sqrt(2)), 1);
  }

  /** Returns the state of qubits with these coefficients, each a rounded real number. */
  public DensityMatrix expectations(PauliCoefficients coefficients) {
    ComplexMatrix matrix = coefficients.toMatrix();
    if (Math.abs(coefficients.re(0) - 1) > clues.written() + 1e-6 && !project) {
      throw BadInputException.of(
          "not a state: the expectation of the identity is %s, not 1; if these are the coefficients of the matrix, multiply them by %d",
          coefficients.re(0), matrix.size());
    }
    return repaired(matrix, Math.sqrt(matrix.size()), 1.0 / matrix.size());
  }

  /**
   * Takes the Frobenius norm, and the share of the trace, that one unit of error in every number
   * can reach. Going to the nearest state never leads away from the state that was meant.
   */
  private DensityMatrix repaired(ComplexMatrix matrix, double perError, double traceShare) {
    DensityMatrix.checkSize(Qudits.ofDimension(matrix.size()));
    if (defect(matrix, 0, 0, 0, Rounding.UNNOTICED).isEmpty()) {
      return clues.ofFlawless().about(DensityMatrix.of(matrix), perError);
    }
    DoubleFunction<Optional<String>> beyond =
        error -> defect(matrix, error, perError, traceShare, ARITHMETIC);
    // One decimal would explain nearly anything.
    Optional<Rounding> rounding =
        clues.ofFlawed(error -> beyond.apply(error).isEmpty()).filter(Rounding::certain);
    if (rounding.isEmpty() && beyond.apply(0).isEmpty()) {
      rounding = Optional.of(Rounding.NONE);
    }
    Optional<String> defect =
        rounding.isPresent() ? Optional.empty() : beyond.apply(clues.ofFlawless().error());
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
    return rounding.orElse(clues.ofFlawless()).about(state, perError);
  }

  private static Optional<String> defect(
      ComplexMatrix matrix, double error, double perError, double traceShare, double allowance) {
    double asymmetry = matrix.distance(matrix.adjoint());
    if (asymmetry > 3 * error + allowance) {
      return described(
          "it is not Hermitian: an entry differs from its mirror image by %s", asymmetry);
    }
    if (Math.abs(matrix.trace() - 1) > error * matrix.size() * traceShare + allowance) {
      return described("the trace is %s, not 1", matrix.trace());
    }
    ComplexMatrix hermitian = matrix.hermitianPart();
    boolean positive =
        IntStream.range(0, matrix.size()).allMatch(j -> matrix.re(j, j) >= -error - allowance)
            && Spectrum.exceeds(hermitian, -error * perError - allowance);
    return positive
        ? Optional.empty()
        : described("it has the negative eigenvalue %s", Spectrum.eigenvalues(hermitian)[0]);
  }

  private static Optional<String> described(String text, double figure) {
    BigDecimal rounded = BigDecimal.valueOf(figure).round(new MathContext(10)).stripTrailingZeros();
    return Optional.of(
        text.replace("%s", rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString()));
  }
}
