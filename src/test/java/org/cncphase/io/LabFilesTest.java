package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.measured.Setting;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Pipes;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as programs and people really leave them, each of which was once misread or refused. */
class LabFilesTest {
  private static final StateReader READER = StateReader.create();

  private static Path sample(String name) {
    return Resources.path("files/" + name);
  }

  private static Cli run(String command, String name, String options) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, sample(name), "--json"),
                Arrays.stream(Objects.toString(options, "--threads=1").split(" ")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "first-row-dropped.csv, , line 2",
    "ket-row-dropped.csv, , line 2",
    "qutip-dims-4-2.txt, --keep=1, its dims",
    "bare-counts.txt, , cnc certify",
    "bare-counts.txt, , --as ket",
    "tenpy.npy, , --as matrix"
  })
  void refusalsNameTheCause(String name, String options, String cause) {
    run("analyze", name, options).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "uncomputed-formulas.xlsx, , 3, 1e-6",
    "cirq-result-reversed.txt, --keep=0, 1.414, 1e-3",
    "cirq-dm-result.txt, , 1.414214, 1e-6",
    "itensor.txt, , 1.156327, 1e-6",
    "tenpy.npy, --as=matrix, 1.301228, 1e-6",
    "hdf5-2-compound.h5, , 1.366216, 1e-6",
    "hdf5-2-native.h5, , 1.366216, 1e-6"
  })
  void statesHaveTheirRobustness(String name, String options, double robustness, double error) {
    assertThat(run("analyze", name, options).json().at("/stabilizer/robustness/upper").asDouble())
        .isCloseTo(robustness, within(error));
  }

  @Test
  void bothKindsOfComplexNumberInHdf5GiveOneMatrix() {
    ComplexMatrix matrix = READER.read(sample("hdf5-2-native.h5")).matrix();
    assertThat(matrix.im(0, 1)).isCloseTo(0.0486, within(1e-4));
    Dense.assertClose(READER.read(sample("hdf5-2-compound.h5")).matrix(), matrix);
  }

  @Test
  void columnsAreWhatTheyAreNamed() {
    ComplexMatrix matrix = READER.read(sample("imag-real-index.csv")).matrix();
    assertThat(matrix.im(0, 1))
        .isCloseTo(-0.17956822 * 0.71364264 - 0.13191638 * 0.57575537, within(1e-7));
  }

  @Test
  void factorsOfCirqStandInTheOrderOfTheirNumbers() {
    DensityMatrix state = READER.read(sample("cirq-result-factors.txt"));
    String outer =
        "(0.679-0.072j)|00> + (0.362-0.46j)|01> + (0.133+0.377j)|10> + (-0.135-0.112j)|11>";
    Dense.assertClose(state.keep(0, 2).matrix(), Resources.state(outer).matrix());
    Dense.assertClose(
        state.keep(1).matrix(),
        Resources.state("(-0.145-0.626j)|0> + (-0.746+0.176j)|1>").matrix());
  }

  @Test
  void workbookOfCountsGivesWhatItsCsvGives() {
    JsonNode found = run("certify", "counts.xlsx", null).document();
    assertThat(found).isEqualTo(run("certify", "counts.csv", null).document());
    assertThat(found.at("/stabilizer/lower").asDouble()).isCloseTo(1.357, within(1e-3));
  }

  @Test
  void wideTableHasARowForEachSetting() {
    List<Setting> settings = READER.readData(sample("wide-counts.csv")).settings();
    assertThat(settings).hasSize(9);
    assertThat(settings.get(0).counts().asList()).containsExactly(1678L, 303L, 1719L, 300L);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void krausOperatorsComeThroughAPipe(@TempDir Path folder) throws Exception {
    Path file = Files.copy(sample("kraus.txt"), folder.resolve("kraus"));
    assertThat(Pipes.inPlaceOf(file, pipe -> Cli.run("analyze", "h", "--channel", pipe)).out())
        .contains("1.491371");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      re,im; 0.5,0.5; 0.5,0.5                                        ! plus
      im re; 0.6 0; 0 0.8                                            ! 0.6i|0>+0.8|1>
      index,Im(psi),Re(psi); 0,0.6,0; 1,0,0.8                        ! 0.6i|0>+0.8|1>
      amplitude,state; 0.6,10; 0.8,01                                ! 0.6|10>+0.8|01>
      error,value; 0.1,0.6; 0.1,0.8                                  ! 0.6|0>+0.8|1>
      ,1,0; 1,1,0; 0,0,0                                             ! |1>
      ,a,b; 0,0.6,0.8                                                ! 0.6|0>+0.8|1>
      ~# qubit order: little-endian; 0 1 0 0~                        ! |10>
      ~# qubit order: little-endian; # run three; 0 1 0 0~           ! |10>
      ~# run three; # Qudit order = little endian.; psi =; 0 1 0 0~  ! |10>
      {"wires": [1, 2, 0], "ket": [0, 0, 0, 0, 1, 0, 0, 0]}          ! |010>
      qubits: (cirq.GridQubit(10, 0), cirq.GridQubit(9, 1)); output vector: |10> ! |01>
      qubits: (cirq.LineQubit(-1), cirq.LineQubit(-2)); output vector: |10> ! |01>
      Dim 1: (dim=2|id=1); Dim 2: (dim=2|id=1)'; 0.5 0.5im; -0.5im 0.5 ! |0>+i|1>
      ~# density matrix, imaginary part zero; 0.5,0.5; 0.5,0.5~        ! plus
      ~real,imag; # imaginary time evolution, final step; 0.6,0; 0,0.8~ ! 0.6|0>+0.8i|1>
      ~# real and imaginary parts, one per line; 0.6,0; 0,0.8; 0,0~  ! 0.6|0>+0.8i|1>+0|2>
      ~pauli,value,error; # readout corrected, standard errors, run two; X,1,0.5~ ! plus
      ~pauli,error,value; # units none, mean over runs; X,0.5,1~     ! plus
      ~# term error value; # seed 7; X 0.5 1~                        ! plus
      Imaginary part  Real part; 0.6 0; 0 0.8                        ! 0.6i|0>+0.8|1>
      psi_i,psi_r; 0.6,0; 0,0.8                                      ! 0.6i|0>+0.8|1>
      [Statevector([0, 1, 0, 0], dims=(2, 2))]                       ! |10>
      ~# byte order: little-endian; 0 1 0 0~                         ! |01>
      ~# qudit order: big-endian (from Qiskit order: little-endian); 0 1 0 0~ ! |01>
      ~# qubits: [1, 0]; # qudit order: little-endian; 0 1 0 0~      ! |10>
      qubits: (cirq.NamedQubit('Q1'), cirq.NamedQubit('anc')); output vector: |01> ! |01>
      qubits: (cirq.NamedQubit('q1'), cirq.NamedQubit('q01')); output vector: |01> ! |01>
      qubits: (cirq.NamedQubit('\u03b2'), cirq.NamedQubit('\u03b1')); output vector: |01> ! |10>
      shots,1000; Run 3 of 4; X,0.6; Y,0; Z,0.8                      ! 3|0>+|1>
      """)
  void headersBind(String text, String state, @TempDir Path folder) {
    Dense.assertClose(
        READER.read(Resources.write(folder, "state", text)).matrix(),
        Resources.state(state).matrix());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Z0 1; Z1 -1; Z0*Z1 -1",
        "(1 + Z0 - Z1 - Z0*Z1)/4",
        "qubits: (cirq.LineQubit(0), cirq.LineQubit(1)); output vector: |01>"
      })
  void numberedQubitsAreNotReversed(String text, @TempDir Path folder) {
    Dense.assertClose(
        READER.withLittleEndian(true).read(Resources.write(folder, "state", text)).matrix(),
        Resources.state("|01>").matrix());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      analyze ! X0.5; Y,0.4; Z,0.6                                   ! line 1
      analyze ! X:n/a; Y,0.4; Z,0.6                                  ! line 1
      analyze ! ,imag,real; 0,0.6,; 1,0.8,                           ! line 2
      analyze ! 00,01; 00,0.5,; 01,0.5,; 10,0.5,                     ! line 2
      certify ! XX,10,20,30,40; setting,00,01,10,11; ZZ,1,2,3,4      ! line 1
      certify ! X,0,800; {"Z": {"0": 5, "1": 6}}                     ! line 1
      certify ! setting\t00\t01\t11; XX\t1\t2\t3; ZZ\t700\t100       ! line 3
      """)
  void rowsAreNeverTakenForTitlesOrFilledUp(
      String command, String text, String cause, @TempDir Path folder) {
    Cli.run(command, Resources.write(folder, "state", text)).assertRefused(cause);
  }
}
