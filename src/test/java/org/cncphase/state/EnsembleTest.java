package org.cncphase.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleTest {
  /**
   * The mean purity is (N + K) / (N K + 1) at rank K, and (5 N^2 + 1) / (2 N (N^2 + 2)) for Bures.
   */
  @ParameterizedTest
  @CsvSource({
    "hs,2,1,0.8",
    "hs,3,2,0.2195122",
    "haar,2,2,1",
    "rank:3,3,2,0.4285714",
    "bures,2,1,0.875",
    "bures,2,2,0.5625",
    "bures,3,1,0.6969697"
  })
  void meanPurityAndMeanStateAreTheKnownOnes(String name, int d, int n, double purity) {
    SplittableRandom random = new SplittableRandom(1);
    List<ComplexMatrix> states =
        Stream.generate(() -> Ensemble.parse(name).sample(new Qudits(d, n), random).matrix())
            .limit(20_000)
            .toList();
    assertThat(states.stream().mapToDouble(rho -> rho.traceOfProduct(rho)).average().orElseThrow())
        .isCloseTo(purity, within(0.003));
    ComplexMatrix mean =
        states.stream().reduce(ComplexMatrix::plus).orElseThrow().times(1.0 / states.size());
    assertThat(mean.distance(States.mixed(d).tensorPower(n).matrix())).isLessThan(0.01);
  }

  @Test
  void rankIsAsAsked() {
    double[] values =
        Spectrum.eigenvalues(
            Ensemble.ofRank(3).sample(new Qudits(2, 3), new SplittableRandom(2)).matrix());
    assertThat(Arrays.stream(values).filter(value -> value > 1e-12).count()).isEqualTo(3);
    assertThatThrownBy(() -> Ensemble.ofRank(5).check(new Qudits(2, 2)))
        .hasMessageContaining("at most 4");
  }
}
