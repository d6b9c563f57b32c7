package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.Map;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moves and forges the parts of thresholds that are known in closed form. */
class ThresholdCheckTest {
  private static final Verifier VERIFIER = Verifier.create().withThreads(1);
  private static final DensityMatrix H = States.h();
  private static final double ROOT = Math.sqrt(2);

  /** The stabilizer threshold of H, and that of H beside a mixed qubit. */
  private static final double EDGE = 1 - 1 / ROOT;

  private static Threshold find(DensityMatrix state, boolean local) {
    return Analyser.of(Model.STABILIZER).withThreads(1).provenThreshold(state, local);
  }

  private static Threshold moved(Threshold right, double lower, double upper) {
    return new Threshold(new Bounds(lower, upper), right.face(), right.distribution());
  }

  private static Audit audit(
      DensityMatrix state, double tolerance, boolean local, Threshold threshold) {
    return VERIFIER.audit(
        new ThresholdAnalysis(state, tolerance, local, Map.of(Model.STABILIZER, threshold)));
  }

  private static Proven proven(Audit audit) {
    return Iterables.getOnlyElement(audit.proven().values());
  }

  private static Proven valid(Audit audit) {
    assertThat(audit.verification().problems()).isEmpty();
    assertThat(audit.verification().finished()).isTrue();
    return proven(audit);
  }

  private static Proven refused(Audit audit, String words) {
    assertThat(audit.verification().problems()).singleElement().asString().contains(words);
    return proven(audit);
  }

  @Test
  void anHonestThresholdIsBracketedClosely() {
    Audit audit = audit(H, 1e-7, false, find(H, false));
    assertThat(audit.independent()).isTrue();
    assertThat(valid(audit).verdict()).isEqualTo("outside");
    assertThat(valid(audit).bounds().lower()).isBetween(EDGE - 1e-10, EDGE);
    assertThat(valid(audit).bounds().upper()).isBetween(EDGE, EDGE + 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"false,1e-7", "true,1e-5"})
  void aLowerBoundMayBeTooHighOnlyByItsSlack(boolean local, double slack) {
    Threshold right = find(H, local);
    Proven near = valid(audit(H, 1e-7, local, moved(right, EDGE + slack / 2, EDGE)));
    assertThat(near.bounds().lower()).isCloseTo(EDGE - slack / 2, within(1e-15));
    Proven far =
        refused(audit(H, 1e-7, local, moved(right, EDGE + 2 * slack, EDGE)), "does not exclude");
    assertThat(far.verdict()).isEqualTo("undecided");
    assertThat(far.bounds().lower()).isZero();
    Proven tiny = valid(audit(H, 1e-7, local, moved(right, slack / 2, EDGE)));
    assertThat(tiny.bounds().lower()).isZero();
  }

  @Test
  void aFaceMustHoldOnEveryPointButMayBeLowOnSome() {
    Threshold right = find(H, false);
    Threshold high = new Threshold(right.noise(), right.face().times(1.1), right.distribution());
    assertThat(refused(audit(H, 1e-7, false, high), "exceeds 1").bounds().lower())
        .isBetween(EDGE - 1e-7, EDGE);
    valid(audit(H, 1e-7, false, moved(high, 0, EDGE)));
    ComplexMatrix steep = right.face().times(3).plus(ComplexMatrix.identity(2).times(-2));
    valid(audit(H, 1e-7, false, new Threshold(right.noise(), steep, right.distribution())));
  }

  @Test
  void aFaceMustExcludeTheWholeBall() {
    DensityMatrix rounded = H.withUncertainty(0.01);
    // The face X + Z has the slope 2.
    double least = 1 - 1 / (ROOT - 0.02);
    Proven honest = valid(audit(rounded, 0.01, false, find(rounded, false)));
    assertThat(honest.bounds().lower()).isBetween(least - 1e-9, least);
    refused(audit(rounded, 0.01, false, find(H, false)), "does not exclude");
  }

