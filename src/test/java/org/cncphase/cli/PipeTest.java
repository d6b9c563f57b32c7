package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipe can be read only once. It gives what the file gives, or is refused. */
@DisabledOnOs(OS.WINDOWS)
class PipeTest {
  private final List<Process> writers = new ArrayList<>();
  @TempDir private Path folder;

  @AfterEach
  void stopWriters() {
    writers.forEach(Process::destroy);
  }

  @Test
  void thresholdIsVerifiedAsOne() throws Exception {
    Path saved = folder.resolve("t.json");
    Cli.run("threshold", "h", "--out", saved);
    assertThat(Cli.run("verify", piped(saved)).out()).contains("noise threshold 0.292893");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":state"})
  void savedStateDoesNotLoseItsRadius(String array) throws Exception {
    Path saved = folder.resolve("a.json");
    Cli.run("analyze", "0.92|0>+0.38|1>", "--out", saved);
    assertThat(Cli.run("analyze", saved + array).out()).contains("radius of 0.010");
    Cli.run("analyze", piped(saved) + array).assertRefused("name the file itself");
  }

  @Test
  void archiveIsNotOpenedTwice() throws Exception {
    Path archive = folder.resolve("a.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("rho.npy"));
    }
    Cli.run("analyze", piped(archive)).assertRefused("cannot be read from a pipe");
  }

  @Test
  void measuredArrayIsNotOpenedTwice() throws Exception {
    Cli.run("certify", piped(Path.of("data/states/rho.npy"))).assertRefused("name the file itself");
  }

  @Test
  void measuredTextIsRead() throws Exception {
    Path means = Files.writeString(folder.resolve("m.csv"), "X,0.7\nY,0.7\n");
    assertThat(Cli.run("certify", piped(means)).out()).contains("at least 1.4");
  }

  @Test
  void plainMatrixIsRead() throws Exception {
    Path matrix = Files.writeString(folder.resolve("m.json"), "{\"state\": [[1, 0], [0, 0]]}");
    assertThat(Cli.run("analyze", piped(matrix)).out()).contains("1 qubit", "inside");
  }

  private Path piped(Path file) throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    writers.add(new ProcessBuilder("cp", file.toString(), pipe.toString()).start());
    return pipe;
  }
}
