package org.cncphase.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cncphase.testing.GateMatrices.controlled;
import static org.cncphase.testing.GateMatrices.monomial;
import static org.cncphase.testing.GateMatrices.pauli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Unitaries;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every gate of the library against its matrix, with the first qubit as the leftmost factor. */
class QasmGatesTest {
  private static final double TURN = 2 * Math.PI;

  private static ComplexMatrix u(double theta, double phi, double lambda) {
    double[][] moduli = {
      {Math.cos(theta / 2), -Math.sin(theta / 2)}, {Math.sin(theta / 2), Math.cos(theta / 2)}
    };
    return ComplexMatrix.of(
        2,
        (r, c) -> moduli[r][c] * Math.cos(r * phi + c * lambda),
        (r, c) -> moduli[r][c] * Math.sin(r * phi + c * lambda));
  }

  private static ComplexMatrix rotation(String axis) {
    return GateMatrices.rotation(pauli(axis), 0.7 / Math.PI);
  }

  private static Map<String, ComplexMatrix> matrices() {
    Map<String, ComplexMatrix> all = new HashMap<>();
    Stream.of("id", "u0(3)", "delay(3)").forEach(name -> all.put(name, pauli("I")));
    Stream.of("p(0.7)", "phase(0.7)", "u1(0.7)").forEach(name -> all.put(name, u(0, 0, 0.7)));
    Stream.of("U", "u", "u3").forEach(name -> all.put(name + "(0.7,1.9,-4)", u(0.7, 1.9, -4)));
    all.put("u2(1.9,-4)", u(Math.PI / 2, 1.9, -4));
    for (String axis : List.of("x", "y", "z")) {
      all.put(axis, pauli(axis.toUpperCase(Locale.ROOT)));
      all.put("r" + axis + "(0.7)", rotation(axis.toUpperCase(Locale.ROOT)));
    }
    all.put("h", GateMatrices.of(Gate.H, 2));
    all.put("s", u(0, 0, Math.PI / 2));
    all.put("t", u(0, 0, Math.PI / 4));
    all.put("sx", GateMatrices.squareRoot(pauli("X")));
    Stream.of("s", "t", "sx").forEach(name -> all.put(name + "dg", all.get(name).adjoint()));
    all.put("swap", GateMatrices.of(Gate.SWAP, 2));
    all.put("rxx(0.7)", rotation("XX"));
    all.put("rzz(0.7)", rotation("ZZ"));
    for (String name :
        "x y z h s sdg sx swap p(0.7) phase(0.7) u1(0.7) rx(0.7) ry(0.7) rz(0.7) u3(0.7,1.9,-4) cx cz"
            .split(" ")) {
      all.put("c" + name, controlled(all.get(name)));
    }
    all.put("CX", all.get("cx"));
    all.put("cu(0.7,1.9,-4,0.3)", controlled(Dense.phased(u(0.7, 1.9, -4), 0.3 / TURN)));
    all.put("c3x", controlled(all.get("ccx")));
    all.put("c4x", controlled(all.get("c3x")));
    all.put("c3sqrtx", controlled(controlled(all.get("csx"))));
    all.put(
        "rccx",
        monomial(
            8, j -> j < 6 ? j : j ^ 1, j -> j < 5 ? 0 : new double[] {0.5, 0.25, -0.25}[j - 5]));
    all.put(
        "rc3x",
        monomial(
            16,
            j -> j < 14 ? j : j ^ 1,
            j -> j < 12 ? 0 : new double[] {0.25, -0.25, 0.5, 0}[j - 12]));
    addBraket(all);
    return all;
  }

  /** Returns the matrix that flips every qubit, with a phase in radians for each column. */
  private static ComplexMatrix flip(double... phases) {
    return monomial(phases.length, j -> phases.length - 1 - j, j -> phases[j] / TURN);
  }

  private static void addBraket(Map<String, ComplexMatrix> all) {
    for (String pair :
        List.of(
            "i=id",
            "si=sdg",
            "ti=tdg",
            "v=sx",
            "vi=sxdg",
            "cv=csx",
            "cnot=cx",
            "ccnot=ccx",
            "phaseshift(0.7)=p(0.7)",
            "cphaseshift(0.7)=cp(0.7)",
            "xx(0.7)=rxx(0.7)",
            "zz(0.7)=rzz(0.7)")) {
      int split = pair.indexOf('=');
      all.put(pair.substring(0, split), all.get(pair.substring(split + 1)));
    }
    for (String bits : List.of("00", "01", "10")) {
      all.put(
          "cphaseshift" + bits + "(0.7)",
          monomial(4, j -> j, j -> j == Integer.parseInt(bits, 2) ? 0.7 / TURN : 0));
    }
    all.put("yy(0.7)", rotation("YY"));
    all.put("iswap", monomial(4, j -> j % 3 == 0 ? j : 3 - j, j -> j % 3 == 0 ? 0 : 0.25));
    all.put(
        "pswap(0.7)", monomial(4, j -> j % 3 == 0 ? j : 3 - j, j -> j % 3 == 0 ? 0 : 0.7 / TURN));
    all.put(
        "xy(0.7)",
        ComplexMatrix.of(
            4,
            (r, c) -> r != c ? 0 : r % 3 == 0 ? 1 : Math.cos(0.35),
            (r, c) -> r * c == 2 ? Math.sin(0.35) : 0));
    all.put(
        "ecr",
        ComplexMatrix.copyOf(
                new double[][] {{0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}},
                new double[][] {{0, 0, 0, 1}, {0, 0, 1, 0}, {0, -1, 0, 0}, {-1, 0, 0, 0}})
            .times(Math.sqrt(0.5)));
    all.put("gpi(1.9)", flip(1.9, -1.9));
    all.put("gpi2(1.9)", GateMatrices.rotation(flip(1.9, -1.9), 0.5));
    all.put("prx(0.7,1.9)", GateMatrices.rotation(flip(1.9, -1.9), 0.7 / Math.PI));
    all.put("ms(1.9,0.3,0.7)", GateMatrices.rotation(flip(2.2, 1.6, -1.6, -2.2), 0.7 / Math.PI));
  }

