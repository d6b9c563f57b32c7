package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.junit.jupiter.api.Tag;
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

  /** Returns the Clifford that multiplies by an axis each generator that anticommutes with it. */
  private static Clifford quarterTurn(Qudits qubits, int axis) {
    Lines lines = Lines.of(qubits);
    int n = qubits.n();
    List<PauliValue> images =
        IntStream.range(0, 2 * n)
            .map(i -> 1 << (2 * n - 1 - i))
            .map(a -> lines.symplectic(a, axis) == 0 ? a : a ^ axis)
            .mapToObj(a -> new PauliValue(PauliLabel.ofIndex(qubits, a), 0))
            .toList();
    return new Clifford(images.subList(0, n), images.subList(n, 2 * n));
  }

  @Test
  void anOrbitThatCanBeListedIsIndependentlyChecked() {
    auditOrbitOfEveryStabilizerState(2, true);
  }

  @Test
  @Tag("long")
  void anOrbitTooLargeToListIsNotCalledIndependentlyChecked() {
    auditOrbitOfEveryStabilizerState(5, false);
  }

  /** The orbit has 60 states of two qubits, and over two million of five. */
  private static void auditOrbitOfEveryStabilizerState(int n, boolean independent) {
    Qudits qubits = new Qudits(2, n);
    List<Clifford> all =
        IntStream.concat(
                IntStream.range(0, 2 * n).map(i -> 1 << i),
                IntStream.range(0, n - 1).map(i -> 3 << i))
            .mapToObj(axis -> quarterTurn(qubits, axis))
            .toList();
    List<Term> zeros = verdict(States.zero(2).tensorPower(n)).decomposition().terms();
    Verdict mean = new Verdict.Inside(Decomposition.ofOrbits(zeros, all));
    Audit audit = VERIFIER.audit(analysis(States.mixed(2).tensorPower(n), mean, 1e-7));
    assertThat(audit.verification().problems()).isEmpty();
    assertThat(audit.independent()).isEqualTo(independent);
    assertThat(audit.assumptions().toString().contains("too large to list"))
        .isEqualTo(!independent);
  }

  @Test
  void theSettingsOfACheckCarryTheOptions() {
    Settings usual = VERIFIER.settings(Model.CNC);
    assertThat(usual.model()).isEqualTo(Points.CNC);
    assertThat(usual.threads()).isOne();
    assertThat(usual.stop().getAsBoolean()).isFalse();
    assertThat(VERIFIER.withStop(() -> true).settings(Model.CNC).stop().getAsBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2,6,false,0",
    "3,3,false,0",
    "3,4,false,3",
    "3,4,true,0",
    "3,9,false,3",
    "7,2,false,1",
    "5,3,false,2"
  })
  void cliqueSizesAreAssumedOnlyForOddDBeyondTheChecker(
      int d, int n, boolean independent, int sizes) {
    Proven outside = new Proven("outside", new Bounds(2, 2));
    assertThat(Verifier.assumptions(new Qudits(d, n), outside, independent))
        .startsWith(Checker.ASSUMPTION)
        .hasSize(1 + sizes);
  }
}
