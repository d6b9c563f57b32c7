package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pauli targets of OBSERVABLE_INCLUDE, which is written O here. */
class PauliTargetsTest {
  private static Circuit parse(String text) {
    return Circuit.parse(text.replace("O(", "OBSERVABLE_INCLUDE(").replace("; ", "\n"));
  }

  private static Set<String> shots(Simulator simulator, Input... inputs) {
    return simulator.sample(List.of(inputs), 100, new SplittableRandom(1)).counts().keySet();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          O(0) X0; O(1) Y0; O(2) Z0; X_ERROR(1) 0; O(0) X0; O(1) Y0; O(2) Z0 | 0,1,1
          O(0) X0; O(1) Z0; H 0; CX 0 1; Y 0; Z_ERROR(1) 1; O(0) Z0; O(1) X0 X1 | 0,1
          O(0) X0; M 1; Z_ERROR(1) 0; MX 0; O(0) rec[-1]                     | 1
          X 0; O(1) Z0; X_ERROR(1) 0; O(0) Z0; R 0; O(2) Z0                  | 1,0,0
          O(0) X0; M 0; DETECTOR rec[-1]; O(0) X0                            | 0,0 0,1
          REPEAT 3 {; O(0) X0; Z_ERROR(1) 0; O(0) X0; }                      | 1
          O(0) X0; O(1) Z0; H 1; CX 1 2 0 1; H 0; X_ERROR(1) 1; M 0 1; CZ rec[-2] 2; IF rec[-1]=1 X 2; O(0) X2; O(1) Z2 | 0,1
          """)
  void observablesFlipWithTheErrorsThatAnticommute(String text, String expected) {
    List<String> notes = new ArrayList<>();
    Simulator simulator = Simulator.of(parse(text)).withDetectors().withNotes(notes::add);
    assertThat(shots(simulator)).containsExactlyInAnyOrder(expected.split(" "));
    assertThat(notes).hasSize(expected.contains(" ") ? 1 : 0);
    assertThat(shots(simulator.withoutSharing())).containsExactlyInAnyOrder(expected.split(" "));
  }

  /** The twin measures each Pauli together with its copy on the other half of a Bell pair. */
  @Test
  void theyAgreeWithMeasurementsOnBellPairs() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> gates = List.of("H 0", "H 1", "SQRT_X 0", "S 1", "CX 0 1", "CY 1 0", "Y 0");
    for (int trial = 0; trial < 30; trial++) {
      String body = "TICK";
      for (int k = 0; k < 6; k++) {
        String gate = gates.get(random.nextInt(gates.size()));
        String error = "XYZ".charAt(random.nextInt(3)) + "_ERROR(1) " + random.nextInt(2);
        body = String.join("; ", gate, body, error, gate.replaceFirst(" ", "_DAG "));
      }
      String targets = "; O(0) X0; O(1) Y0 Z1; O(2) X1; ";
      String measured = "; MPP X0*X2 Y0*Z1*Y2*Z3 X1*X3; O(0) rec[-3]; O(1) rec[-2]; O(2) rec[-1]";
      assertThat(shots(Simulator.of(parse(targets + body + targets)).withDetectors()))
          .isEqualTo(
              shots(Simulator.of(parse("H 0 1; CX 0 2 1 3; " + body + measured)).withDetectors()));
    }
  }

  @Test
  void theyChangeNothingUnlessTheyAreShown() {
    Circuit circuit = parse("O(0) X0; T 0; X 0; O(0) Y0; M 0; DETECTOR rec[-1]");
    assertThat(shots(Simulator.of(circuit).withPostselection())).containsExactly("1");
    assertThat(
            Preparation.of(parse("H 0; O(0) Z0; T 0"), note -> {})
                .matrix()
                .distance(States.t(2).matrix()))
        .isLessThan(1e-12);
  }

  @Test
  void theyAreRefusedWhereErrorsAreNotPauliOperators() {
    Simulator plain = Simulator.of(parse("O(0) Z0")).withDetectors();
    assertThatThrownBy(() -> shots(plain, Input.of(States.h()))).hasMessageContaining("MPP");
    for (Simulator simulator :
        List.of(
            plain.withAlgorithm(Algorithm.EXACT),
            Simulator.of(parse("T 0; O(0) Z0")),
            Simulator.of(parse("M 0; IF rec[-1]=1 H 0; O(0) Z0")),
            Simulator.of(Circuit.parse("OBSERVABLE_INCLUDE(0) Z0", Dialect.TSIM)))) {
      assertThatThrownBy(() -> shots(simulator.withDetectors())).hasMessageContaining("MPP");
    }
  }
}
