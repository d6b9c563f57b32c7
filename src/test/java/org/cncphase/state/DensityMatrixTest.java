package org.cncphase.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;

class DensityMatrixTest {
  @Property(tries = 60, seed = "1")
  void coefficientsAndProbabilitiesMatchDenseTraces(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    ComplexMatrix matrix = Samples.hermitian(qudits, random);
    PauliCoefficients coefficients = PauliCoefficients.of(matrix);
    PauliLabel a = Samples.label(qudits, random);
    assertThat(coefficients.re(a.index()))
        .isCloseTo(matrix.traceOfProduct(Dense.pauli(a)), within(1e-10));
    assertThat(coefficients.im(a.index()))
        .isCloseTo(matrix.traceOfProduct(Dense.phased(Dense.pauli(a), -0.25)), within(1e-10));
    Dense.assertClose(coefficients.toMatrix(), matrix);

    double[] probabilities = coefficients.probabilities();
    int event = random.nextInt(probabilities.length);
    PauliValue outcome = Lines.of(qudits).statement(event);
    assertThat(probabilities[event])
        .isCloseTo(
            matrix.traceOfProduct(Dense.projector(outcome.label(), outcome.value())),
            within(1e-10));
    Dense.assertClose(
        PauliCoefficients.ofProbabilities(qudits, matrix.trace(), probabilities).toMatrix(),
        matrix);
  }

  @Property(tries = 30, seed = "2")
  void spectralFunctionsMatchMatrixProducts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ComplexMatrix matrix = Samples.hermitian(Samples.system(random), random);
    Dense.assertClose(Spectrum.map(matrix, x -> x * x), matrix.multiply(matrix));
    double least = Spectrum.eigenvalues(matrix)[0];
    assertThat(Spectrum.exceeds(matrix, least - 1e-8)).isTrue();
    assertThat(Spectrum.exceeds(matrix, least + 1e-8)).isFalse();
  }

  @Test
  void localNoiseAndReversalActOnEachFactor() {
    DensityMatrix a = States.t(3);
    DensityMatrix b = States.norrell().tensor(States.strange());
    Dense.assertClose(
        a.tensor(b).depolarizeLocally(0.3).matrix(),
        a.depolarize(0.3).tensor(b.depolarizeLocally(0.3)).matrix());
    Dense.assertClose(
        a.tensor(b).reverseQudits().matrix(),
        States.strange().tensor(States.norrell()).tensor(a).matrix());
  }

  @Test
  void faceStateHasEqualBlochComponents() {
    for (int label = 1; label < 4; label++) {
      assertThat(States.f().coefficients().re(label)).isCloseTo(1 / Math.sqrt(3), within(1e-14));
    }
  }

  @Test
  void matricesThatAreNoStatesAreRefusedWithTheCause() {
    assertRefused(new double[][] {{0.5, 0}, {0, 0.47}}, "trace is 0.97");
    assertRefused(new double[][] {{0.5, 0.1}, {0, 0.5}}, "not Hermitian");
    assertRefused(new double[][] {{1.02, 0}, {0, -0.02}}, "eigenvalue -0.02");
    assertRefused(new double[][] {{Double.NaN, 0}, {0, 1}}, "NaN");
    assertThatThrownBy(() -> States.h().tensorPower(50)).hasMessageContaining("beyond reach");
  }

  private static void assertRefused(double[][] re, String cause) {
    assertThatThrownBy(() -> DensityMatrix.of(ComplexMatrix.copyOf(re, new double[2][2])))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