  @Test
  void aWrongDistributionOrSizeProvesNothing() {
    Threshold right = find(H, false);
    Proven nothing = new Proven("undecided", new Bounds(0, 1));
    assertThat(refused(audit(H, 1e-7, false, moved(right, 0.2, EDGE - 1e-5)), "do not rebuild"))
        .isEqualTo(nothing);
    Threshold large = new Threshold(right.noise(), ComplexMatrix.identity(4), right.distribution());
    assertThat(refused(audit(H, 1e-7, false, large), "do not fit")).isEqualTo(nothing);
    assertThatThrownBy(
            () ->
                VERIFIER.audit(new ThresholdAnalysis(H, 1e-7, false, Map.of(Model.WIGNER, right))))
        .hasMessageContaining("odd d");
  }

  @Test
  void onlyAStateThatNeedsNoNoiseIsInside() {
    DensityMatrix deep = H.depolarize(0.5);
    Proven inside = valid(audit(deep, 1e-7, false, find(deep, false)));
    assertThat(inside.verdict()).isEqualTo("inside");
    assertThat(inside.bounds().upper()).isBetween(0.0, 1e-12);
    Threshold right = find(H, false);
    assertThat(valid(audit(H, 1e-7, false, moved(right, 0, EDGE))).verdict())
        .isEqualTo("undecided");
    DensityMatrix near = H.depolarize(EDGE - 0.001);
    assertThat(valid(audit(near, 0.01, false, moved(right, 0, 0))).verdict())
        .isEqualTo("undecided");
  }

  @Test
  void theRadiusExcusesADistributionOnlyWithoutNoise() {
    Threshold right = find(H, false);
    Audit bare =
        audit(H.depolarize(EDGE - 0.001).withUncertainty(0.01), 0.01, false, moved(right, 0, 0));
    assertThat(valid(bare).verdict()).isEqualTo("undecided");
    assertThat(bare.assumptions()).singleElement().asString().contains("not proven");
    refused(
        audit(H.withUncertainty(0.01), 0.01, false, moved(right, 0, EDGE - 0.001)),
        "do not rebuild");
  }

  @Test
  void globalNoiseMakesUpForWhatADistributionMisses() {
    // The distribution misses X and Z by 0.0005 / sqrt(2) each.
    double stated = EDGE - 0.0005;
    double cost = 0.0005 * ROOT;
    assertThat(valid(audit(H, 0.01, false, moved(find(H, false), 0, stated))).bounds().upper())
        .isCloseTo(stated + (1 - stated) * cost / (1 + cost), within(1e-11))
        .isGreaterThan(EDGE);

    // Each of the four lines has the probabilities 0, 1/2 and 1/2, which are 2/3 from uniform.
    DensityMatrix strange = States.strange();
    double gauge = 1 + 1.5 * 0.001 * 4 * 2 / 3;
    Threshold early = moved(find(strange, false), 0, 0.749);
    assertThat(valid(audit(strange, 0.01, false, early)).bounds().upper())
        .isCloseTo(0.749 + 0.251 * (1 - 1 / gauge), within(1e-11))
        .isGreaterThan(0.75);
  }

  @ParameterizedTest
  @CsvSource({"5e-7,1e-6", "5e-4,1e-3"})
  void localNoiseIsRaisedInStepsUntilTheStateIsInside(double missing, double step) {
    DensityMatrix state = H.tensor(States.mixed(2));
    Threshold early = moved(find(state, true), 0, EDGE - missing);
    assertThat(valid(audit(state, 0.01, true, early)).bounds().upper())
        .isCloseTo(EDGE - missing + step, within(1e-15));
  }

  @Test
  void aStepThatEndsJustOutsideIsNotEnough() {
    DensityMatrix state = H.tensor(States.mixed(2));
    double stated = EDGE - 1e-5 - 1e-11;
    assertThat(
            valid(audit(state, 0.01, true, moved(find(state, true), 0, stated))).bounds().upper())
        .isCloseTo(stated + 1e-4, within(1e-15));
  }

  @Test
  void localNoiseBeyondTheStepsGoesByTheRootOfWhatIsMissed() {
    DensityMatrix state = H.tensor(States.mixed(2));
    double stated = EDGE - 0.005;
    double cost = 0.005 * ROOT;
    assertThat(
            valid(audit(state, 0.01, true, moved(find(state, true), 0, stated))).bounds().upper())
        .isCloseTo(stated + (1 - stated) * Math.sqrt(cost / (1 + cost)), within(1e-6));
  }
}
