package org.cncphase.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often simulated experiments are certified: rarely on a face, and as planned outside. */
class CalibrationTest {
  private static double shared(String known, boolean target) {
    String name = "f,zero,zero";
    DensityMatrix state = Experiments.onFace(name);
    return Experiments.outside(
        Experiments.shared(state, known, new SplittableRandom(1)),
        Model.STABILIZER,
        Optional.of(Resources.state(name)).filter(any -> target),
        0.95,
        100);
  }

  @ParameterizedTest
  @CsvSource({"any, true", "any, false", "covariance, true", "covariance, false"})
  void meansThatShareShotsRaiseFewFalseAlarms(String known, boolean target) {
    assertThat(shared(known, target)).isLessThan(0.1);
  }

  @Test
  void takingThemForIndependentRaisesMany() {
    assertThat(shared("independent", true)).isGreaterThan(0.12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void projectorsOfUnknownBrightnessRaiseFewFalseAlarms(boolean target) {
    assertThat(
            Experiments.falseAlarms(
                "f",
                Model.STABILIZER,
                (state, random) -> Experiments.photons(state, 500, random),
                1,
                target,
                0.95,
                300))
        .isLessThan(0.08);
  }

  /** The costs are those of a conic solver over all local settings and witnesses. */
  @ParameterizedTest
  @CsvSource({
    "h, 0.1, STABILIZER, 31.98, 400",
    "cs, 0.2, STABILIZER, 8, 200",
    "t3^2, 0.05, CNC, 48.8, 10",
    "h^3, 0.1, CNC, 191.7, 10",
    "strange, 0.3, WIGNER, 16, 200"
  })
  void plansAreCheapAndWorkAsOftenAsTheySay(
      String name, double noise, Model model, double cost, int runs) {
    DensityMatrix state = Resources.state(name).depolarize(noise);
    Plan plan = Plan.of(state, Analyser.of(model), 0.95, 0.9);

    assertThat(plan.shots()).isBetween(1L, Math.max(400, Math.round(25 * cost)));
    assertThat(plan.power()).isBetween(0.9, 0.95);
    assertThat(Experiments.successes(plan, state, model, runs))
        .isCloseTo(plan.power(), within(3 * Math.sqrt(0.09 / runs)));
  }

  @Test
  void stateThatIsInsideGetsNoPlan() {
    assertThat(Plan.of(States.h(), Analyser.of(Model.CNC), 0.95, 0.9))
        .isEqualTo(new Plan(Verdict.Kind.INSIDE, Map.of(), 0));
  }
}
