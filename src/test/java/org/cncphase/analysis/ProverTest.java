package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.check.Ceiling;
import org.cncphase.check.Fit;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.States;
import org.cncphase.structure.Operators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker and the solver's own search prove the same, each at its sizes. */
class ProverTest {
  private static final Settings SETTINGS = Settings.quiet(Points.STABILIZER, 1e-7, 1, () -> false);

  @ParameterizedTest
  @CsvSource({"2,true", "7,false"})
  void whatTermsMissIsPaidForLineByLine(int n, boolean independent) {
    DensityMatrix zeros = States.zero(2).tensorPower(n);
    Term only = Analyser.of(Model.STABILIZER).analyze(zeros).decomposition().terms().get(0);
    Prover prover = new Prover(zeros.matrix(), SETTINGS);
    Fit fit =
        prover.fit(Decomposition.of(List.of(new Term(0.8, only.point()))).sum()).orElseThrow();
    assertThat(prover.isIndependent()).isEqualTo(independent);
    // The missing 0.2 is owed on the identity and on each string of Z.
    assertThat(fit.upper()).isCloseTo(0.8 + 0.2 * (1 << n), within(1e-9));
    assertThat(fit.distance()).isCloseTo(0.2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2", "7"})
  void aWitnessIsScaledToItsCeilingAndLoweredByTheRadius(int n) {
    DensityMatrix rest = States.zero(2).tensorPower(n - 1);
    ComplexMatrix state = States.h().tensor(rest).matrix();
    ComplexMatrix witness =
        Analyser.of(Model.STABILIZER)
            .analyze(States.h())
            .witness()
            .operator()
            .tensor(rest.matrix());
    double slope = Operators.slope(PauliCoefficients.of(witness));
    Ceiling twice = new Prover(state, SETTINGS).ceiling(witness.times(2), true).orElseThrow();
    assertThat(twice.highest()).isCloseTo(2, within(1e-6));
    assertThat(twice.lower().applyAsDouble(state, 0.0)).isCloseTo(Math.sqrt(2), within(1e-6));
    assertThat(twice.lower().applyAsDouble(state, 0.01))
        .isCloseTo(Math.sqrt(2) - 0.01 * slope, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "2,5,CNC,true,true",
    "2,6,CNC,false,true",
    "2,6,CNC,true,false",
    "2,7,STABILIZER,false,false",
    "3,4,STABILIZER,false,true",
    "3,4,CNC,false,true",
    "3,4,CNC,true,false",
    "7,2,CNC,false,false"
  })
  void theCheckerTakesItsSlowSystemsUnlessTheSearchMustBeQuick(
      int d, int n, Model model, boolean quick, boolean checked) {
    Settings settings = Verifier.create().withQuickSearch(quick).settings(model);
    assertThat(Prover.checks(new Qudits(d, n), settings)).isEqualTo(checked);
  }

  @Test
  void aBlockMayHoldThePointsOfAWiderModel() {
    Decomposition cnc = Analyser.of(Model.CNC).withThreads(1).analyze(States.h()).decomposition();
    Fit fit = new Prover(States.h().matrix(), SETTINGS).fit(cnc.sum()).orElseThrow();
    assertThat(fit.upper()).isCloseTo(1, within(1e-9));
  }
}
