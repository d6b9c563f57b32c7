package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GateTableTest {
  static Stream<Gate> unitaries() {
    return Arrays.stream(Gate.values()).filter(gate -> gate.kind() == Gate.Kind.UNITARY);
  }

  private static void assertConjugates(Clifford clifford, ComplexMatrix u) {
    for (int a = 0; a < clifford.qudits().labelCount(); a += 1 + a / 30) {
      PauliValue statement = new PauliValue(PauliLabel.ofIndex(clifford.qudits(), a), 1);
      Dense.assertClose(
          Dense.term(clifford.apply(statement)),
          u.multiply(Dense.term(statement)).multiply(u.adjoint()));
    }
  }

  @ParameterizedTest
  @MethodSource("unitaries")
  void everyGateAndItsInverseMatchTheirMatrices(Gate gate) {
    for (int d : gate.existsFor(3) ? List.of(2, 3, 5) : List.of(2)) {
      assertConjugates(gate.clifford(d), GateMatrices.of(gate, d));
      assertConjugates(gate.clifford(d).inverse(), GateMatrices.of(gate, d).adjoint());
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3", "2,5", "3,5", "4,7"})
  void multiplicationMatchesItsMatrix(int k, int d) {
    assertConjugates(Gate.multiplication(k, d), GateMatrices.monomial(d, j -> j * k % d, j -> 0));
  }

  @ParameterizedTest
  @EnumSource(Gate.class)
  void everyNameIsParsedAndListedInTheHelp(Gate gate) {
    String rest =
        switch (gate.kind()) {
          case MULTIPLY, UNIFORM_NOISE -> "(1) 0 1";
          case PRODUCT_PHASE, MEASURE_PRODUCT -> " X0*Z1";
          case CONTROLLED -> " 0 1 2 3 4 5";
          case ROTATION -> "(0.1) 0 1";
          case PRODUCT_ROTATION -> "(0.1) X0*Z1";
          case EULER -> "(0.1, 0.2, 0.3) 0";
          case CHANNEL, HERALDED ->
              "(0"
                  + ",0".repeat(gate == Gate.HERALDED_ERASE ? 0 : gate.paulis(2).size() - 1)
                  + ") 0 1";
          case CORRELATED -> "(0.5) X0 Y1";
          default -> " 0 1";
        };
    for (String name : gate.names()) {
      String line = name.toLowerCase(Locale.ROOT) + "[tag #1]" + rest + " # comment";
      assertThat(Circuit.parse(line).operations().isEmpty())
          .isEqualTo(gate.kind() == Gate.Kind.IGNORED || gate.kind() == Gate.Kind.PARITY);
      assertThat(String.join(" ", Gate.help()).split("[ =]")).contains(name);
      if (!gate.existsFor(3)) {
        assertThatThrownBy(() -> Circuit.parse("DIM 3\n" + line))
            .hasMessageContaining("line 2")
            .hasMessageContaining("qubits only");
      }
    }
  }
}
