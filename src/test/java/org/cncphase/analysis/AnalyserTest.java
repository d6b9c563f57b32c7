package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.symmetry.Symmetry;
import org.cncphase.symmetry.SymmetryFinder;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyserTest {
  private static final Analyser CNC = Analyser.of(Model.CNC);

  /** Checks a verdict with the verifier, and its terms with dense matrices too. */
  private static Verdict checked(Model model, DensityMatrix state, Verdict verdict) {
    assertThat(Verifier.create().verify(state, model, verdict, 1e-7).problems()).isEmpty();
    if (state.qudits().dimension() <= 9) {
      ComplexMatrix sum =
          verdict.decomposition().terms().stream()
              .map(t -> Dense.operator(t.point()).times(t.weight()))
              .reduce(ComplexMatrix::plus)
              .orElseThrow();
      assertThat(sum.distance(state.matrix())).isLessThan(2e-7);
    }
    assertThat(verdict.decomposition().terms().size())
        .isLessThanOrEqualTo(state.qudits().labelCount());
    return verdict;
  }

  @ParameterizedTest
  @CsvSource({
    "h^3,CNC",
    "strange^2,CNC",
    "states/pure-d3-n2.npy,CNC",
    "states/pure-d2-n3.npy,STABILIZER",
    "t5,STABILIZER",
    "t3^2,WIGNER"
  })
  void statesJustEitherSideOfTheBoundaryAreToldApart(String name, Model model) {
    DensityMatrix state = Resources.state(name);
    Analyser analyser = Analyser.of(model);
    Bounds global = analyser.threshold(state);
    Bounds local = analyser.localThreshold(state);
    assertThat(local.agreeTo(1e-7)).isTrue();
    for (DensityMatrix inside :
        List.of(
            state.depolarize(global.upper() + 1e-5),
            state.depolarizeLocally(local.upper() + 1e-5))) {
      assertThat(checked(model, inside, analyser.decide(inside)))
          .isInstanceOf(Verdict.Inside.class);
    }
    for (DensityMatrix outside :
        List.of(
            state.depolarize(global.lower() - 1e-5),
            state.depolarizeLocally(local.lower() - 1e-5))) {
      assertThat(checked(model, outside, analyser.decide(outside)))
          .isInstanceOf(Verdict.Outside.class);
      assertThat(checked(model, outside, analyser.analyze(outside)).robustness().agreeTo(1e-7))
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-8, 3e-8, 6e-8, 1e-7, 2e-7, 1e-6})
  void statesWithinTheToleranceOfTheBoundaryAreStillDecided(double distance) {
    DensityMatrix state = States.strange().tensorPower(2).depolarize(27.0 / 56 - distance);
    assertThat(checked(Model.CNC, state, CNC.analyze(state)))
        .isNotInstanceOf(Verdict.Undecided.class);
    assertThat(CNC.decide(state).key()).isEqualTo(CNC.analyze(state).key());
  }

  @Test
  void localThresholdIsFoundWhereThePathOnlyGrazesTheBoundary() {
    Bounds bounds = Analyser.of(Model.STABILIZER).localThreshold(Resources.state("strange^2"));
    assertThat(bounds.lower()).isCloseTo(0.75, within(1e-7));
    assertThat(bounds.upper()).isCloseTo(0.75, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 7, 13, 31})
  void everyOneQuditStateIsInside(int d) {
    SplittableRandom random = new SplittableRandom(d);
    for (DensityMatrix state :
        List.of(States.t(d), States.zero(d), Samples.pure(new Qudits(d, 1), random))) {
      assertThat(checked(Model.CNC, state, CNC.analyze(state))).isInstanceOf(Verdict.Inside.class);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zero^3",
        "mixed^3",
        "h^2",
        "h^2,zero,mixed",
        "hplus^2,plus",
        "strange,mixed^2",
        "t5,zero"
      })
  void degenerateStatesAreInside(String name) {
    DensityMatrix state = Resources.state(name);
    assertThat(checked(Model.CNC, state, CNC.analyze(state))).isInstanceOf(Verdict.Inside.class);
    assertThat(
            checked(Model.STABILIZER, state, Analyser.of(Model.STABILIZER).analyze(state))
                .robustness()
                .agreeTo(1e-7))
        .isTrue();
  }

  @Property(tries = 60, seed = "1")
  void randomMixturesOfSymmetricStatesConverge(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> names =
        random.nextBoolean()
            ? List.of("h^3", "f^3", "ccz", "hoggar", "h,cs", "cs,f", "zero,h^2", "plus,zero,f")
            : List.of("strange^2", "norrell^2", "t3^2", "hplus,t3", "strange,zero", "plus,norrell");
    double share = random.nextInt(5) / 4.0;
    DensityMatrix state =
        DensityMatrix.of(
                Resources.state(names.get(random.nextInt(names.size())))
                    .matrix()
                    .times(share)
                    .plus(
                        Resources.state(names.get(random.nextInt(names.size())))
                            .matrix()
                            .times(1 - share)))
            .depolarizeLocally(random.nextInt(4) / 10.0);
    Verdict cnc = checked(Model.CNC, state, CNC.analyze(state));
    Verdict stabilizer =
        checked(Model.STABILIZER, state, Analyser.of(Model.STABILIZER).analyze(state));
    assertThat(cnc.robustness().agreeTo(1e-7) && stabilizer.robustness().agreeTo(1e-7)).isTrue();
    assertThat(cnc.robustness().lower()).isLessThan(stabilizer.robustness().upper() + 1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,CNC",
    "2,2,CNC",
    "3,1,CNC",
    "2,3,STABILIZER",
    "3,2,STABILIZER",
    "7,1,STABILIZER"
  })
  void fullAndSearchAgree(int d, int n, Model model) {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 3; trial++) {
      assertRoutesAgree(model, Samples.pure(new Qudits(d, n), random));
    }
  }

  @Test
  @Tag("long")
  void fullAndSearchAgreeOnThreeQubits() {
    assertRoutesAgree(Model.CNC, Resources.state("states/pure-d2-n3.npy"));
  }

  private static void assertRoutesAgree(Model model, DensityMatrix state) {
    List<String> fallbacks = new ArrayList<>();
    Verdict full =
        checked(
            model,
            state,
            Analyser.of(model).withMethod(Method.FULL).withNotes(fallbacks::add).analyze(state));
    assertThat(fallbacks).isEmpty();
    assertThat(full.decomposition().solver()).isEqualTo("ojalgo");
    Verdict search = Analyser.of(model).analyze(state);
    assertThat(full.key()).isEqualTo(search.key());
    assertThat(full.robustness().lower()).isCloseTo(search.robustness().upper(), within(1e-6));
  }

  @Test
  void sizesBeyondReachAreRefused() {
    assertThatThrownBy(() -> CNC.withMethod(Method.FULL).analyze(Resources.state("t3^2")))
        .hasMessageContaining("too many vertices");
    assertThatThrownBy(() -> CNC.threshold(Resources.state("h^7")))
        .hasMessageContaining("beyond reach");
    assertThatThrownBy(() -> Analyser.of(Model.WIGNER).analyze(States.h()))
        .hasMessageContaining("odd d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h^2", "states/pure-d2-n4.npy", "t3^3"})
  void resultDoesNotDependOnThreads(String name) {
    DensityMatrix state = Resources.state(name);
    assertThat(CNC.withThreads(1).analyze(state)).isEqualTo(CNC.withThreads(3).analyze(state));
  }

  @ParameterizedTest
  @CsvSource({
    "states/pure-d3-n2.npy,CNC,1.3855079",
    "h^4,CNC,1.6662742",
    "states/pure-d2-n3.npy,STABILIZER,2.8413502",
    "h^2,CNC,1"
  })
  void stoppedRunHasValidBoundsAndResumes(String name, Model model, double robustness) {
    DensityMatrix state = Resources.state(name);
    for (int rounds : new int[] {0, 1, 3, 5}) {
      AtomicInteger done = new AtomicInteger();
      Verdict early =
          Analyser.of(model)
              .withProgress((round, bounds) -> done.incrementAndGet())
              .withStop(() -> done.get() >= rounds)
              .analyze(state);
      checked(model, state, early);
      assertThat(robustness)
          .isBetween(early.robustness().lower() - 1e-6, early.robustness().upper() + 1e-6);

      Verdict idle = Analyser.of(model).withTimeLimit(Duration.ZERO).resume(state, early);
      assertThat(idle.robustness().lower()).isGreaterThan(early.robustness().lower() - 1e-9);
      assertThat(idle.robustness().upper()).isLessThan(early.robustness().upper() + 1e-9);
      Bounds resumed = checked(model, state, Analyser.of(model).resume(state, early)).robustness();
      assertThat(resumed.lower()).isCloseTo(robustness, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "h^3,48",
    "f^2,18",
    "strange^2,1152",
    "h|f,6",
    "states/pure-d3-n2.npy,1",
    "zero|mixed,96"
  })
  void symmetryIsFoundFromTheMatrix(String name, int order) {
    DensityMatrix state = Resources.state(name.replace('|', ','));
    Symmetry symmetry = SymmetryFinder.of(state.coefficients());
    assertThat(
            IntStream.range(0, state.qudits().n())
                .map(level -> symmetry.cosets(level).size())
                .reduce(1, (a, b) -> a * b))
        .isEqualTo(order);
    double[] probabilities = state.coefficients().probabilities();
    assertThat(symmetry.orbits(0).average(probabilities))
        .containsExactly(probabilities, within(1e-12));
  }

  @Test
  @Tag("long")
  void relaxedBoundOnTwoQuditsOfDimensionSevenVerifies() {
    DensityMatrix state = Resources.state("t7^2");
    AtomicBoolean enough = new AtomicBoolean();
    Verdict verdict =
        CNC.withProgress((round, bounds) -> enough.set(bounds.lower() > 1.6))
            .withStop(enough::get)
            .analyze(state);
    assertThat(verdict.witness().proof()).isEqualTo(Witness.Proof.RELAXED);
    assertThat(checked(Model.CNC, state, verdict).robustness().lower()).isGreaterThan(1.6);
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"2,5", "5,2"})
  void largestRandomStatesClose(int d, int n) {
    DensityMatrix state = Samples.pure(new Qudits(d, n), new SplittableRandom(3));
    assertThat(checked(Model.CNC, state, CNC.analyze(state)).robustness().agreeTo(1e-7)).isTrue();
  }

  @Property(tries = 80, seed = "4")
  void slightlyPerturbedSymmetricStatesCloseAtAnyTolerance(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> names =
        List.of("h", "zero^2", "h^2", "h^2,plus", "f,zero,h", "ccz", "strange,zero", "norrell^2");
    DensityMatrix exact = Resources.state(names.get(random.nextInt(names.size())));
    double share = Math.pow(10, -random.nextInt(6, 14));
    DensityMatrix state =
        DensityMatrix.of(
            exact
                .matrix()
                .times(1 - share)
                .plus(Samples.pure(exact.qudits(), random).matrix().times(share)));
    Model model = random.nextBoolean() ? Model.CNC : Model.STABILIZER;
    double tolerance = Math.pow(10, -random.nextInt(7, 10));
    Verdict verdict = Analyser.of(model).withTolerance(tolerance).analyze(state);
    assertThat(verdict).isNotInstanceOf(Verdict.Undecided.class);
    assertThat(verdict.robustness().agreeTo(tolerance)).isTrue();
    assertThat(Verifier.create().verify(state, model, verdict, tolerance).problems()).isEmpty();
  }

  @Test
  void localThresholdOfAProductIsThatOfItsWorstFactor() {
    Bounds bounds = Analyser.of(Model.STABILIZER).localThreshold(Resources.state("h,h,plus"));
    assertThat(bounds.upper()).isCloseTo(1 - Math.sqrt(0.5), within(1e-6));
  }

  @Test
  void stoppedRunIsNoWorseThanTheWignerFunction() {
    DensityMatrix state = Resources.state("states/pure-d3-n2.npy");
    Verdict verdict = checked(Model.CNC, state, CNC.withTimeLimit(Duration.ZERO).analyze(state));
    assertThat(verdict.robustness().upper()).isCloseTo(2.4913468, within(1e-6));
  }

  @Test
  void fullProgramThatRunsOutOfTimeSaysSoAndKeepsAnEarlierProof() {
    DensityMatrix state = Resources.state("states/pure-d2-n3.npy");
    Verdict earlier = CNC.decide(state);
    List<String> notes = new ArrayList<>();
    Verdict resumed =
        CNC.withMethod(Method.FULL)
            .withTimeLimit(Duration.ZERO)
            .withNotes(notes::add)
            .resume(state, earlier);
    assertThat(resumed).isInstanceOf(Verdict.Outside.class);
    assertThat(resumed.robustness().lower()).isGreaterThan(earlier.robustness().lower() - 1e-9);
    assertThat(notes).singleElement().asString().contains("column generation takes over");
  }
}
