package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a person at a terminal sees. */
class TerminalTest {
  private final StringWriter screen = new StringWriter();
  private final Ticker ticker = new Ticker(() -> new PrintWriter(screen));

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      threshold h --channel dephasing:p   ! cnc sweep STATE --channel dephasing:p --param
      threshold h --channel=damping       ! cnc sweep STATE --channel damping:p --param
      analyze h --local-noise 0:1:11      ! cnc sweep STATE --local-noise p
      analyze cos(t)|0>+sin(t)|1>         ! cnc sweep STATE --param t=
      analyze cos(theta)|0>+|1>           ! --param theta=
      analyze h --noise 0.1 --local-noise p ! STATE --local-noise p
      analyze h --local-noise=1e-2 --noise=p ! STATE --noise p
      analyze h --param=p=0:1:3           ! cnc sweep
      threshold h^7                       ! cnc analyze
      threshold h --out=noise.pdf         ! cnc plot-noise
      verify data/states/rho.npy          ! cnc analyze STATE --out
      certify h^2                         ! cnc analyze
      simulate data/states/rho.npy        ! --input
      mana strange                        ! cnc analyze STATE
      """)
  void refusalsPointToTheCommandThatWorks(String command, String advice) {
    Cli refused = Cli.run((Object[]) command.split(" "));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err().lines().filter(line -> line.startsWith("hint: ")))
        .singleElement()
        .asString()
        .contains(advice);
  }

  @Test
  void quietRunShowsOneLineThatIsTakenAwayAgain() throws InterruptedException {
    ticker.run(true);
    ticker.bar(10, 1000);
    ticker.bar(500, 1000);
    while (screen.toString().isEmpty()) {
      Thread.sleep(50);
    }
    ticker.close();
    assertThat(screen.toString())
        .contains("[############............] 500 of 1,000, about 1 s left")
        .doesNotContain("\n")
        .endsWith(" \r");
  }

  @Test
  void surveyFitsEightyColumns() {
    assertThat(
            Cli.run(
                    "survey",
                    "-d=3",
                    "-n=2",
                    "--samples=3",
                    "--ensemble=rank:3",
                    "--noise=0.123456789",
                    "--local-noise=0.23456789")
                .out()
                .lines())
        .isNotEmpty()
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void verifiedThresholdIsNoRobustness(@TempDir Path folder) throws IOException {
    Path saved = folder.resolve("t.json");
    Cli.run("threshold", "h", "--out", saved);
    assertThat(Cli.run("verify", saved).out()).contains("as given; noise threshold 0.292893");

    // The kind of file comes from its parsed content, not from a second look at its text.
    Files.writeString(saved, Files.readString(saved).replace("cnc-threshold/", "cnc-threshold\\/"));
    assertThat(Cli.run("verify", saved).out()).contains("as given; noise threshold 0.292893");
  }

  @Test
  void misspeltFunctionIsNoParameter() {
    assertThat(Cli.run("analyze", "|0>+sqr(2)|1>").err()).contains("sqr").doesNotContain("hint");
  }
}
