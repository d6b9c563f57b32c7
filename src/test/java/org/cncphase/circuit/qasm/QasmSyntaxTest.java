package org.cncphase.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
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
          """)
  void faultsAreRefusedWithTheirLine(String text, String cause) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line ", cause);
  }
}
