package org.cncphase.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.simulation.Algorithm;
import org.cncphase.simulation.Simulator;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QasmLanguageTest {
  private static final String HEAD =
      "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3]; creg c[3];\n";
  private static final String EXPORTED =
      """
      // Teleports T|+>, and undoes that.
      OPENQASM 3.0;
      include "stdgates.inc";
      gate magic(p0) _gate_q_0 { h _gate_q_0; p(p0/2) _gate_q_0; }
      bit[2] s;
      bit last;
      qubit[3] q;
      magic(pi/2) q[0];
      U(pi/2, 0, pi) q[1];
      for int i in [0:1] { cx q[1 - i], q[2 - i]; }
      h q[0]; /* now measure */
      barrier q[0], q[1];
      s[0] = measure q[0];
      s[1] = measure q[1];
      delay[20ns] q[2];
      if (s[1]) { x q[2]; }
      if (!s[0]) { id q[2]; } else { s q[2]; s q[2]; }
      inv @ magic(pi/2) q[2];
      last = measure q[2];
      reset q;
      """;

  private static void assertOutcomes(String text, String expected) {
    for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.EXACT)) {
      Simulator simulator = Simulator.of(Circuit.parse(text)).withAlgorithm(algorithm);
      assertThat(simulator.sample(List.of(), 200, new SplittableRandom(1)).counts())
          .containsOnlyKeys(expected.split(" "));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x q[0]; measure q -> c;                                            # 1,0,0
          x q[0]; measure q[0] -> c[2];                                      # 0,0,1
          x q; measure q -> c; reset q[1]; measure q[1] -> c[0];             # 0,1,1
          creg d[1]; x q[1]; measure q[1] -> d[0]; creg e[1];                # 0,0,0,1,0
          qreg r[3]; x q[1]; cx q, r; cx r[1], q; measure q -> c;            # 1,0,1
          x q[0]; measure q -> c; if (c==1) x q[1]; if (c==4) x q[2]; measure q -> c; # 1,1,0
          h q[0]; measure q[0] -> c[0]; x q[1]; if (c==1) measure q[1] -> c[2];  # 0,0,0 1,0,1
          h q[0]; measure q[0] -> c[0]; if (c==1) reset q[0]; measure q[0] -> c[1]; # 0,0,0 1,0,0
          x q; if (c==0) measure q -> c;                                     # 1,1,1
          x q[0]; if (c==8) x q; if (c==99999999999999999999) x q; measure q -> c; # 1,0,0
          x q[0]; x q[1]; ccx q[0], q[1], q[2]; measure q -> c;              # 1,1,1
          gate h a { x a; } h q[0]; ch q[1], q[2]; measure q -> c;           # 1,0,0
          opaque magic(t) a; qreg r[1]; x r; if (c==0) x q[0];               # 1,0,0,1
          x q[0]; measure q -> c; if (c[0] ^ c[1] && c < 2) x q[2]; measure q -> c; # 1,0,1
          x q[0]; measure q -> c; if (c != 1 || c[1] == true) x q[2]; else x q[1]; c = measure q; # 1,1,0
          for i in [2:-2:0] x q[i]; for uint[8] i in {0, 1, 1} { x q[i]; }   # 0,0,1
          """)
  void smallProgramsGiveTheirBitsInOrderOfDeclaration(String text, String expected) {
    assertOutcomes(HEAD + text, expected);
  }

  @Test
  void readsWhatQiskitExports() {
    assertOutcomes(EXPORTED, "0,0,0 0,1,0 1,0,0 1,1,0");
    assertOutcomes("OPENQASM 3.0; bit[1] c; x $5; cx $5, $2; c[0] = measure $2;", "1");
  }

  @Test
  void withNoMeasurementEveryQubitIsMeasuredWithANote(@TempDir Path folder) throws IOException {
    Cli result = Cli.run("simulate", Files.writeString(folder.resolve("c.txt"), HEAD + "x q[1];"));
    assertThat(result.out()).isEqualTo("0,1,0\n");
    assertThat(result.err()).contains("no measurement");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          foo q[0];                          # 'foo'
          opaque foo a; foo q[0];            # 'foo'
          while (c == 0) { x q; }            # 'while'
          switch (c) { }                     # 'switch'
          input float[64] t;                 # 'input'
          def f() { }                        # 'def'
          include "other.inc";               # other.inc
          x q[3];                            # from -3 to 2
          x r[0];                            # 'r'
          x c[0];                            # 'c'
          x $0;                              # mixed
          cx q[0];                           # 2 qubit
          cx q[0], q;                        # twice
          qreg r[2]; cx q, r;                # sizes 3 and 2
          measure q -> c[0];                 # 3 qubit
          rz q[0];                           # 1 parameter
          rz(t) q[0];                        # 't'
          rz(1/0) q[0];                      # angle
          rz(sqrt(-1)) q[0];                 # angle
          creg q[1];                         # twice
          gate g a { g a; }                  # 'g'
          gate g a { x b; }                  # 'b'
          gate g a { } gate g a { }          # twice
          gate g(t, t) a { }                 # twice
          gate g a { x a;                    # end of the file
          if (c == 1) creg d[1];             # 'creg'
          ctrl @ u3(1, 2, 3) q[0], q[1];     # global phases
          pow(0.5) @ x q[0];                 # integer
          c[0] = 1;                          # 'measure'
          x q[0]                             # ';'
          x q[0]; /* open                    # closing
          """)
  void whatIsNotSupportedIsRefusedByNameWithItsLine(String text, String cause) {
    assertRefused(HEAD + text, "line 4", cause);
  }

  private static void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> Circuit.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void whatTheVersionsReadDifferentlyIsRefused() {
    assertRefused("OPENQASM 3; qubit q; rz(1/2*pi) q;", "1.0/2");
    assertRefused("OPENQASM 3; qubit q; rz(2^3) q;", "**");
    assertRefused("OPENQASM 4;", "'4'");
  }

  private static String tower(String base, int calls, int levels) {
    return HEAD
        + "gate g0 a { "
        + base
        + " }\n"
        + IntStream.range(0, levels)
            .mapToObj(i -> "gate g" + (i + 1) + " a { " + ("g" + i + " a; ").repeat(calls) + "}\n")
            .collect(Collectors.joining())
        + "g"
        + levels
        + " q[0];";
  }

  @Test
  @Tag("long")
  void theLimitsHoldForNestedDefinitions() {
    assertRefused(tower("h a;", 10, 30), "line 35", "written operations");
    assertRefused(tower("u0(" + "1+".repeat(400) + "1) a;", 10, 30), "line 35", "steps");
    assertRefused(tower("x a;", 1, 1000), "line 36", "nested");
    assertRefused(HEAD + "rz(" + "(".repeat(100_000), "nesting");
    assertRefused(HEAD + "rz(" + "1+".repeat(100_000) + "1) q;", "words");
    assertRefused(HEAD + "rz(" + ("1+".repeat(400) + "1,").repeat(200) + "1) q;", "a call");
    assertRefused(HEAD + "if " + "(!".repeat(100_000), "nesting");
    assertRefused(HEAD + "if (c==0) ".repeat(100_000), "nesting");
    assertRefused(HEAD + "for i in {1} ".repeat(100_000), "nested");
    assertRefused(HEAD + "qreg r[1000000]; h r;", "qudits");
  }

  @Property(tries = 1500, seed = "1")
  void mutatedFilesAreReadOrRefused(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(
            random.nextBoolean()
                ? EXPORTED
                : HEAD
                    + "gate g(t) a, b { cu1(-t^2/3) b, a; }\ng(pi) q[0], q[2];\nmeasure q -> c;\nif (c==2) h q;");
    for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
      int at = random.nextInt(text.length() - 8);
      int from = random.nextInt(text.length() - 8);
      text.replace(at, at + random.nextInt(4), text.substring(from, from + random.nextInt(4)));
    }
    try {
      Circuit circuit = Circuit.parse(text.toString(), Dialect.QASM);
      Simulator simulator = Simulator.of(circuit).withAlgorithm(Algorithm.EXACT).withThreads(1);
      assertThat(simulator.sample(List.of(), 1, random).counts()).hasSize(1);
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageStartingWith("line ");
    }
  }
}
