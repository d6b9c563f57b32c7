package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.StateReader;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2,3,40", "3,2,25", "5,2,4"})
  void agreesWithDenseMatricesOnRandomAdaptiveCircuits(int d, int n, int trials) {
    SplittableRandom random = new SplittableRandom(d);
    for (int trial = 0; trial < trials; trial++) {
      RandomCircuit circuit =
          new RandomCircuit(States.zero(d).tensorPower(n), 3, true, 2, 0.2, 0, random);
      // A gate and its inverse on every qudit keep the measurements from being final.
      String all = Ints.join(" ", IntStream.range(0, n).toArray());
      Dense.assertClose(
          Preparation.of(Circuit.parse(circuit + "H " + all + "\nH_DAG " + all), note -> {})
              .matrix(),
          circuit.average());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "a.stim # H 0 1 2/CCZ 0 1 2/M 0 1 2 # ccz",
        "a.txt # H 0 1 # plus^2",
        "a # DIM 3/H 0/CX 0 1/CX 0 2 # |000> + |111> + |222>",
        "a.stim # H 2/T 2 # zero^2,h",
        "a.stim # H 40/T 40 # h",
        "a.stim # X 0/Z 1 # |10>",
        "a.stim # H 0/MR 0/H 1/M 1/H 1 # zero,mixed",
        "a.stim # E(0.5) X0/ELSE_CORRELATED_ERROR(1) X0 # |1>",
        "a.stim # HERALDED_PAULI_CHANNEL_1(0,0.3,0,0) 0/CX rec[-1] 0 # zero",
        "a.stim # M(0.5) 0/CX rec[-1] 1 # zero,mixed",
        "a.qasm # OPENQASM 2.0;qreg q[2];creg c[1];h q[0];t q[0];measure q[0] -> c[0];# h,zero",
        "a.qasm # OPENQASM 2.0;qreg q[1];creg c[2];h q;measure q[0] -> c[1];if(c==2) x q[0];# zero"
      })
  void aCircuitFileIsTheStateThatItPrepares(String name, String text, String state) {
    Path file = Resources.write(folder, name, text.replace('/', '\n'));
    Dense.assertClose(StateReader.create().read(file).matrix(), Resources.state(state).matrix());
  }

  @Test
  void magicNoiseAndDeclaredQubitsAreKept() {
    Circuit circuit = Circuit.parse("OPENQASM 2.0;qreg q[2];h q[0];t q[0];").withMagicNoise(0.3);
    Dense.assertClose(
        Preparation.of(circuit, note -> {}).matrix(),
        States.t(2).depolarize(0.3).tensor(States.zero(2)).matrix());
    assertThat(circuit.notes()).hasSize(circuit.remarks(false).size() + 1);
  }

  @Test
  void notesAndRefusalsNameTheCause() {
    assertThat(Cli.run("analyze", Resources.write(folder, "m.stim", "H 0\nM 0")).err())
        .contains("final measurements were left out");
    Cli both = Cli.run("analyze", Resources.write(folder, "both.txt", "X 0\nZ 1"));
    assertThat(both.out() + both.err()).contains("1 qubit", "end its name in .stim");
    Cli.run("analyze", Resources.write(folder, "wide.stim", "H 0 1 2 3 4 5 6 7 8 9 10"))
        .assertRefused("11 qubits");
    Cli.run("analyze", Resources.write(folder, "bad.stim", "H 0\nFOO 1")).assertRefused("line 2");
    Cli.run(
            "analyze",
            Resources.write(folder, "many.stim", "REPEAT 40 {\nH 0\nM 0\n}\nCX rec[-40] 5"))
        .assertRefused("too many outcomes");
  }
}
