package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Ordering;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.StateReader;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PartialTrace;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The states that circuits leave, by the sum over the group and by the dense route, against plain
 * matrices.
 */
class OutputTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "'h,f,h', 0",
    "'cs,f', 1",
    "'t3,norrell', 0",
    "'t3,hplus', 1",
    "'t5,t5', 0",
    "'t5,plus', 1"
  })
  void eachRouteAgreesWithDenseMatrices(String input, int tGates) {
    ProductState product = StateReader.create().product(input).depolarize(0.1);
    int n = product.qudits().n();
    for (int trial = 0; trial < 12; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(product.toMatrix(), 3, trial % 3 == 0, tGates, random);
      List<List<Integer>> records =
          circuit.distribution().keySet().stream()
              .sorted(Ordering.natural().lexicographical())
              .toList();
      int[] pattern = Ints.toArray(records.get(random.nextInt(records.size())));
      pattern[trial % 3] = trial % 2 == 0 ? Estimator.ANY : pattern[trial % 3];
      ComplexMatrix expected = circuit.given(pattern);
      int[] kept = random.ints(0, n).distinct().limit(random.nextInt(1, n + 1)).toArray();
      Output output = Output.of(circuit.circuit()).withInputs(List.of(product)).given(pattern);
      for (Output route : List.of(output, output.densely())) {
        Output.Left left = route.keep(kept);
        assertThat(left.accepted()).as("%s", circuit).isCloseTo(expected.trace(), within(1e-10));
        assertThat(
                left.state()
                    .matrix()
                    .times(left.accepted())
                    .distance(new PartialTrace(product.qudits(), kept).of(expected)))
            .as("%s", circuit)
            .isLessThan(1e-10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H 2; CX 2 0 2 1; DEPOLARIZE2(0.2) 0 2; MX(0.1) !2; DETECTOR rec[-1]; CZ rec[-1] 1",
        "HERALDED_ERASE(0.3) 0; E(0.2) X0 Y1 Z2; MPP Z0*Z1; MR 2; DETECTOR rec[-3]; CX 1 2; PAULI_CHANNEL_1(0.1, 0.2, 0.05) 1",
        "CX 0 2; X_ERROR(0.2) 2; M 2; CX 0 2; MR 2; MZZ 0 1; DETECTOR rec[-2]; SQRT_X 0"
      })
  void theGroupAgreesWithTheDenseRouteOnDetectors(String text) {
    Output output =
        Output.of(Circuit.parse(text.replace("; ", "\n")))
            .withInputs(List.of(ProductState.of(States.h(), States.f())))
            .postselected(List.of(Input.of(States.h()), Input.of(States.f())));
    Output.Left dense = output.densely().keep(1, 0);
    assertThat(output.keep(1, 0).accepted())
        .isCloseTo(dense.accepted(), within(1e-12))
        .isLessThan(1);
    assertThat(output.keep(1, 0).state().matrix().distance(dense.state().matrix()))
        .isLessThan(1e-10);
  }

  @Test
  void choiStateHasItsInputFirst() {
    DensityMatrix reset = Output.choi(Circuit.parse("R 0"));
    assertThat(reset.matrix().distance(States.mixed(2).tensor(States.zero(2)).matrix()))
        .isLessThan(1e-12);
    assertThat(reset.after(Channel.damping(1)).matrix().distance(reset.matrix())).isLessThan(1e-12);
  }
}
