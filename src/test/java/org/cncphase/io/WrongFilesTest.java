package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.io.array.NumberArray;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that mean something else than their bare numbers do. */
class WrongFilesTest {
  private static final StateReader READER = StateReader.create();

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("state"), text.replace("\\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "errorbar-parens.txt,error bars",
    "errorbar-matrix.txt,error bars",
    "errorbar-plusminus.csv,error bars",
    "ket-paren.txt,error bars",
    "cirq-qutrits.txt,",
    "gellmann-title.txt,Gell-Mann",
    "gellmann-header.csv,",
    "gellmann-bloch.txt,Gell-Mann",
    "wigner-flat.json,Wigner",
    "expxyz.csv,",
    "qtoolbox-operket.txt,"
  })
  void samplesGiveTheirMatrix(String name, String assumed) {
    DensityMatrix state = READER.read(Resources.path("wrong/" + name));
    ComplexMatrix expected = READER.read(Resources.path("wrong/expected.npz"), name).matrix();
    assertThat(state.matrix().distance(expected)).isLessThan(2e-6);
    assertThat(state.assumptions())
        .hasSize(assumed == null ? 0 : 1)
        .allMatch(sentence -> sentence.contains(assumed));
  }

  @ParameterizedTest
  @CsvSource({
    "pygsti-prep.txt,Liouville",
    "pygsti-print.txt,TPState",
    "stokes3.csv,--as bloch",
    "counts16-header.csv,--as ket",
    "counts-named.json,counts",
    "bad-row.csv,line 2"
  })
  void samplesAreRefused(String name, String cause) {
    Cli.run("analyze", Resources.path("wrong/" + name)).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "partial-paulis.csv,12 missing,1.100000",
    "qutip-one-ququart.txt,one qudit of dimension 4,2.200000"
  })
  void assumptionsTravelWithTheResult(String name, String assumed, String robustness) {
    Path saved = folder.resolve("saved.json");
    assertThat(Cli.run("analyze", Resources.path("wrong/" + name), "--out", saved).out())
        .contains(robustness + ", as assumed", assumed);
    for (String state : List.of(saved + ",zero", saved + "^9")) {
      assertThat(
              Cli.run("analyze", state, "--models=stabilizer", "--local-noise=0.9", "--json")
                  .json()
                  .at("/assumed/0")
                  .asText())
          .contains(assumed);
    }
    assertThat(Cli.run("verify", saved, "--json").json().at("/assumptions/0").asText())
        .contains(assumed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
          X 0.60(2)\\nZ 0.80 (12)\\nY 0                          ! 0.02 0.12 0
          X 0.60(0.02)\\nZ 8.0(3)e-1\\nY 0.00(3)(4)              ! 0.02 0.03 0.05
          X,0.60 \u00b1 0.02\\nZ,(8.0+/-0.3)e-01\\nY,0+-0.1      ! 0.02 0.03 0.1
          X 0.60 +- 0.02\\nZ 0.80+/-3e-2\\nY 0                   ! 0.02 0.03 0
          pauli,mean,std err\\nX,0.60,0.02\\nZ,0.80,0.03\\nY,0,0  ! 0.02 0.03 0
          X,0.60,0.02\\nZ,0.80,0.03\\nY,0,0                      ! 0.02 0.03 0
          {"X": "0.60(2)", "Z": 0.80+/-0.03, "Y": 0}           ! 0.02 0.03 0
          """)
  void errorBarsStayWithTheirNumbers(String text, String errors) throws IOException {
    NumberArray array = Containers.read(file(text), "");
    assertThat(array.re).containsExactly(new double[] {0.6, 0.8, 0}, within(1e-12));
    assertThat(new double[] {array.errors[0], array.errors[2], array.errors[4]})
        .containsExactly(
            Arrays.stream(errors.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
          X 0.31 +0.02 -0.03\\nZ 0.1                    ! state:
          X,0.31+0.02-0.03\\nZ,0.1                      ! error bar
          0.6+-0.01+0.1+-0.01j,0.8                     ! error bar
          X,0.31(+2/-3)\\nZ,0.1                         ! error bar
          X,0.31 %\\nZ,0.1 %                            ! line 1
          0.6 sqrt(0.64(1))                            ! inside a formula
          pauli,ideal,measured\\nX,1,0.9\\nZ,0,0.1       ! measured
          XQ,0.3\\nZZ,0.5                               ! line 1
          0.6|0>\\n0.8|1>                               ! line 2
          0.6|0> 0.8|1>                                ! ambiguous
          0.5|0O> +\\n0.5|01> + 0.7|11>                 ! line 1
          n/a\\n0\\n0\\n1                                 ! ambiguous
          oops\\n0.5j\\n0.5\\n0.5                         ! ambiguous
          ,re,im\\n0,0.6,0\\n1,0,0.8\\n3,0,0              ! in place of 2
          S1,S2,S3\\n0.6,0,0.8                          ! --as ket
          Bloch vector\\n0.6 0.8                        ! --as ket
          {"00": 498, "11": 502}                       ! counts
          {"qubits": [0, 1], "counts": {"00": 4, "11": 5}} ! counts
          {"rho": [0.5, 0.5, 0.5, 0.5]}                ! --as matrix
          {"d": 3, "ket": [1, 0, 0, 0]}                ! "d": 3
          index,amplitude\\n1,0.6\\n2,0\\n3,0.8           ! count from 0
          state,amplitude,phase\\n00,0.7071,0.03\\n11,0.7071,0.01 ! phase
          00 0.7071 0.03\\n11 0.7071 0.01              ! may be error bars
          pauli,raw,error_mitigated\\nX,0.45,0.62      ! error_mitigated
          pauli,prob_plus\\nX,0.5\\nZ,0.6              ! prob_plus
          op,variance\\nX,0.5\\nZ,0.2                  ! variance
          Bloch vector: r, theta, phi\\n0.9 0.3 0.2    ! in order
          Bloch vector (z, x, y)\\n0.1 0.2 0.3         ! in order
          (HH) (VV) (HV) (VH)\\n0.7071,0.7071,0,0              ! in order
          index,amplitude\\n0,0.7071\\n3,0.7071        ! an index
          two qutrits\\n1 0 0                           ! two qutrit
          Statevector([1, 0, 0, 0], dims=(3, 3))       ! [3, 3]
          4-element Vector{Float64}:\\n1\\n0\\n0          ! 4-element
          """)
  void doubtfulFilesAreRefused(String text, String cause) throws IOException {
    Cli.run("analyze", file(text)).assertRefused(cause);
  }

  @Test
  void wignerAndGellMannFormsInvertTheirDefinitions() throws IOException {
    DensityMatrix rho = Ensemble.HILBERT_SCHMIDT.sample(new Qudits(3, 2), new SplittableRandom(1));
    Dense.assertClose(
        READER
            .withForm(StateForm.WIGNER)
            .read(file(Arrays.toString(WignerFunction.of(rho).values())))
            .matrix(),
        rho.matrix());
    Dense.assertClose(
        READER
            .withForm(StateForm.GELLMANN)
            .read(file("0, 0, -1/2, 0, 0, 0, 1, -1/sqrt(12)"))
            .matrix(),
        Resources.state("|1> + i|2>").matrix());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
          XX;1,00\\nYY;-1,00\\nZZ;1,00                            ! |00> + |11>
          X\t0,6\t0,1\\nY\t0\t0\\nZ\t0,8\t0,1                     ! 3|0> + |1>
          state,amplitude,CI95\\n00,0.7071,0.03\\n11,0.7071,0.01  ! |00> + |11>
          c00,c11\\n0.6,0.8                                       ! 3|00> + 4|11>
          three-level systems\\n|00> + |11>                       ! |00> + |11> + 0|22>
          logical qubit of the d=3 surface code\\n0.6 0.8         ! 3|0> + 4|1>
          """)
  void labelsAndWordsGiveTheState(String text, String state) throws IOException {
    Dense.assertClose(READER.read(file(text)).matrix(), Resources.state(state).matrix());
  }

  /** The last release saved no numbers, and called this Wigner function inside by its radius. */
  @Test
  void savedVerdictsThatRestOnARadiusStillOpen() {
    Path file = Resources.path("saved/analysis-1-rounded.json");
    assertThat(AnalysisFile.read(file).verdicts().get(Model.WIGNER))
        .isInstanceOf(Verdict.Inside.class);
    assertThat(Cli.run("verify", file).out()).contains(": valid", "not proven");
  }
}
