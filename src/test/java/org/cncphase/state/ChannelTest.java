package org.cncphase.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {
  private static List<ComplexMatrix> damping(int d, double p) {
    return IntStream.range(0, d)
        .mapToObj(
            k ->
                ComplexMatrix.of(
                    d,
                    (r, c) ->
                        k == 0
                            ? (r != c ? 0 : r == 0 ? 1 : Math.sqrt(1 - p))
                            : r == 0 && c == k ? Math.sqrt(p) : 0,
                    (r, c) -> 0))
        .toList();
  }

  private static List<ComplexMatrix> paulis(int d, double p, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            a ->
                Dense.pauli(PauliLabel.single(new Qudits(d, 1), 0, a % d, a / d))
                    .times(Math.sqrt(p / count + (a == 0 ? 1 - p : 0))))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2,3", "3,2", "5,2"})
  void eachKindIsItsKrausOperatorsOnEachQudit(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    DensityMatrix state = Samples.pure(qudits, new SplittableRandom(d));
    Map.of(
            Channel.damping(0.3),
            damping(d, 0.3),
            Channel.dephasing(0.3),
            paulis(d, 0.3, d),
            Channel.depolarizing(0.3),
            paulis(d, 0.3, d * d))
        .forEach(
            (channel, kraus) -> {
              ComplexMatrix expected = state.matrix();
              for (int q = 0; q < n; q++) {
                ComplexMatrix rho = expected;
                int qudit = q;
                expected =
                    kraus.stream()
                        .map(k -> GateMatrices.embed(k, qudits, qudit))
                        .map(k -> k.multiply(rho).multiply(k.adjoint()))
                        .reduce(ComplexMatrix::plus)
                        .orElseThrow();
              }
              Dense.assertClose(state.after(channel).matrix(), expected);
              Dense.assertClose(state.after(Channel.ofKraus(kraus)).matrix(), expected);
            });
  }

  @Test
  void theBallOfARoundedStateGrowsAsFarAsDistancesCan() {
    DensityMatrix first = States.zero(2).tensor(States.mixed(2));
    DensityMatrix second = States.plus(2).tensor(States.mixed(2));
    for (double p : new double[] {0.1, 0.5, 0.9}) {
      Channel channel = Channel.damping(p);
      assertThat(
              first
                  .withUncertainty(first.coefficients().distance(second.coefficients()))
                  .after(channel)
                  .uncertainty())
          .isGreaterThan(
              first.after(channel).coefficients().distance(second.after(channel).coefficients()));
    }
  }

  @Test
  void namesAndChannelsAreReadOrRefused(@TempDir Path folder) {
    Dense.assertClose(
        Resources.state("dicke(3, 2),w(2)").matrix(),
        Resources.state("|011>+|101>+|110>,|01>+|10>").matrix());
    Dense.assertClose(
        Resources.state("ghz(2),t3").matrix(), Resources.state("|00>+|11>+|22>,t3").matrix());
    Path kraus = Resources.write(folder, "k.json", "[[[1,0],[0,0.8]],[[0,0.6],[0,0]]]");
    Function<Object, Double> robustness =
        channel ->
            Cli.run("analyze", "h", "--channel", channel, "--json")
                .json()
                .at("/stabilizer/robustness/upper")
                .asDouble();
    assertThat(robustness.apply(kraus))
        .isCloseTo(robustness.apply("damping:0.36"), within(1e-7))
        .isCloseTo(0.36 + 0.8 * Math.sqrt(2), within(1e-7));
    Cli.run("analyze", "t3", "--channel", kraus).assertRefused("2 x 2", "d is 3");
    Cli.run("analyze", "h", "--channel", kraus, "--out", kraus).assertRefused("also an input");
    Cli.run("analyze", "h", "--channel", Resources.write(folder, "half", "1 0\n0 0.5"))
        .assertRefused("not a channel");
    Cli.run("analyze", "h", "--channel", "damping:2").assertRefused("between 0 and 1");
    Cli.run("analyze", "h", "--channel", "decay:0.1").assertRefused("damping:P");
    Cli.run("analyze", "h", "--channel", "damping:0.1", "--exact").assertRefused("--channel");
    Cli.run("analyze", "dicke(2,3)").assertRefused("from 0 to 2");
    Cli.run("analyze", "ghz(11)").assertRefused("11 qubits");
    Cli.run("analyze", "ghz").assertRefused("ghz(n)");
  }
}
