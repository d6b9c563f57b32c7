package org.cncphase.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.Preparation;
import org.cncphase.simulation.Simulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenQASM 3 as people write it. A ~ stands for a line end. */
class QasmSyntaxTest {
  private static Circuit parse(String text) {
    return Circuit.parse(
        "OPENQASM 3; qubit[4] q; bit[4] c;\n" + text.replace('~', '\n') + "\nc = measure q;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          for i in [1:0] { x q[9]; if (c == 0) { x q; } } x q[1];          | 0,1,0,0
          for i in [0:-1:2] x q[i]; for i in {} x q; x q[1];               | 0,1,0,0
          for i in [1:0] if (c[0]) x q; else if (c[1]) { x q; } else x q; x q[1]; | 0,1,0,0
          for i in [1:0] for uint[8] j in {0, 1} { x q[j]; } x q[1];       | 0,1,0,0
          if (c == 1) for i in [1:0] x q; else x q[1];                     | 0,1,0,0
          x q[-1]; x q[-4];                                                | 1,0,0,1
          x q[1:2];                                                        | 0,1,1,0
          x q[:1]; x q[1:]; x q[:]; x q[-2:-1];                            | 0,1,1,1
          x q[0:2:3];                                                      | 1,0,1,0
          x q[0]; cx q[{0, 1}], q[3:-1:2];                                 | 1,0,0,1
          let r = q[:-1:]; x r[0]; x r[1:2][-1];                           | 0,1,0,1
          let a = q[3]; let r = q[1:2] ++ a ++ q[{0}]; x a; cx a, r[0:1]; cx r[2], r[-1]; | 1,1,1,1
          for i in [0:1] { let a = q[2*i:2*i + 1]; x a[1]; } let a = q[0]; x a; | 1,1,0,1
          let d = c[{2, 0}]; x q[0]; d = measure q[0:1]; if (d == 1 && c == 4 && c[-2:] == 1) x q[3]; | 1,0,0,1
          gate let a { x a; } let q[2];                                    | 0,0,1,0
          x q[3]; c = measure q; if (int[4](c) == -8) x q[0]; if (uint[4](c) == 8) x q[1]; if (int[4](c) > 0) x q[2]; | 1,1,0,1
          x q[3]; c = measure q; if (int(c) == 8 && int[8](c) == 8) x q[0]; if (int[2](c[2:3]) == -2) x q[1]; | 1,1,0,1
          x q[1]; c = measure q; if (bool(c) == true) x q[0]; if (bit(c == 2)) x q[2]; if (bool(c[0])) x q[3]; | 1,1,1,0
          x q[1]; c = measure q; for i in [0:3] if (float(uint[4](c)) == i) x q[i]; | 0,1,1,0
          'x q[3]; c = measure q; if (int[4](c) && c) x q[0]; if (c[3] || int[4](c)) x q[1]; if (-1 || 0) x q[2];' | 1,1,1,1
          x q[int(1.9)]; x q[int[2](3)]; x q[bool(0.5) - 1];               | 1,1,0,1
          gate g(t) a { rx(float(t)*pi) a; } g(float[64](1)/2) q[0]; sx q[uint(-0.5)]; | 1,0,0,0
          gphase(1) q; h q[0]; ctrl @ gphase(pi) q[0], q[1], q[2]; h q[0]; | 1,0,0,0
          gate v a { x a; } v q[0]; for i in [0:1] { i q[i]; cnot q[i], q[i + 1]; } | 1,1,1,0
          x q[0];~#pragma braket noise bit_flip(1) q[0] // note~pragma braket noise bit_flip(1.0) q[-1] | 0,0,0,1
          for i in [1:2] {~#pragma braket noise pauli_channel(0, 1, 0) q[i]~} | 0,1,1,0
          if (c == 1) {~#pragma braket noise bit_flip(1) q[0]~}            | 0,0,0,0
          x q[0];~#pragma braket verbatim~box { x q[1]; } box[10ns] { x q[2]; }~#pragma braket result expectation z(q[0]) @ x(q[1])~x q[3]; | 1,1,1,1
          """)
  void programsGiveTheirBits(String text, String shot) {
    assertThat(Simulator.of(parse(text)).sample(List.of(), 20, new SplittableRandom(1)).counts())
        .containsOnlyKeys(shot);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          for i in [0:0:2] x q;                       | step
          for i in [1:0] while (c == 0) { x q; } x q; | 'while'
          for i in [1:0] { x q[0; }                   | expected
          x q[-5];                                    | from -4 to 3
          x q[0:4];                                   | from -4 to 3
          x q[2:1];                                   | empty
          x q[0:0:1];                                 | step
          let r = q ++ q[0];                          | twice
          let r = q ++ c;                             | 'c'
          let q = q[0];                               | twice
          if (c == 0) { let r = q; } x r;             | 'r'
          cx q[0:0], q[1:2];                          | sizes 1 and 2
          qubit[9000000] r; let s = r[:];             | limit
          if (int[2](c) == 1) x q;                    | 4 bits
          if (int[0](c) == 1) x q;                    | width
          rx(float[16](1)) q;                         | 32 or 64
          rx(int(1.5)/2) q;                           | quotient
          gate g(t) a { rx(int(t)) a; }               | parameter
          ctrl(2) @ gphase(1) q[0];                   | 2 qubit
          opaque zz(t) a, b; zz(1) q[0], q[1];        | 'zz'
          x q;~#pragma braket noise amplitude_damping(0.1) q[0] | 'amplitude_damping'
          x q;~#pragma braket noise kraus([[1, 0], [0, 1]]) q[0] | 'kraus'
          x q;~#pragma braket unitary([[0, 1], [1, 0]]) q[0] | 'braket unitary'
          pragma qiskit.noise_model depolarizing      | 'qiskit'
          @noise 0.1~x q;                             | '@noise'
          pragma braket noise bit_flip(0.1) q         | 1 qubit
          pragma braket noise bit_flip(0.1) q[0], q[1] | 1 qubit
          pragma braket noise bit_flip(2) q[0]        | from 0 to 1
          pragma braket noise bit_flip(0.1)~q[0]      | one line
          pragma braket noise bit_flip(0.1) q[0] x q; | one line
          gate g a {~#pragma braket noise bit_flip(0.1) a~} | '#'
          for i in [1:0]~#pragma braket verbatim~x q; | braces
          """)
  void faultsAreRefusedWithTheirLine(String text, String cause) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line ", cause);
  }

  /** Half of each of two Bell pairs shows the whole channel. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bit_flip(0.2) q[0]                     | X_ERROR(0.2) 0
          phase_flip(0.2) q[1]                   | Z_ERROR(0.2) 1
          depolarizing(0.3) q[0]                 | PAULI_CHANNEL_1(0.1, 0.1, 0.1) 0
          pauli_channel(0.1, 0.2, 0.3) q[0]      | PAULI_CHANNEL_1(0.1, 0.2, 0.3) 0
          two_qubit_depolarizing(0.2) q[0], q[1] | DEPOLARIZE2(0.2) 0 1
          two_qubit_dephasing(0.75) q[0:1]       | Z_ERROR(0.5) 0 1
          """)
  void noisePragmasAreTheirChannels(String pragma, String stim) {
    Circuit qasm = parse("h q[0:1]; cx q[0:1], q[2:3];~#pragma braket noise " + pragma);
    ComplexMatrix expected =
        Preparation.of(Circuit.parse("H 0 1\nCX 0 2 1 3\n" + stim), note -> {}).matrix();
    assertThat(Preparation.of(qasm, note -> {}).matrix().distance(expected)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rz(1.5708)                   | 0 | 0 | 1
          rz(-0.785398)                | 1 | 0 | 1
          rz(7.853982e-1)              | 1 | 0 | 1
          rx(3.1415926/4)              | 1 | 0 | 1
          u3(1.5707963, 0, 3.1415927)  | 0 | 0 | 1
          rz(1.5707963267948966)       | 0 | 0 | 0
          rz(1.57)                     | 0 | 1 | 0
          rz(1.571)                    | 0 | 1 | 0
          rz(1.5707)                   | 0 | 1 | 0
          rz(1.570797)                 | 0 | 1 | 0
          rz(1.570796300)              | 0 | 1 | 0
          rz(88.75)                    | 0 | 1 | 0
          rz(0.001)                    | 0 | 1 | 0
          rz(1e-7)                     | 0 | 1 | 0
          rz(0.0000001)                | 0 | 1 | 0
          rz(2*(-0.785398))            | 0 | 0 | 1
          rz(0.7854*pi)                | 0 | 1 | 0
          rz(1e5*(1.5708 - pi/2))      | 0 | 1 | 0
          rz(100000*1.5708)            | 0 | 1 | 0
          rz(1/1.5708)                 | 0 | 1 | 0
          rz(pi/2 + 0.0000001)         | 0 | 1 | 0
          """)
  void anAngleMovesOnlyAsFarAsItsDigitsExplain(String gate, int tGates, int rotations, int notes) {
    Circuit circuit = parse(gate + " q[0];");
    assertThat(circuit.tGateCount()).isEqualTo(tGates);
    assertThat(circuit.rotationCount()).isEqualTo(rotations);
    assertThat(circuit.notes()).hasSize(notes);
  }
}