  private static Circuit call(String gate, int qubits) {
    String operands =
        IntStream.range(0, qubits).mapToObj(q -> "q[" + q + "]").collect(Collectors.joining(","));
    return gatesOf("OPENQASM 3; qubit[" + qubits + "] q; " + gate + " " + operands + ";");
  }

  /** A measurement of no qubits keeps the final ones from being added. */
  private static Circuit gatesOf(String text) {
    return Circuit.parse(text + " qubit[0] none; measure none;");
  }

  static Stream<Map.Entry<String, ComplexMatrix>> gates() {
    return matrices().entrySet().stream();
  }

  @ParameterizedTest
  @MethodSource("gates")
  void aGateItsInverseAndItsControlledFormMatchItsMatrix(Map.Entry<String, ComplexMatrix> gate) {
    ComplexMatrix matrix = gate.getValue();
    int qubits = Qudits.ofDimension(matrix.size()).n();
    Unitaries.assertIs(call(gate.getKey(), qubits), matrix);
    Unitaries.assertIs(call("inv @ " + gate.getKey(), qubits), matrix.adjoint());
    if (qubits < 4 && !gate.getKey().matches("(U|u|u2|u3)\\(.*")) {
      Unitaries.assertIs(call("ctrl @ " + gate.getKey(), qubits + 1), controlled(matrix));
    }
  }

  @Test
  void everyGateOfTheLibraryHasAMatrixHere() {
    Set<String> tested =
        matrices().keySet().stream().map(name -> name.split("\\(")[0]).collect(Collectors.toSet());
    assertThat(
            Pattern.compile("gate (\\w+)")
                .matcher(QasmLibrary.DEFINITIONS + QasmLibrary.BRAKET)
                .results())
        .hasSizeGreaterThan(40)
        .allMatch(name -> tested.contains(name.group(1)));
  }

  @Test
  void definitionsAndModifiersCompose() {
    Circuit circuit =
        gatesOf(
            """
            OPENQASM 3.0;
            gate inner(a, b) p, q { rx(a - b) q; barrier p; gphase(b); cx q, p; }
            gate outer(t) p, q { inner(2*t, t) q, p; s q; }
            qubit[3] r;
            negctrl @ pow(-2) @ outer(0.7) r[0], r[1], r[2];
            """);
    ComplexMatrix outer =
        pauli("I")
            .tensor(u(0, 0, Math.PI / 2))
            .multiply(controlled(pauli("X")))
            .multiply(Dense.phased(rotation("XI"), 0.7 / TURN));
    Unitaries.assertIs(
        circuit,
        pauli("XII").multiply(controlled(outer.multiply(outer).adjoint())).multiply(pauli("XII")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rz(1.5707963267948966) | 1 | 0
          u3(pi/2,0,pi)          | 1 | 0
          cp(pi)                 | 2 | 0
          cu(pi,0,pi,0)          | 2 | 0
          rx(-3*pi/4)            | 1 | 1
          iswap                  | 2 | 0
          ecr                    | 2 | 0
          gpi(pi/4)              | 1 | 0
          ch                     | 2 | 2
          rccx                   | 3 | 4
          ccx                    | 3 | 7
          cswap                  | 3 | 7
          rc3x                   | 4 | 8
          """)
  void roundAnglesTakeTheUsualNumberOfTGates(String gate, int qubits, int tGates) {
    assertThat(call(gate, qubits).tGateCount()).isEqualTo(tGates);
    assertThat(call(gate, qubits).rotationCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | -2^2 + 2^3^0        | -2
          2 | 1/2 - 1 - .25e1     | -3
          2 | 8/2/2*sqrt(ln(exp(4))) | 4
          2 | cos(pi)*-tan(pi/4)  | 1
          3 | 2**-1 + 4/2 + tau   | 2.5
          """)
  void anglesFollowTheRulesOfArithmetic(int version, String angle, double value) {
    Unitaries.assertIs(
        gatesOf("OPENQASM " + version + "; qreg q[1]; u1(" + angle + ") q;"), u(0, 0, value));
  }
}
