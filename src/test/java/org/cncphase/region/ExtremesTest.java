package org.cncphase.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Depth;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.Verifier;
import org.cncphase.io.ThresholdFile;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Extreme states, nearest faces and gauges, against independent values. */
class ExtremesTest {
  private static Extremes search(int d, int n, Model model, long seed) {
    return Extremes.of(Analyser.of(model), new Qudits(d, n), Extremes.defaultStarts(model), seed);
  }

  private static void check(
      int d, int n, Model model, double robustness, double radius, long seed) {
    if (robustness > 0) {
      Extremes.Farthest found = search(d, n, model, seed).farthest();
      assertThat(found.verdict().robustness().lower()).isCloseTo(robustness, within(1e-6));
      assertThat(Verifier.create().verify(found.state(), model, found.verdict(), 1e-7).isValid())
          .isTrue();
      found
          .ket()
          .ifPresent(
              ket ->
                  assertThat(Resources.state(ket).matrix().distance(found.state().matrix()))
                      .isLessThan(1e-12));
    }
    if (radius > 0) {
      assertThat(search(d, n, model, seed).nearest().orElseThrow().radius())
          .isCloseTo(radius, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, CNC, 1, 0",
    "3, 1, WIGNER, 1.666667, 0.204124",
    "3, 1, STABILIZER, 3, 0.204124",
    "5, 1, WIGNER, 2.113354, 0",
    "2, 2, CNC, 1.025895, 0.288675",
    "2, 2, STABILIZER, 2.236068, 0.188982"
  })
  void smallSystemsReachTheBestKnown(int d, int n, Model model, double robustness, double radius) {
    check(d, n, model, robustness, radius, 1);
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({
    "2, 3, CNC, 1.8, 0",
    "2, 3, STABILIZER, 3.8, 0.091287",
    "3, 2, CNC, 1.75, 0.117851",
    "3, 2, WIGNER, 2.777778, 0.037268",
    "3, 2, STABILIZER, 5.805358, 0"
  })
  void largerSystemsReachTheBestKnown(int d, int n, Model model, double robustness, double radius) {
    check(d, n, model, robustness, radius, 2);
  }

  @Test
  void threadsDoNotChangeTheResultAndAStopGivesTheBestSoFar() {
    IntFunction<Extremes.Farthest> on =
        threads ->
            Extremes.of(Analyser.of(Model.STABILIZER).withThreads(threads), new Qudits(2, 2), 6, 3)
                .farthest();
    assertThat(on.apply(1).state()).isEqualTo(on.apply(3).state());
    Cli stopped = Cli.run("extreme", "-d", 2, "-n", 3, "--time-limit", 0, "--json");
    assertThat(stopped.status()).isEqualTo(3);
    assertThat(stopped.document().at("/cnc/finished").asInt(-1)).isZero();
  }

  /**
   * The gauge is the least sum of weights with which the vertices, less the centre, give the state
   * less the centre.
   */
  @ParameterizedTest
  @CsvSource({"2, 2, CNC", "2, 2, STABILIZER", "3, 1, CNC", "3, 1, WIGNER", "3, 1, STABILIZER"})
  void gaugeIsThatOfAPlainProgram(int d, int n, Model model) {
    Qudits qudits = new Qudits(d, n);
    List<ComplexMatrix> vertices = new ArrayList<>();
    Enumerator.of(qudits, model == Model.STABILIZER ? Family.STABILIZER : Family.VERTICES)
        .forEach(
            point -> {
              if (model.contains(point)) {
                vertices.add(Dense.operator(point));
              }
            });
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 6; trial++) {
      DensityMatrix state =
          Ensemble.ofRank(1 + trial % 2).sample(qudits, random).depolarize(trial / 6.0);
      List<LinearConstraint> rows = new ArrayList<>();
      for (int i = 0; i < qudits.labelCount(); i++) {
        int r = i / qudits.dimension();
        int c = i % qudits.dimension();
        ToDoubleFunction<ComplexMatrix> entry =
            m -> r < c ? m.im(r, c) : m.re(r, c) - (r == c ? 1.0 / m.size() : 0);
        if (i > 0) {
          rows.add(
              new LinearConstraint(
                  vertices.stream().mapToDouble(entry).toArray(),
                  Relationship.EQ,
                  entry.applyAsDouble(state.matrix())));
        }
      }
      double plain =
          new SimplexSolver(1e-9)
              .optimize(
                  new LinearObjectiveFunction(vertices.stream().mapToDouble(v -> 1).toArray(), 0),
                  new LinearConstraintSet(rows),
                  new NonNegativeConstraint(true))
              .getValue();
      Bounds gauge = Analyser.of(model).depth(state).gauge();
      assertThat(List.of(gauge.lower(), gauge.upper()))
          .allSatisfy(bound -> assertThat(bound).isCloseTo(plain, within(1e-6)));
      assertThat(1 / (1 - Analyser.of(model).threshold(state).upper()))
          .isCloseTo(Math.max(1, plain), within(1e-6));
    }
  }

  @Test
  void noisyStrangePairIsJustInside() {
    assertThat(
            Analyser.of(Model.CNC)
                .depth(States.strange().tensorPower(2).depolarize(0.5))
                .gauge()
                .upper())
        .isCloseTo(0.965517, within(1e-6));
  }

  @Test
  void closedFormsWithPhasesReadBack() {
    DensityMatrix state = Resources.state("sqrt(2)*exp(2*pi*i/3)|0> + |1> - (2 + i)|2>");
    assertThat(
            Resources.state(KetForm.of(state).orElseThrow().text())
                .matrix()
                .distance(state.matrix()))
        .isLessThan(1e-12);
  }

  @Test
  void phaseInTheDocsNotationIsNotMisread() {
    Cli.run("analyze", "|0> + e(1/8)|1>").assertRefused("exp(2*pi*i*x)");
  }

  @Test
  void wideBoundsDoNotExcuseAFalseGauge() {
    Analyser analyser = Analyser.of(Model.WIGNER);
    DensityMatrix state = States.strange().depolarize(0.9);
    ThresholdAnalysis analysis =
        new ThresholdAnalysis(
            state, 1e-7, false, Map.of(Model.WIGNER, analyser.provenThreshold(state, false)));
    Depth edited = new Depth(new Bounds(5, 1e8), analyser.depth(state).face(), Optional.empty());
    assertThat(
            Verifier.create()
                .audit(analysis, Map.of(Model.WIGNER, edited))
                .verification()
                .isValid())
        .isFalse();
  }

  @Test
  void savedGaugeOfAGateStillOpens() {
    Path sample = Resources.path("saved/threshold-1-gauge.json");
    assertThat(Cli.run("verify", sample).out()).contains(": valid", "choi(T)");
    assertThat(ThresholdFile.readDepths(sample).get(Model.STABILIZER).gauge().lower())
        .isCloseTo(1 / (1 - 0.453082), within(1e-5));
  }
}
