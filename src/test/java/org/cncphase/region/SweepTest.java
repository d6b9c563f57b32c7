package org.cncphase.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.SplittableRandom;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.benchmark.Crossings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static double[] ends(JsonNode inside) {
    return Streams.stream(inside)
        .flatMap(Streams::stream)
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  @Test
  void dampedCopiesCrossTheBoundaryThreeTimes() {
    JsonNode sweep =
        Cli.run(
                "sweep",
                "h^3",
                "--channel",
                "damping:g",
                "--param",
                "g=0:1:51",
                "--models",
                "cnc",
                "--json")
            .json();
    assertThat(ends(sweep.at("/cnc/inside")))
        .containsExactly(new double[] {0.266148, 0.289725, 0.5, 0.5, 0.626198, 1}, within(1e-6));
    assertThat(sweep.get("values").get(15).asDouble()).isEqualTo(0.3);
    assertThat(sweep.at("/cnc/robustness")).hasSize(51);
  }

  @ParameterizedTest
  @CsvSource({"2,2,STABILIZER", "2,3,CNC", "3,2,CNC", "3,2,WIGNER", "5,1,STABILIZER"})
  void aSweepOfNoiseAgreesWithSingleAnalysesAndTheThreshold(int d, int n, Model model) {
    DensityMatrix state = Samples.pure(new Qudits(d, n), new SplittableRandom(n));
    Analyser analyser = Analyser.of(model);
    Sweep sweep = Sweep.of(analyser, state::depolarizeLocally, 1, 0, 0.1, 0.2, 0.5);
    for (Sweep.Sample point : sweep.points()) {
      assertThat(point.robustness().upper())
          .isCloseTo(
              analyser.analyze(state.depolarizeLocally(point.value())).robustness().upper(),
              within(1e-6));
    }
    assertThat(sweep.inside()).hasSize(1);
    assertThat(sweep.inside().get(0).lower())
        .isCloseTo(analyser.localThreshold(state).upper(), within(1e-6));
  }

  /** With noise p, a qubit is a stabilizer mixture if (1 - p)(|sin 2t| + |cos 2t|) is at most 1. */
  @Test
  void theParameterMayStandInAmplitudes() {
    JsonNode sweep =
        Cli.run(
                "sweep",
                "cos(h)|0> + sin(h)|1>",
                "--param",
                "h=pi/4:0:5",
                "--noise",
                "0.2",
                "--json")
            .json();
    double end = Math.asin(1 / 0.64 - 1) / 4;
    assertThat(ends(sweep.at("/stabilizer/inside")))
        .containsExactly(new double[] {0, end, Math.PI / 4 - end, Math.PI / 4}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "g=0:1:5,stands in no",
    "p=0:2:5,at p = 1.5",
    "p=0:1,NAME=FROM",
    "p=0:1:1,from 2 to",
    "p=1:1:3,different",
    "pi=0:1:3,another name",
    "p=0:x:3,--param"
  })
  void badParametersAreRefused(String parameter, String cause) {
    Cli.run("sweep", "h", "--noise", parameter.startsWith("g") ? "0" : "p", "--param", parameter)
        .assertRefused(cause);
  }

  @Test
  void aSweepThatIsStoppedSaysSo() {
    Cli result =
        Cli.run("sweep", "h^3", "--noise", "p", "--param", "p=0:1:3", "--time-limit", 0, "--json");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.document().get("complete").asBoolean()).isFalse();
  }

  @Test
  void endsOfARoundedStateAreThoseOfItsNumbers() {
    assertThat(Cli.run("sweep", "0.92|0>+0.38|1>", "--noise=p", "--param=p=0:1:3").out())
        .contains("from 0.292892", "radius of up to 0.010");
  }

  @Test
  void smallEndsKeepTheirDigits() {
    assertThat(Cli.run("sweep", "h^3", "--noise=1e6*p", "--param=p=0:1e-6:4").out())
        .contains("from 2.39e-07 to 1.00e-06");
  }

  @Test
  void grazingEndIsCloseOrSaidToBeDoubtful() {
    JsonNode sweep = Cli.run("sweep", "|0> + t^2|1>", "--param=t=-0.5:0.5:3", "--json").json();
    assertThat(ends(sweep.at("/stabilizer/inside")))
        .containsExactly(new double[] {0, 0}, within(2e-5));
    assertThat(Cli.run("sweep", "|0> + t^4|1>", "--param=t=-0.5:0.5:3").out())
        .contains("only grazes");
    for (String grid : new String[] {"0.29:0.30:5", "0.2928:0.2929:3", "0.292892:0.292894:5"}) {
      assertThat(Cli.run("sweep", "h", "--noise=p", "--param=p=" + grid).out())
          .contains("from 0.29289")
          .doesNotContain("grazes");
    }
  }

  @Test
  void crossingCostsFewStates() {
    assertThat(Crossings.counts().values()).allMatch(count -> count <= 25);
  }

  @Test
  void shallowCrossingIsFoundByItsWitness() {
    Sweep sweep =
        Sweep.of(
            Analyser.of(Model.STABILIZER),
            t -> States.h().depolarize(1 - Math.sqrt(0.5) + (t - 0.3712345) / 1e5),
            0,
            1);
    assertThat(sweep.inside().get(0).lower()).isCloseTo(0.3712345, within(1e-6));
  }
}
