package org.cncphase.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.Lines;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryFinderTest {
  /** Pauli operators with one expectation form one orbit only under entangling Cliffords. */
  @ParameterizedTest
  @CsvSource({"hoggar^2,4", "ccz^2,40", "cs^3,120", "t3^4,400"})
  void generatorsFixTheStateAndAreNotOnlyLocal(String name, int mostOrbits) {
    DensityMatrix plain = Resources.state(name);
    for (DensityMatrix state : List.of(plain, Samples.scrambled(plain, new SplittableRandom(1)))) {
      double[] probabilities = state.coefficients().probabilities();
      Symmetry symmetry = SymmetryFinder.of(state.coefficients());
      assertThat(
              MathArrays.distanceInf(
                  Orbits.of(Lines.of(state.qudits()), symmetry.cliffords()).average(probabilities),
                  probabilities))
          .isLessThan(1e-11);
    }
    assertThat(SymmetryFinder.of(plain.coefficients()).orbits(0).count())
        .isLessThanOrEqualTo(mostOrbits);
  }

  @Test
  void localNoiseKeepsOnlyTheLocalSymmetry() {
    DensityMatrix state = Resources.state("ccz^2");
    Orbits shared =
        SymmetryFinder.of(
                List.of(state.coefficients(), state.depolarizeLocally(0.1).coefficients()))
            .orbits(0);
    double[] noisier = state.depolarizeLocally(0.37).coefficients().probabilities();
    assertThat(MathArrays.distanceInf(shared.average(noisier), noisier)).isLessThan(1e-12);
  }
}
