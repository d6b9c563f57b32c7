package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cncphase.algebra.Qudits;
import org.cncphase.check.Checker;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a verifier's options change, and what its audit reports. */
class AuditTest {
  private static final Verifier VERIFIER = Verifier.create().withThreads(1);
  private static final DensityMatrix H = States.h();
  private static final double ROOT = Math.sqrt(2);

  private static Verdict verdict(DensityMatrix state) {
    return Analyser.of(Model.STABILIZER).withThreads(1).analyze(state);
  }

  private static Analysis analysis(DensityMatrix state, Verdict verdict, double tolerance) {
    return new Analysis(state, tolerance, Map.of(Model.STABILIZER, verdict));
  }

  @Test
  void aChosenToleranceReplacesTheStatedOne() {
    Analysis wide = analysis(H.depolarize(1 - 1.001 / ROOT), verdict(H.depolarize(0.3)), 0.01);
    Audit stated = VERIFIER.audit(wide);
    assertThat(stated.verification()).isEqualTo(new Verification(List.of(), true, 0.01));
    assertThat(stated.proven().get(Model.STABILIZER).verdict()).isEqualTo("undecided");
    Audit wider = VERIFIER.withTolerance(0.02).audit(wide);
    assertThat(wider.verification()).isEqualTo(new Verification(List.of(), true, 0.02));
    assertThat(wider.proven().get(Model.STABILIZER).verdict()).isEqualTo("inside");
    assertThat(VERIFIER.withTolerance(1e-4).verify(wide).problems())
        .singleElement()
        .asString()
        .contains("do not rebuild");
  }

  @Test
  void aShortResultIsCheckedAsOneMatrix() {
    Analysis analysis = analysis(H.withUncertainty(0.01), verdict(H), 0.01);
    Audit audit = VERIFIER.audit(Result.of(analysis));
    assertThat(audit).isEqualTo(VERIFIER.audit(analysis));
    assertThat(audit.verification().isValid()).isTrue();
    assertThat(audit.independent()).isTrue();
    assertThat(audit.radius()).isEqualTo(0.01);
    assertThat(audit.proven().get(Model.STABILIZER).bounds().lower()).isCloseTo(ROOT, within(1e-6));
  }

  @Test
  void aMatrixBeyondTheCheckerIsSaidToBeSo() {
    DensityMatrix zeros = States.zero(7).tensorPower(2);
    Audit audit = VERIFIER.audit(analysis(zeros, verdict(zeros), 1e-7));
    assertThat(audit.verification().isValid()).isTrue();
    assertThat(audit.independent()).isFalse();
  }

  @Test
  void theSettingsOfACheckCarryTheOptions() {
    Settings usual = VERIFIER.settings(Model.CNC);
    assertThat(usual.model()).isEqualTo(Model.CNC);
    assertThat(usual.threads()).isOne();
    assertThat(usual.stop().getAsBoolean()).isFalse();
    assertThat(VERIFIER.withStop(() -> true).settings(Model.CNC).stop().getAsBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2,6,0", "3,3,0", "3,4,3", "3,9,3", "7,2,1"})
  void cliqueSizesAreAssumedOnlyForOddDBeyondTheChecker(int d, int n, int sizes) {
    Proven outside = new Proven("outside", new Bounds(2, 2));
    assertThat(Verifier.assumptions(new Qudits(d, n), outside))
        .startsWith(Checker.ASSUMPTION)
        .hasSize(1 + sizes);
  }
}
