package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file means: labels, headings, wrappers and second readings. */
class MeaningTest {
  private static final StateReader READER = StateReader.create();
  private static final String BELL = "|00> + exp(i*pi/4)|11>";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(
        folder.resolve("state"), text.replace("\\n", "\n").replace("\\t", "\t"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
"""
pauli-rows.csv         ! ! Pauli expectations ! 1.3228
pauli-header.csv       ! ! Pauli expectations ! 1.3228
bloch.csv              ! ! Pauli expectations ! 1
pauli-vector.txt       ! pauli ! Pauli expectations ! 1
flattened.txt          ! matrix ! a matrix ! 1.414214
ket-shape-3x3.npy      ! ket ! a ket ! 4.464102
qiskit-matrix.txt      ! ! a matrix ! 1.322792
pennylane.txt          ! ! a ket ! 1.414214
cirq-dirac.txt         ! ! a ket ! 1.418285
amplitudes.txt         ! ! a ket ! 1.414214
""")
  void samplesHaveTheirRobustness(String name, String form, String heading, double robustness) {
    List<Object> words = new ArrayList<>(List.of("analyze", Resources.path("misread/" + name)));
    if (form != null) {
      assertThat(Cli.run(words.toArray()).err()).contains("--as " + form);
      words.addAll(List.of("--as", form));
    }
    assertThat(Cli.run(words.toArray()).out()).contains(", read as " + heading + "\n");
    words.add("--json");
    assertThat(Cli.run(words.toArray()).json().at("/stabilizer/robustness/upper").asDouble())
        .isCloseTo(robustness, within(2e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
"""
qutip-operator-ket.txt ! h
qiskit-statevector.txt ! h,zero
quantumoptics-ket.txt  ! |10>
pandas-labelled.csv    ! h^2
""")
  void samplesGiveTheirMatrix(String name, String state) {
    assertThat(
            READER
                .read(Resources.path("misread/" + name))
                .matrix()
                .distance(Resources.state(state).matrix()))
        .isLessThan(1e-8);
  }

  @Test
  void orderThatAFileStatesIsNotReversedTwice() {
    Path file = Resources.path("misread/qiskit-statevector.txt");
    assertThat(READER.withLittleEndian(true).read(file)).isEqualTo(READER.read(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
"""
(|0> + i|1>)/sqrt(2)                                  ! 1 0 ! 0 1
|psi> = 1/\u221a2 (|0\u27e9 \u2212 |1\u27e9)       ! 1 -1 ! 0 0
0.5|0>\u2297|1> - 0.5j|1,0>                          ! 0 1 0 0 ! 0 0 -1 0
|+>|0> + |->|0>                                       ! 1 0 0 0 ! 0 0 0 0
The state\\n|1> - |2>                                 ! 0 1 -1 ! 0 0 0
{"11": [0, 1], "00": [1, 0]}                          ! 1 0 0 0 ! 0 0 0 1
{np.str_('01'): np.complex128(1j), np.str_('10'): 1}  ! 0 0 1 0 ! 0 1 0 0
{"n": 1, "values": {"X": 0.6, "Y": 0, "Z": 0.8}}      ! 3 1 ! 0 0
[('I', 1), ('Y', -1)]                                 ! 1 0 ! 0 -1
basis,re,im\\n10,0.6,0\\n01,0,0.8                     ! 0 0 3 0 ! 0 4 0 0
state;amplitude\\n2;0,6\\n0;0,8                       ! 4 0 3 ! 0 0 0
|1>: 0.6\\n|0>: 0.8j                                  ! 0 3 ! 4 0
00,10,01,11\\n0,1,0,0                                 ! 0 0 1 0 ! 0 0 0 0
,01,00\\n00,0.5j,0.5\\n01,0.5,-0.5j                   ! 1 0 0 0 ! 0 -1 0 0
# Z X Y\\n0.8 0.6 0                                   ! 3 1 ! 0 0
<sx>\\t<sy>\\t<sz>\\n0\\t1\\t0                        ! 1 0 ! 0 1
,x,y,z\\n0,0.6,0,0.8                                  ! 3 1 ! 0 0
,pauli,value\\n0,ZI,1\\n1,IZ,-1\\n2,ZZ,-1             ! 0 1 0 0 ! 0 0 0 0
Z0 1\\nZ1 -1\\nZ0*Z1 -1                               ! 0 1 0 0 ! 0 0 0 0
+Z_ 1\\n-_Z 1\\n-ZZ 1                                 ! 0 1 0 0 ! 0 0 0 0
x = 0.6\\ny = 0\\nz = -0.8                            ! 1 3 ! 0 0
Bloch vector\\n0.6 0 0.8                              ! 3 1 ! 0 0
{"bloch": [0.6, 0, 0.8]}                              ! 3 1 ! 0 0
# Pauli expectations\\n1 0 1 0                        ! 1 0 ! 0 1
# an eigenstate of Pauli Z\\n1 0 0 0                  ! 1 0 0 0 ! 0 0 0 0
x = [0, 1]                                            ! 0 1 ! 0 0
x,y\\n0.6,0\\n0,0.8\\n0,0                             ! 3 0 0 ! 0 4 0
tensor([0.6+0.j, 0.+0.8j], device='cuda:0', grad_fn=<AddBackward0>) ! 3 0 ! 0 4
tf.Tensor(\\n[[0.5 0.5]\\n [0.5 0.5]], shape=(2, 2), dtype=float64) ! 1 1 ! 0 0
<tf.Tensor: shape=(2,), dtype=complex128, numpy=array([0.6+0.j , 0. +0.8j])> ! 3 0 ! 0 4
Array([0.6, 0.8], dtype=float64, weak_type=True)      ! 3 4 ! 0 0
Qobj([[0], [1]], dims=[[2], [1]])                     ! 0 1 ! 0 0
Bra(dim=4)\\n  basis: [Spin(1/2) \u2297 Spin(1/2)]\\n 1 + 0im\\n 0 + 1im\\n 0 + 0im\\n 0 + 0im ! 1 0 0 0 ! 0 0 -1 0
Operator(dim=2x2)\\n  basis: Spin(1/2)\\n 0.5+0.0im  0.0-0.5im\\n 0.0+0.5im  0.5+0.0im ! 1 0 ! 0 1
""")
  void formsAreReadByWhatTheySay(String text, String re, String im) throws IOException {
    Function<String, double[]> numbers =
        list -> Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Dense.assertClose(
        READER.read(file(text)).matrix(),
        DensityMatrix.ofKet(numbers.apply(re), numbers.apply(im)).matrix());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
"""
XX,0.5\\nXX,0.5                       ! twice
XX,0.5\\nZ,0.5                        ! differ in length
II,0.25\\nZZ,0.25                     ! multiply them by 4
X,0.5,0.01,1\\nZ,0.5,0.01,1           ! other columns
X,0.5\\nY,0.1\\nZ,n/a                 ! a label and its value
x,y,z\\n0.9,0.9,0                     ! --project
x,y,z\\n0.1,0.2                       ! 3 labels
x,y,z\\n0.1,0.2j,0                    ! must be real
,I,X,Y,Z\\nI,1,0,0,0\\nX,0,1,0,0      ! both sides
t,x,y,z\\n1,0.4,0.3,0                 ! may name expectations
          XX,ZZ,purity\\n0.4,0.3,1              ! may name expectations
          x,y\\n0.4,0.3                         ! may name expectations
          theta,phi\\n0.6,0.8                   ! theta,phi
magnitude,phase\\n0.6,0\\n0.8,0\\n0,0 ! magnitude,phase
basis,probability\\n00,0.5\\n11,0.5   ! probability
np.diag([0.5, 0.5])                   ! state
|0> + 1 + |1>                         ! no ket
|0> + |11>                            ! differ in length
1/2sqrt(2)|0> + |1>                   ! ambiguous
|00000000000>                         ! beyond reach
Quantum object: dims=[[[2], [2]], [[2], [2]]], type='super'\\n[[1 0]\\n [0 0]] ! superoperator
""")
  void formsThatCannotBeReadByWhatTheySayAreRefused(String text, String cause) throws IOException {
    Cli.run("analyze", file(text)).assertRefused(cause);
  }

  @Test
  void formOnTheCommandLineTakesAllEntriesAndCannotContradictLabels() throws IOException {
    Dense.assertClose(
        READER.withForm(StateForm.KET).read(file("[[[1, 0], [0, 0]], [[0, 0], [0, 1]]]")).matrix(),
        Resources.state("|000> + |111>").matrix());
    Cli.run("analyze", Resources.path("misread/bloch.csv"), "--as", "ket")
        .assertRefused("its labels say");
    Cli.run("analyze", file("1 0 0"), "--as", "pauli").assertRefused("4^n");
  }

  @Test
  void rowsUnderAHeaderAreAStack() throws IOException {
    assertThat(
            Cli.run("analyze", file("x,y,z\\n0,0,1\\n0.6,0.8,0\\n0,0,0"), "--json")
                .json()
                .get("states"))
        .extracting(row -> row.at("/stabilizer/verdict").asText())
        .containsExactly("inside", "outside", "inside");
  }

  @Test
  void ketsAreAStateAndTakeTheStatedDimension() {
    assertThat(Cli.run("analyze", "(" + BELL + ")^2", "--models", "stabilizer").out())
        .contains("4 qubits", "1.747547");
    assertThat(Cli.run("analyze", "|0,0> + |1,1>", "-d", 3).out()).contains("2 qutrits");
    Cli.run("analyze", BELL + "^2").assertRefused("parentheses");
    Cli.run("analyze", "|2>", "-d", 2).assertRefused("digit 2");
  }

  @Property(tries = 60, seed = "3")
  void expectationsInAnyOrderGiveTheDenseState(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qubits = new Qudits(2, random.nextInt(1, 4));
    ComplexMatrix rho = Ensemble.HILBERT_SCHMIDT.sample(qubits, random).matrix();
    Map<String, Double> byString = new TreeMap<>();
    for (int a = 0; a < qubits.labelCount(); a++) {
      PauliLabel label = PauliLabel.ofIndex(qubits, a);
      String string =
          IntStream.range(0, qubits.n())
              .mapToObj(k -> "" + "IXZY".charAt(2 * label.z(k) + label.x(k)))
              .collect(Collectors.joining());
      byString.put(string, a == 0 ? 1 : 2 * rho.traceOfProduct(Dense.projector(label, 0)) - 1);
    }
    List<String> order = new ArrayList<>(byString.keySet());
    Collections.shuffle(order, new Random(seed));
    Path file = Files.createTempFile("pauli", "");
    for (String text :
        List.of(
            order.stream().map(s -> s + "\t" + byString.get(s)).collect(Collectors.joining("\n")),
            order.stream()
                .map(s -> "'" + s + "': " + byString.get(s))
                .collect(Collectors.joining(",\n", "{", "}")),
            String.join(",", order)
                + "\n"
                + Joiner.on(',').join(Lists.transform(order, byString::get)))) {
      Dense.assertClose(READER.read(Files.writeString(file, text)).matrix(), rho);
    }
    Files.writeString(file, byString.values().toString());
    Dense.assertClose(READER.withForm(StateForm.PAULI).read(file).matrix(), rho);
    Files.delete(file);
  }

  @Test
  void octaveFieldsOfOneNameDoNotReplaceEachOther() throws IOException {
    String struct =
        "# name: %s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: rho\n# type: matrix\n# rows: 2\n# columns: 2\n %s\n\n\n";
    Path file = file(struct.formatted("a", "1 0\n 0 0") + struct.formatted("b", "0 0\n 0 1"));
    Containers.assertRefused(file, "", "several fields are called rho");
  }

  @Test
  void zeroAboveTwoAmplitudesMayBeAColumnsName() throws IOException {
    assertThat(Cli.run("analyze", file("0\n0.6\n0.8\n").toString()).err())
        .contains("column's name");
  }
}
