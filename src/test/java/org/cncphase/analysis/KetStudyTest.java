package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.Ket;
import org.cncphase.state.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Wigner norm of a ket, against that of its matrix. */
class KetStudyTest {
  private static Ket ket(int size, long seed) {
    Random random = new Random(seed);
    return Ket.of(
        DoubleStream.generate(random::nextGaussian).limit(size).toArray(),
        DoubleStream.generate(random::nextGaussian).limit(size).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 27, 243, 5, 125, 49, 11, 169})
  void normIsThatOfTheMatrix(int size) {
    Ket ket = ket(size, size);
    assertThat(KetStudy.of(ket).run().get(Model.WIGNER).robustness().upper())
        .isCloseTo(WignerFunction.of(ket.toMatrix()).norm(), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 5, 7})
  void boundsHoldTheRobustness(int size) {
    Ket ket = ket(size, 1);
    KetStudy.of(ket)
        .run()
        .forEach(
            (model, found) ->
                assertThat(Analyser.of(model).decide(ket.toMatrix()).robustness().upper())
                    .isBetween(
                        found.robustness().lower() - 1e-6, found.robustness().upper() + 1e-6));
  }

  @Test
  void stabilizerStatesAreInsideAndOthersNearThemAreNot() {
    assertThat(KetStudy.of(Ket.ghz(3, 7)).run().values())
        .allMatch(found -> found.verdict() == Verdict.Kind.INSIDE);
    double[] near = new double[2187];
    near[0] = 1;
    near[5] = 1e-8;
    assertThat(KetStudy.of(Ket.of(near, new double[2187])).run().get(Model.STABILIZER).verdict())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @Test
  void stoppedSumGivesBoundsAndThreadsChangeNothing() {
    KetStudy study = KetStudy.of(ket(2187, 2));
    Bounds whole = study.withThreads(1).run().get(Model.WIGNER).robustness();
    assertThat(study.withThreads(3).run().get(Model.WIGNER).robustness()).isEqualTo(whole);
    AtomicInteger done = new AtomicInteger();
    Bounds early =
        study
            .withThreads(1)
            .withProgress(done::set)
            .withStop(() -> done.get() > 0)
            .run()
            .get(Model.WIGNER)
            .robustness();
    assertThat(whole.lower()).isStrictlyBetween(early.lower(), early.upper());
  }

  @Test
  void roundingKeepsAVerdictOpen() {
    double[] near = new double[2187];
    near[0] = 1;
    near[5] = 1e-3;
    Ket ket = Ket.of(near, new double[2187]);
    assertThat(KetStudy.of(ket).run().get(Model.WIGNER).verdict()).isEqualTo(Verdict.Kind.OUTSIDE);
    assertThat(
            KetStudy.of(ket.with(new Origin(2e-3, 0, List.of(), Optional.empty())))
                .run()
                .get(Model.WIGNER)
                .verdict())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }
}
