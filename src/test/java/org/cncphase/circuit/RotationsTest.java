package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cncphase.testing.GateMatrices.controlled;
import static org.cncphase.testing.GateMatrices.pauli;
import static org.cncphase.testing.GateMatrices.rotation;

import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.testing.GateMatrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The non-Clifford gates of qubits, and tsim's tags for them. */
class RotationsTest {
  private static ComplexMatrix euler(double theta, double phi, double lambda) {
    return rotation(pauli("Z"), phi)
        .multiply(rotation(pauli("Y"), theta))
        .multiply(rotation(pauli("Z"), lambda));
  }

  static Stream<Arguments> gates() {
    ComplexMatrix cs = controlled(GateMatrices.of(Gate.S, 2));
    return Stream.of(
        Arguments.of("CS 0 1", cs, 3),
        Arguments.of("CS_DAG 0 1", cs.adjoint(), 3),
        Arguments.of("CCZ 0 1 2", controlled(controlled(pauli("Z"))), 7),
        Arguments.of("CCX 0 1 2", controlled(controlled(pauli("X"))), 7),
        Arguments.of("TPP X0*Y1*Z2", rotation(pauli("XYZ"), 0.25), 1),
        Arguments.of("TPP_DAG !Y0*X1", rotation(pauli("YX"), 0.25), 1),
        Arguments.of("R_X(0.3) 0", rotation(pauli("X"), 0.3), 0),
        Arguments.of("R_Y(-1.3) 0", rotation(pauli("Y"), -1.3), 0),
        Arguments.of("R_Z(0.25) 0", GateMatrices.of(Gate.T, 2), 1),
        Arguments.of("R_XX(0.3) 0 1", rotation(pauli("XX"), 0.3), 0),
        Arguments.of("R_YY(0.3) 0 1", rotation(pauli("YY"), 0.3), 0),
        Arguments.of("R_ZZ(0.3) 0 1", rotation(pauli("ZZ"), 0.3), 0),
        Arguments.of("R_PAULI(0.3) !Z0*Y1", rotation(pauli("ZY"), -0.3), 0),
        Arguments.of("U3(0.3, 0.24, 0.49) 0", euler(0.3, 0.24, 0.49), 0),
        Arguments.of("U3(2, 0.1, 0.15) 0", euler(2, 0.1, 0.15), 1),
        Arguments.of("U3(-1, 0.35, 0.1) 0", euler(-1, 0.35, 0.1), 1),
        Arguments.of("S[T] 0", rotation(pauli("Z"), 0.25), 1),
        Arguments.of("S_DAG[T:mine] 0", rotation(pauli("Z"), -0.25), 1),
        Arguments.of("SPP_DAG[T] X0*X1", rotation(pauli("XX"), -0.25), 1),
        Arguments.of("I[R_X(theta=-3e-1*pi)] 0", rotation(pauli("X"), -0.3), 0),
        Arguments.of("I[R_Y(0.75)] 0", rotation(pauli("Y"), 0.75), 1),
        Arguments.of("I[U3(phi=0.2*pi, theta=0.1*pi, lambda=0.3*pi)] 0", euler(0.1, 0.2, 0.3), 0),
        Arguments.of("SPP[R_PAULI(theta=0.3*pi)] !X0*Y1", rotation(pauli("XY"), -0.3), 0),
        Arguments.of("SPP_DAG[R_PAULI(theta=0.3*pi)] X0*Y1", rotation(pauli("XY"), -0.3), 0),
        Arguments.of("S[other] 0", rotation(pauli("Z"), 0.5), 0));
  }

  @ParameterizedTest
  @MethodSource("gates")
  void eachGateMatchesItsMatrix(String line, ComplexMatrix matrix, int tGates) {
    Circuit circuit = Circuit.parse(line, Dialect.TSIM);
    Unitaries.assertIs(circuit, matrix);
    assertThat(circuit.tGateCount()).isEqualTo(tGates);
  }

  @ParameterizedTest
  @ValueSource(ints = {-9, -8, -3, 0, 1, 2, 3, 4, 5, 6, 7, 402})
  void multiplesOfAnEighthOfATurnNeedAtMostOneTGate(int eighths) {
    Circuit circuit = Circuit.parse("R_PAULI(" + (eighths / 4.0 + 1e-14) + ") X0*Y1*Z2");
    Unitaries.assertIs(circuit, rotation(pauli("XYZ"), eighths / 4.0));
    assertThat(circuit.rotationCount()).isZero();
    assertThat(circuit.tGateCount()).isEqualTo(eighths & 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I[R_W(theta=0.1*pi)] 0",
        "I[R_Z(theta=0.1)] 0",
        "I[R_Z(phi=0.1*pi)] 0",
        "I[R_Z(theta=0.1*pi] 0",
        "I[U3(theta=0.1*pi)] 0",
        "I[U3(theta=1*pi, theta=1*pi, phi=1*pi)] 0",
        "SPP[R_Z(theta=0.1*pi)] X0"
      })
  void aMalformedTagIsRefusedInTheTsimDialectOnly(String line) {
    assertThatThrownBy(() -> Circuit.parse(line, Dialect.TSIM)).hasMessageContaining("line 1");
    assertThat(Circuit.parse(line).notes()).hasSize(1);
  }
}
