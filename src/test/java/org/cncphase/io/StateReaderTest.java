package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.io.source.Limits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateReaderTest {
  private static final StateReader READER = StateReader.create();

  @TempDir Path folder;

  static List<Path> sameState() throws IOException {
    try (Stream<Path> files = Files.list(Resources.path("same-state"))) {
      return Stream.concat(files.sorted(), Stream.of(Resources.path("formats/wrapped-ket.txt")))
          .toList();
    }
  }

  private Path file(String text) throws IOException {
    return Files.writeString(
        folder.resolve("state"), text.replace("\\n", "\n").replace("\\t", "\t"));
  }

  @ParameterizedTest
  @MethodSource("sameState")
  void everyFormGivesTheSameMatrixWhateverItsName(Path file) throws IOException {
    DensityMatrix state = READER.read(Files.copy(file, folder.resolve("nameless")));
    ComplexMatrix expected = READER.read(Resources.path("same-state/expected.npy")).matrix();
    assertThat(expected.im(0, 1)).isCloseTo(-0.110786918346058, within(1e-14));
    assertThat(state.matrix().distance(expected)).isLessThan(1e-12 + state.uncertainty());
    assertThat(state.uncertainty()).isLessThan(file.toString().contains("four") ? 1e-3 : 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          1 1                                              | 1 1     | 0 0
          1 -1j                                            | 1 0     | 0 -1
          1 i                                              | 1 0     | 0 1
          0 1 -1                                           | 0 1 -1  | 0 0 0
          1 - 1I\\n2 + 3 i                                 | 1 2     | -1 3
          1/sqrt(2), I/SQRT(2)                             | 1 0     | 0 1
          {1/Sqrt[2], -I/Sqrt[2]} (* a ket *)              | 1 0     | 0 -1
          {{1/2, -1/2 I}, {I/2, 1/2}}                      | 1 0     | 0 1
          {1, E^((2 I) Pi/4), Complex[0.5`15., 2*^0]}      | 1 0 0.5 | 0 1 2
          1\\texp(2*pi*i/4)\\t-1                           | 1 0 -1  | 0 1 0
          0.5 I\\t1\\t2                                    | 0 1 2   | 0.5 0 0
          psi = [1; 1i] / sqrt(2);                         | 1 0     | 0 1
          1/sqrt(2) * [1 1i]'                              | 1 0     | 0 -1
          [0.5 -0.5i\\n0.5i 0.5]                           | 1 0     | 0 1
          rho = [0.5, -0.5i; ...\\n 0.5i, 0.5]  % pure     | 1 0     | 0 1
          np.array([1, 1j*np.sqrt(4)], dtype=np.complex64) | 1 0     | 0 2
          [np.complex128(1+0j), np.complex128(2j)]         | 1 0     | 0 2
          [0.5 +0.j  0.25-0.5j 0.  -1.j]                   | 2 1 0   | 0 -2 -4
          ComplexF64[0.5 + 0.0im 0.0 - 0.5im; 0.5im 0.5]   | 1 0     | 0 1
          2-element Vector{ComplexF64}:\\n 1.0 + 0.0im\\n 0.0 + 2.0im | 1 0 | 0 2
          Quantum object: dims=[[1], [2]], type='bra'\\n[[1.+0.j 0.-2.j]] | 1 0 | 0 2
          rho =\\n Column 1\\n0.5\\n0.5i\\n Column 2\\n-0.5i\\n0.5 | 1 0  | 0 1
          1.0e-01 *\\n 5 5\\n 5 5                          | 1 1     | 0 0
          re,im\\n0.6,0\\n0,0.8\\n0,0                      | 3 0 0   | 0 4 0
          [[0.6, 0], [0, 0.8], [0, 0]]                     | 3 0 0   | 0 4 0
          ,0,1\\n0,(0.5+0j),-0.5j\\n1,0.5j,(0.5+0j)        | 1 0     | 0 1
          "0.5","-0.5i",,\\n"0.5i","0.5",,\\n,,,           | 1 0     | 0 1
          0,6\\n0,8                                        | 3 4     | 0 0
          0,6;-0,8                                         | 3 -4    | 0 0
          0,0\\n0,1                                        | 0 1     | 0 0
          {"ket": {"Real": [3, 0], "Imag": [0, 4]}, "dims": [2]} | 3 0 | 0 4
          [{"re": 3, "im": 0}, {"re": 0, "im": 4}]         | 3 0     | 0 4
          ["3", "4j"]                                      | 3 0     | 0 4
          "0,5","0,5"\\n"0,5","0,5"                        | 1 1     | 0 0
          0,71\\n0,71                                      | 1 1     | 0 0
          2026-03-01\\n1\\n1\\n1\\n-1                      | 1 1 1 -1 | 0 0 0 0
          % name: strange\\n0 1 -1                         | 0 1 -1  | 0 0 0
          \u03c1 = [...\\n0.5, 0.5;...\\n0.5, 0.5]         | 1 1     | 0 0
          Out[3]= 1/Sqrt[2] {1, E^(I \\[Pi]/2)}            | 1 0     | 0 1
          >>> psi\\narray([1, 2])                          | 1 2     | 0 0
          Complex{Int64}[1, 2im]                           | 1 0     | 0 2
          [\u221a0.36, \u221a0.64]                         | 3 4     | 0 0
          ;psi\\n0;0.6\\n1;0.8                             | 3 4     | 0 0
          ,0.5,0.5\\n,0.5,0.5                              | 1 1     | 0 0
          """)
  void handWrittenFormsAreRead(String text, String re, String im) throws IOException {
    Function<String, double[]> numbers =
        list -> Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    DensityMatrix state = READER.read(file(text));
    Dense.assertClose(
        state.matrix(), DensityMatrix.ofKet(numbers.apply(re), numbers.apply(im)).matrix());
    assertThat(state.uncertainty()).isLessThan(text.matches(".*\\d[.,]\\d\\d.*") ? 0.02 : 1e-300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          0 0                                   | norm 0
          1 0 0 0 0 0                           | not a prime power
          1 0 0\\n0 0 0                         | not square
          0.5 0\\n0 0.47                        | trace is 0.97
          0.5 0.1\\n0 0.5                       | not Hermitian
          1.02 0\\n0 -0.02                      | eigenvalue -0.02
          0.5000 0.0000\\n0.0000 0.4700         | trace is 0.97
          NaN 0\\n0 1                           | NaN
          1,0\\n0,1                             | trace is 2
          [[0.1 0.2 ... 0.3]\\n ...\\n [0 1 ... 2]] | numpy.save
          1,0,0\\n0,0\\n0,0,0                   | row 2 has 2 entries
          0.5x\\n0.5\\n0.5\\n0.5                | line 1
          sqr(2)\\n1\\n1\\n1                    | line 1
          1,,0                                  | empty
          ,1,-1                                 | empty
          0.5,,\\n,0.3,\\n,,0.2                 | empty
          0.7071\\t\\t0.7071                    | empty
          0.5,(0.1)\\n(0.1),0.5                 | ambiguous
          1\\n#DIV/0!\\n1                       | spreadsheet
          n/a\\n0.5\\n0.5\\n0.5                 | ambiguous
          psi = 0.5\\n0.5\\n0.5\\n0.5           | ambiguous
          rho = 0.5 0\\n0 0.5                   | ambiguous
          [1+1i 1-1i 1 -1i]/sqrt(6)             | ambiguous
          [1/2sqrt(2), 1]                       | ambiguous
          [(0.75, 0.25), (0.25, 0.25)]          | ambiguous
          [0.5, 0.5,\\n 0.5, 0.5]               | ambiguous
          {"real": [1, 0], "img": [0, 1]}       | FILE:NAME
          {"shape": [2, 2], "a": [1, 0, 0, 1]}  | flattened
          0.5 -0.5i 0.5 -0.5i                   | ambiguous
          [1, 0] [0, 1]                         | after the array
          [[1, 0], [0, 0]                       | not closed
          50% 50%                               | line 1
          Only a title                          | no numbers
          {"a": [1, 0], "b": [0, 1]}            | FILE:NAME
          {"re": [1, 0], "im": [0]}             | one shape
          """)
  void badFilesAreRefusedWithTheCause(String text, String cause) throws IOException {
    Cli.run("analyze", file(text)).assertRefused("state:", cause);
  }

  @Test
  void binaryFormsAreRead() {
    ComplexMatrix expected =
        DensityMatrix.ofKet(new double[] {1, 0, -1}, new double[] {0, 1, 0}).matrix();
    for (String name : List.of("several.npz:rho", "several.mat:rho", "sparse.mat", "rho.txt.gz")) {
      Dense.assertClose(
          Resources.state(Resources.path("formats/" + name).toString()).matrix(), expected);
    }
    for (String name : List.of("stack.npy", "stack.mat")) {
      List<DensityMatrix> stack = READER.readAll(Resources.path("formats/" + name), "");
      Dense.assertClose(stack.get(0).matrix(), expected);
      Dense.assertClose(stack.get(1).matrix(), States.mixed(3).matrix());
    }
    for (String name : List.of("integers.npy", "half.npy", "sparse-with-zeros.mat")) {
      Dense.assertClose(
          READER.read(Resources.path("formats/" + name)).matrix(), States.strange().matrix());
    }
    Cli.run("analyze", Resources.path("formats/several.mat"))
        .assertRefused("rho, other", "FILE:NAME");
    Cli.run("analyze", Resources.path("formats/several.npz:sigma"))
        .assertRefused("no array 'sigma'");
    Cli.run("analyze", Resources.path("formats/objects.npy"))
        .assertRefused("pickled", "numpy.save");
    Cli.run("analyze", Resources.path("formats/qsave.qu")).assertRefused("pickled", "qload");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data/states/h-squared-rounded.csv",
        "src/test/resources/formats/h-squared-complex64.npy",
        "src/test/resources/formats/h-squared-round-4.npy"
      })
  void roundedBoundaryStateIsInsideWithAWiderTolerance(String file) {
    assertThat(Cli.run("analyze", file).out())
        .containsPattern("CNC +inside")
        .contains("tolerance was widened");
    Path saved = folder.resolve("saved.json");
    assertThat(
            Cli.run("analyze", file, "--json", "--out", saved).json().get("tolerance").asDouble())
        .isBetween(1.1e-7, 1e-3);
    assertThat(Cli.run("verify", saved).status()).isZero();
  }

  @Test
  void projectionFindsTheNearestStateAndReportsTheDistance() throws IOException {
    Cli result = Cli.run("analyze", file("1.02 0\\n0 -0.02"), "--project", "--json");
    assertThat(result.json().at("/state/re/0/0").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(result.err()).contains("distance 0.0283");
    Dense.assertClose(
        READER.withProjection(true).read(file("0.5 0.1i\\n0 0.47")).matrix(),
        ComplexMatrix.copyOf(
            new double[][] {{0.515, 0}, {0, 0.485}}, new double[][] {{0, 0.05}, {-0.05, 0}}));
    Cli.run("analyze", file("nan 0\\n0 1"), "--project").assertRefused("NaN");
  }

  @Test
  @Tag("long")
  void limitsGiveQuickRefusals() throws IOException {
    Cli.run("analyze", file("[".repeat(100_000))).assertRefused("nested");
    Cli.run("analyze", file("(".repeat(100_000) + "1")).assertRefused("nested");
    Cli.run("analyze", file("{\"a\":".repeat(100_000))).assertRefused("nesting");
    Cli.run("analyze", file("[1 1]" + "'".repeat(100_000))).assertRefused("too many operations");
    Cli.run("analyze", file("1 ".repeat(2048))).assertRefused("1024 rows");
    Cli.run("analyze", file("1 ".repeat(2_200_000))).assertRefused("limit");
    String npy =
        Files.readString(Resources.path("same-state/expected.npy"), StandardCharsets.ISO_8859_1);
    for (String shape : List.of("(99999999999, 9999999), }", "(729, 729), }            ")) {
      Files.writeString(
          folder.resolve("lie"),
          npy.replace("(9, 9), }" + " ".repeat(16), shape),
          StandardCharsets.ISO_8859_1);
      Cli.run("analyze", folder.resolve("lie"))
          .assertRefused(shape.contains("729") ? "cut short" : "limit");
    }
    try (OutputStream bomb = new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb")))) {
      bomb.write(new byte[Limits.MAX_BYTES + 1]);
    }
    Cli.run("analyze", folder.resolve("bomb")).assertRefused("64 MiB");
  }
}
