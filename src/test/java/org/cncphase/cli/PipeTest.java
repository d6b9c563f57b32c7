package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Pipes;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pipe can be read only once, and gives what the file gives. A second reading would hang. */
@DisabledOnOs(OS.WINDOWS)
class PipeTest {
  @TempDir private Path folder;

  private static Cli run(String command, Path file) {
    return Cli.run(
        Arrays.stream(command.split(" "))
            .map(word -> word.replace("@", file.toString()))
            .toArray());
  }

  private void assertSame(Path sample, String command, String words) throws Exception {
    Path file = Files.copy(sample, folder.resolve("nameless"));
    Cli piped = Pipes.inPlaceOf(file, pipe -> run(command, pipe));
    assertThat(piped.out()).as(piped.err()).contains(words);
    assertThat(piped).isEqualTo(run(command, file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      data/states/rho.npy                                      ! certify @ --models wigner ! outside
      data/states/rho.npy                                      ! threshold @,zero @ --models wigner ! Wigner
      data/states/seven-lines.json                             ! lambda @ ! Lambda
      data/circuits/t-injection.stim                           ! simulate @ --seed 1 ! 1,0
      src/test/resources/formats/several.npz                   ! analyze @:rho ! qutrit
      src/test/resources/formats/rho.txt.gz                    ! analyze @ ! qutrit
      src/test/resources/inputs/containers/state.xlsx          ! analyze @ ! read as a matrix
      src/test/resources/inputs/containers/state.h5            ! analyze @ ! read as
      src/test/resources/measured/partial-bell.csv             ! certify @ ! undecided
      src/test/resources/notations/kraus-print.txt             ! sweep t3 --channel @ --noise p --param p=0:1:3 ! inside
      src/test/resources/saved/threshold-1.json                ! verify @ ! noise threshold
      src/test/resources/saved/analysis-1-rounded.json         ! analyze @ ! radius
      src/test/resources/saved/analysis-1-rounded.json         ! analyze @:state ! radius
      src/test/resources/saved/analysis-1-outside.json         ! analyze --resume @ @ ! outside
      src/test/resources/saved/certification-1-counts.json     ! explain @ ! stabilizer
      src/test/resources/saved/survey-1.csv                    ! merge @ ! CNC
      src/test/resources/saved/survey-1.csv                    ! plot-survey @ --out @.csv ! wrote
      """)
  void everyCommandTakesAPipe(String sample, String command, String words) throws Exception {
    assertSame(Path.of(sample), command, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      {"state": [[1, 0], [0, 0]]}   ! analyze @ ! 1 qubit
      H 0; T 0                      ! analyze @ ! 1.414214
      OPENQASM 2.0;qreg q[1];h q;t q;  ! analyze @ ! 1.414214
      sdim; #; d 3; H 0; M 0        ! simulate @ --seed 1 ! 2
      X,0.7; Y,0.7                  ! certify @ ! at least 1.4
      """)
  void textsAreKnownByTheirContent(String text, String command, String words) throws Exception {
    assertSame(Resources.write(folder, "text", text), command, words);
  }

  @Test
  void savedAnalysisIsAnInput() throws Exception {
    Path saved = folder.resolve("a.json");
    Cli.run("analyze", "h", "--out", saved);
    assertSame(saved, "simulate data/circuits/t-injection.stim --input @ --seed 1", "1,0");
  }
}
