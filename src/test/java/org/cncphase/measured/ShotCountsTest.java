package org.cncphase.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableLongArray;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.lp.Kernels;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the statistics of counts to their definitions, and to the confidence that they claim. */
class ShotCountsTest {
  private static Setting setting(String labels, long... counts) {
    return new Setting(
        Arrays.stream(labels.split(" "))
            .map(letters -> Quantity.Pauli.of(letters).label())
            .toList(),
        ImmutableLongArray.copyOf(counts));
  }

  @ParameterizedTest
  @CsvSource({"f, STABILIZER, 60", "ghz(2), STABILIZER, 20", "strange, WIGNER, 40"})
  void statesOnAFaceAreSeldomCalledOutside(String name, Model model, int runs) {
    for (int shots : new int[] {5, 100, 10_000}) {
      for (boolean target : new boolean[] {false, true}) {
        assertThat(Experiments.falseAlarms(name, model, shots, target, 0.8, runs))
            .as("%d shots, target %s", shots, target)
            .isLessThanOrEqualTo(0.2);
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"f, STABILIZER", "h^3, CNC", "t3^2, CNC"})
  void soTheyAreInManyRuns(String name, Model model) {
    for (int shots : new int[] {5, 100, 10_000}) {
      assertThat(Experiments.falseAlarms(name, model, shots, false, 0.95, 200))
          .isLessThanOrEqualTo(0.05);
      assertThat(Experiments.falseAlarms(name, model, shots, true, 0.95, 200))
          .isLessThanOrEqualTo(0.05);
    }
  }

  /** Sums over every pair of counts, so that nothing is sampled. */
  @ParameterizedTest
  @CsvSource({"5, 3, 0.5", "20, 7, 0.9", "30, 24, 0.02"})
  void exactChanceOfAFalseBoundIsWithinTheRisk(int first, int second, double x) {
    BinomialDistribution onX = new BinomialDistribution(null, first, (1 + x) / 2);
    BinomialDistribution onY = new BinomialDistribution(null, second, (2 - x) / 2);
    double[] target = States.h().coefficients().probabilities();
    double[] y = {1, 1};
    double fixed = 0;
    double chosen = 0;
    for (int a = 0; a <= first; a++) {
      for (int b = 0; b <= second; b++) {
        Statistics counts =
            new ShotCounts(List.of(setting("X", a, first - a), setting("Y", b, second - b)));
        double chance = onX.probability(a) * onY.probability(b);
        fixed += counts.lowestIfFixed(y, target, 0.3, 0) > 1 ? chance : 0;
        chosen += counts.allowed(0.3, 0).lowest(y) > 1 ? chance : 0;
      }
    }
    assertThat(fixed).isLessThanOrEqualTo(0.3);
    assertThat(chosen).isLessThanOrEqualTo(0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h^2", "t3^2"})
  void pooledMeansHaveTheSpreadThatRepeatedExperimentsShow(String name) {
    DensityMatrix state = Resources.state(name).depolarize(0.2);
    SplittableRandom random = new SplittableRandom(1);
    // Some settings are missing, and the shots are unequal.
    List<List<PauliLabel>> settings = Experiments.localSettings(state.qudits()).subList(1, 8);
    List<double[]> chances =
        settings.stream().map(labels -> Experiments.probabilities(state, labels)).toList();
    Supplier<ShotCounts> source =
        () ->
            new ShotCounts(
                IntStream.range(0, 7)
                    .mapToObj(
                        s ->
                            Experiments.sample(
                                settings.get(s), chances.get(s), 300 * (s + 1), random))
                    .toList());
    ShotCounts one = source.get();
    double[] truth =
        one.quantities().stream()
            .mapToDouble(
                q ->
                    state
                        .matrix()
                        .traceOfProduct(
                            q instanceof Quantity.Outcome o
                                ? Dense.projector(o.event().label(), o.event().value())
                                : Dense.pauli(((Quantity.Pauli) q).label())))
            .toArray();
    double[] y = random.doubles(truth.length, -1, 1).toArray();
    Stats values =
        Stats.of(DoubleStream.generate(() -> source.get().estimates(0).value(y)).limit(600));

    double deviation = one.estimates(0).deviation(y);
    assertThat(values.mean()).isCloseTo(Kernels.dot(truth, y, 0), within(deviation / 6));
    assertThat(values.sampleStandardDeviation()).isCloseTo(deviation, within(deviation / 10));
  }

  @Test
  void outcomeThatNeverCameKeepsAnInterval() {
    MeanRegion region = new ShotCounts(List.of(setting("X", 20, 0))).allowed(0.05, 0);

    assertThat(region.lowest(new double[] {1}))
        .isCloseTo(2 * Math.pow(0.025, 1.0 / 20) - 1, within(1e-9));
    assertThat(
            Certifier.of(MeasuredData.ofCounts(List.of(setting("X", 3, 0), setting("Y", 3, 0))))
                .run()
                .evidence(Model.STABILIZER)
                .verdict())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @Test
  void settingsThatDisagreeOnAMeanFitNoState() {
    Certifier certifier =
        Certifier.of(
            MeasuredData.ofCounts(
                List.of(
                    setting("ZI IX", 400, 400, 100, 100), setting("ZI IY", 100, 100, 400, 400))));

    assertThat(certifier.run().misfit().orElseThrow()).contains("ZI is 0.6000", "-0.6000");
    assertThat(certifier.withSystematic(0.6).run().misfit()).isEmpty();
  }
}
