package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code simulate} and {@code estimate} do that needs a process of their own. */
class CircuitProcessTest {
  @TempDir Path folder;

  private Process start(Object... arguments) throws IOException {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(
            Stream.concat(java, Stream.of(arguments).map(Object::toString)).toList())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Sends a signal once the process has written some words to standard error. */
  private Cli interrupt(Process process, String words) throws IOException, InterruptedException {
    while (process.isAlive() && !read("err").contains(words)) {
      Thread.sleep(20);
    }
    process.destroy();
    return new Cli(process.waitFor(), read("out"), read("err"));
  }

  @Test
  void aPipedCircuitGivesBytes() throws IOException, InterruptedException {
    Process process = start("simulate", "-", "--shots", 2, "--format", "b8");
    try (OutputStream input = process.getOutputStream()) {
      input.write("X 1 7 8\nM 0 1 2 3 4 5 6 7 8".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(process.waitFor()).isZero();
    assertThat(folder.resolve("out")).binaryContent().containsExactly(0x82, 1, 0x82, 1);
  }

  @Test
  void anInterruptedSimulationCountsTheShotsSoFar() throws IOException, InterruptedException {
    Path circuit = Resources.write(folder, "c.stim", "H 0; R_Z(0.1) 0; MX 0");
    Cli result = interrupt(start("simulate", circuit, "--shots", 1L << 50, "--json"), "note");
    JsonNode document = result.document();
    assertThat(result.status()).isEqualTo(3);
    assertThat(document.get("shots").asLong())
        .isLessThan(1L << 50)
        .isEqualTo(Streams.stream(document.get("counts")).mapToLong(JsonNode::asLong).sum());
  }

  @Test
  void anInterruptedEstimateHasAWiderInterval() throws IOException, InterruptedException {
    Path circuit = Resources.write(folder, "c.stim", "H 0; T 0; MX 0");
    Process process =
        start(
            "estimate",
            circuit,
            "--outcome=0",
            "--epsilon=1e-7",
            "--max-samples=1e18",
            "--block-size=1",
            "--seed=1",
            "--confidence=0.999999",
            "--json");
    Cli result = interrupt(process, "1-norm");
    JsonNode interval = result.document().get("interval");
    assertThat(result.status()).isEqualTo(3);
    assertThat((2 + Math.sqrt(2)) / 4)
        .isBetween(interval.get(0).asDouble() + 1e-6, interval.get(1).asDouble() - 1e-6);
  }
}
