package org.cncphase.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other programs write them, through the command line. */
class CircuitFilesTest {
  private static Cli run(String command, String file) {
    return Cli.run(
        Stream.concat(Stream.of(command.split(" ")), Stream.of(Resources.path("circuits/" + file)))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tsim-inverse.stim     | --outcome=0 --dialect=tsim      | 0.095492
          if-stops-pruning.qasm | --outcome=?,0                   | 0.853553
          else-too-large.qasm   | --outcome=?,0 --magic-noise=0.3 | 0.747487
          """)
  void probabilitiesAreExact(String file, String options, double expected) {
    assertThat(run("estimate --json " + options, file).json().get("probability").asDouble())
        .isCloseTo(expected, within(1e-6));
  }
}
